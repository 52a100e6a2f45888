"""Choosing what a calendar subscription holds. Each choice is a link, so no script is needed."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from timetables.pages.frame import page_mosque, render_page
from timetables.web.addresses import full_address

REMINDER_MINUTES = ("5", "10", "15", "30")


@require_safe
def subscribe(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = page_mosque(slug)
    choices = {}
    if request.GET.get("times") == "iqamah":
        choices["times"] = "iqamah"
    if (reminder := request.GET.get("reminder", "")) in REMINDER_MINUTES:
        choices["reminder"] = reminder
    # A calendar program sends neither the visitor's cookie nor their browser's languages.
    query = urlencode(choices | {"lang": get_language()})
    address = full_address(request, f"{reverse('calendar', args=[slug])}?{query}")
    return render_page(
        request,
        mosque,
        "subscribe",
        choices=choices,
        reminders=REMINDER_MINUTES,
        address=address,
        webcal=f"webcal:{address.partition(':')[2]}",
    )

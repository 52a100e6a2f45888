"""The tick without which no form publishes a Maghrib before sunset."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from mosques.actions import Values
from mosques.models import Mosque
from mosques.plan import draft_plan, plan_of
from timetables.review import Review, review_change

# The name of the box in `manage/preview/review.html`.
CONSENT = "before_sunset"


def has_consent(request: HttpRequest, review: Review) -> bool:
    """Return whether the reviewed change may be saved. If not, the next page says why."""
    if review.needs_consent and not request.POST.get(CONSENT):
        text = _("Nothing was saved. To publish a Maghrib before sunset, tick the box below.")
        messages.error(request, text)
        return False
    return True


def consent_page(
    request: HttpRequest, mosque: Mosque, changes: Values, section: str
) -> HttpResponse | None:
    """Return a page that asks for the tick and posts again, or None if the changes may be saved.

    This is for one-tap actions, which have no review of their own.
    """
    review = review_change(plan_of(mosque), draft_plan(mosque, changes), mosque.today())
    is_answer = "confirm" in request.POST or CONSENT in request.POST
    if not review.needs_consent or (is_answer and has_consent(request, review)):
        return None
    controls = ("csrfmiddlewaretoken", "confirm")
    typed = [(name, value) for name, value in request.POST.items() if name not in controls]
    context = {"mosque": mosque, "section": section, "review": review, "typed": typed}
    return render(request, "manage/preview/consent.html", context)

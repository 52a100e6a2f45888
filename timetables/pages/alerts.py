"""The page on which a visitor chooses alerts. Their choices are kept in their own browser."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from engine.iqamah import PRAYERS
from timetables.alerts import keys
from timetables.pages.frame import page_mosque, render_page

MINUTES_BEFORE = (5, 10, 15, 20, 30, 45, 60)


@require_safe
def alerts(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = page_mosque(slug)
    return render_page(
        request,
        mosque,
        "alerts",
        prayers=[*PRAYERS, "jumuah"] if mosque.jumuah else PRAYERS,
        minutes_before=MINUTES_BEFORE,
        public_key=keys.public_key(keys.site_key()),
    )

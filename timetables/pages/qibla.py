"""The way to face, from the mosque's own door rather than its point of reference for times."""

from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from engine import qibla
from mosques.models import Mosque
from timetables.pages.frame import page_mosque, render_page

# Higher than this, the Sun has no direction that the eye can tell, and shadows are too short.
HIGHEST_USEFUL_SUN_DEG = 85
KM_PER_MILE = 1.609344
COUNTRIES_WITH_MILES = ("GB", "US")


@require_safe
def compass(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = page_mosque(slug)
    alignments = [
        (
            datetime.fromtimestamp(round(found.at.timestamp() / 60) * 60, mosque.zone),
            found.by_shadow,
        )
        for found in qibla.sun_alignments(mosque.location, mosque.today())
        if found.altitude_deg <= HIGHEST_USEFUL_SUN_DEG
    ]
    return render_page(request, mosque, "qibla", alignments=alignments, **direction_of(mosque))


def direction_of(mosque: Mosque) -> dict[str, float | None]:
    """Return the bearings and distances, which hold for as long as a phone keeps its copy."""
    point = mosque.latitude, mosque.longitude
    km = qibla.distance_km(*point)
    return {
        "bearing": qibla.bearing(*point),
        "magnetic": qibla.compass_bearing(*point, mosque.today()),
        "km": km,
        "miles": km / KM_PER_MILE if mosque.country in COUNTRIES_WITH_MILES else None,
    }

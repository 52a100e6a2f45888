from django.urls import include, path

from timetables.compat import mosqueos
from timetables.compat.wordpress.views import prayertime

app_name = "compat"
urlpatterns = [
    path("aladhan/v1/", include("timetables.compat.aladhan.urls")),
    path("mawaqit/", include("timetables.compat.mawaqit.urls")),
    path("mawaqit/api/", include("timetables.compat.mawaqit.urls", namespace="mawaqit_api")),
    path("mosqueos/<slug:slug>/", mosqueos.endpoint, name="mosqueos"),
    path("wordpress/<slug:slug>/wp-json/dpt/v1/prayertime", prayertime, name="wordpress"),
    path("wordpress/<slug:slug>/wp-json/dpt/v1/prayertime/", prayertime),
]

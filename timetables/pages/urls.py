from django.urls import include, path, re_path

from timetables.pages import (
    accent,
    alerts,
    find,
    install,
    month,
    pictures,
    qibla,
    ramadan,
    subscribe,
    today,
    widget,
)
from timetables.web import converters  # noqa: F401

_of_a_mosque = [
    path("", today.today, name="today"),
    path("<yyyy:year>/<nn:month>/<nn:day>/", today.day, name="day"),
    path("<yyyy:year>/<nn:month>/", month.month, name="month"),
    path("hijri/<yyyy:year>/<nn:month>/", month.hijri_month, name="hijri_month"),
    path("ramadan/", ramadan.ramadan, name="ramadan"),
    path("qibla/", qibla.compass, name="qibla"),
    path("calendar/", subscribe.subscribe, name="subscribe"),
    path("alerts/", alerts.alerts, name="alerts"),
    path("embed/", widget.embed, name="embed"),
    path("logo.png", pictures.logo, name="logo"),
    path("pictures/<slug:digest>.jpg", pictures.picture, name="picture"),
    path("offline/", today.offline, name="offline"),
    path("manifest.webmanifest", install.manifest, name="manifest"),
    path("worker.js", install.service_worker, name="worker"),
    re_path(r"^icon-(?P<size>192|512)\.png\Z", install.icon, name="icon"),
]

urlpatterns = [
    path("", find.find, name="find"),
    path("m/<slug:slug>/", include(_of_a_mosque)),
    re_path(r"^accent/(?P<colour>[0-9a-fA-F]{6})\.css\Z", accent.stylesheet, name="accent"),
]

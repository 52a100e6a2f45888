from django.http import HttpResponse
from django.urls import path, re_path

from timetables.pages import accent, logo

urlpatterns = [
    path("", lambda request: HttpResponse(), name="find"),
    path("m/<slug:slug>/", lambda request, slug: HttpResponse(), name="today"),
    path("m/<slug:slug>/logo.png", logo.logo, name="logo"),
    re_path(r"^accent/(?P<colour>[0-9a-fA-F]{6})\.css\Z", accent.stylesheet, name="accent"),
]

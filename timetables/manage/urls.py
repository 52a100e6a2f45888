from django.urls import URLPattern, URLResolver, include, path

from timetables.manage import display
from timetables.manage.dashboard.views import dashboard

app_name = "manage"

# Under /manage/m/<slug>/. Each view is wrapped in `access.for_editors` or `access.for_owners`.
mosque_patterns: list[URLPattern | URLResolver] = [
    # The timetable
    path("", dashboard, name="dashboard"),
    path("", include("timetables.manage.rules.urls")),
    path("", include("timetables.manage.grid.urls")),
    # Uploaded tables
    # The display
    path("display/", display.settings, name="display"),
    path("display/preview/", display.preview, name="display_preview"),
    # Sharing
    # The mosque and its team
    path("", include("timetables.manage.housekeeping.urls")),
]

urlpatterns = [
    path("", include("timetables.manage.accounts.urls")),
    path("m/<slug:slug>/", include(mosque_patterns)),
]

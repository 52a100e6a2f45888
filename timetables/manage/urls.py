from django.urls import URLPattern, URLResolver, include, path

app_name = "manage"

# Under /manage/m/<slug>/. Each view is wrapped in `access.for_editors` or `access.for_owners`.
mosque_patterns: list[URLPattern | URLResolver] = [
    # The timetable
    # Uploaded tables
    # The display
    # Sharing
    # The mosque and its team
]

urlpatterns = [
    path("", include("timetables.manage.accounts.urls")),
    path("m/<slug:slug>/", include(mosque_patterns)),
]

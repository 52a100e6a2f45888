from django.urls import include, path

urlpatterns = [
    path("api/", include("timetables.api.urls")),
    path("compat/", include("timetables.compat.urls")),
    path("manage/", include("timetables.manage.urls")),
    path("", include("timetables.display.urls")),
    path("", include("timetables.exports.urls")),
    path("", include("timetables.pages.urls")),
]

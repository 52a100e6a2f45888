from django.urls import include, path

from waqt_site import admin, error_pages, health
from waqt_site.importing import lasting_objects

handler400 = error_pages.bad_request
handler403 = error_pages.forbidden
handler404 = error_pages.not_found
handler500 = error_pages.server_error

# Each `include` imports its views and their libraries.
with lasting_objects():
    urlpatterns = [
        path("livez", health.livez),
        path("readyz", health.readyz),
        path("admin/", admin.site.urls),
        path("api/", include("timetables.api.urls")),
        path("compat/", include("timetables.compat.urls")),
        path("manage/", include("timetables.manage.urls")),
        path("", include("timetables.display.urls")),
        path("", include("timetables.pages.urls")),
        path("", include("timetables.exports.urls")),
    ]

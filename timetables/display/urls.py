from django.urls import path
from django.views.generic import RedirectView

from timetables.display import downloads, tv, views

urlpatterns = [
    path("m/<slug:slug>/display/", views.page, name="display"),
    # For a `slug`, the language middleware would spend a second query on every poll.
    path("m/<slug:mosque_slug>/display/data.json", views.data, name="display_data"),
    path("m/<slug:slug>/display/worker.js", views.worker, name="display_worker"),
    path("m/<slug:slug>/display/media/<slug:digest>", downloads.media, name="display_media"),
    path("tv", tv.page, name="tv"),
    path("tv/", RedirectView.as_view(pattern_name="tv")),
    path("tv/pairing", tv.pairing, name="tv_pairing"),
    # A worker may keep only what lies in its own folder, and `/tv` lies in the site's root.
    path("tv-worker.js", tv.worker, name="tv_worker"),
]

from django.urls import path

from timetables.display import views

urlpatterns = [
    path("m/<slug:slug>/display/", views.page, name="display"),
    # For a `slug`, the language middleware would spend a second query on every poll.
    path("m/<slug:mosque_slug>/display/data.json", views.data, name="display_data"),
    path("m/<slug:slug>/display/worker.js", views.worker, name="display_worker"),
]

from django.urls import path

from timetables.manage.events import views

urlpatterns = [
    path("funeral/", views.funeral, name="funeral"),
    path("events/", views.events, name="events"),
    path("event/", views.edit, name="add_event"),
    path("events/<slug:event>/", views.edit, name="edit_event"),
    path("events/<slug:event>/remove/", views.remove, name="remove_event"),
]

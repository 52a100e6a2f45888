from django.urls import path

from timetables.manage.profile import ownership, views

urlpatterns = [
    path("profile/", views.profile, name="profile"),
    path("logo.png", views.team_logo, name="logo"),
    path("publish/", ownership.publish, name="publish"),
    path("web-address/", ownership.web_address, name="web_address"),
    path("download/", ownership.download, name="download"),
    path("delete/", ownership.delete, name="delete"),
]

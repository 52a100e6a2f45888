from django.urls import path

from timetables.manage.hijri import views

urlpatterns = [
    path("", views.hijri, name="hijri"),
    path("settings/", views.settings, name="hijri_settings"),
]

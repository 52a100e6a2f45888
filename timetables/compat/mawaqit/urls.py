from django.urls import path

from timetables.compat.mawaqit import views

app_name = "mawaqit"
urlpatterns = [
    path("2.0/mosque/search", views.search, name="search"),
    path("2.0/mosque/<slug:slug>/prayer-times", views.prayer_times),
    path("3.0/mosque/<slug:slug>", views.summary),
    path("3.0/mosque/<slug:slug>/config", views.config),
    path("3.0/mosque/<slug:slug>/hijri-date", views.hijri_date),
    path("3.0/mosque/<slug:slug>/flash-message", views.flash_message),
]

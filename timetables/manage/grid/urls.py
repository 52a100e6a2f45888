from django.urls import path

from timetables.manage.grid import views

urlpatterns = [
    path("days/", views.grid, name="grid"),
    path("days/range/", views.grid_range, name="grid_range"),
    path("days/why/", views.why, name="why"),
]

from django.urls import path

from timetables.manage.history import views

urlpatterns = [
    path("", views.history, name="history"),
    path("<int:revision>/", views.restore, name="restore"),
]

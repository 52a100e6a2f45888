from django.urls import path

from timetables.manage.history import undoing, views

urlpatterns = [
    path("", views.history, name="history"),
    path("<int:revision>/", views.restore, name="restore"),
    path("<int:revision>/undo/", undoing.undo, name="undo"),
]

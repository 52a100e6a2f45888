from django.urls import path

from timetables.manage.notices import views

urlpatterns = [
    path("", views.notices, name="notices"),
    path("pictures/<slug:digest>.jpg", views.picture, name="notice_picture"),
    path("<slug:notice>/", views.edit, name="edit_notice"),
    path("<slug:notice>/remove/", views.remove, name="remove_notice"),
]

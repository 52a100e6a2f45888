from django.urls import path

from timetables.manage.tables import stored, uploading

urlpatterns = [
    path("", stored.tables, name="tables"),
    path("uploads/<uuid:upload>/", uploading.preview, name="preview_upload"),
    path("undo/<int:revision>/", stored.undo, name="undo_tables"),
    path("<slug:table>/change/", stored.change, name="change_table"),
]

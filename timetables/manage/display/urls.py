from django.urls import path

from timetables.manage.display import pairing, remembrance, screens, sound, views

urlpatterns = [
    path("", views.settings, name="display"),
    path("preview/", views.preview, name="display_preview"),
    path("sound/", sound.settings, name="sound"),
    path("remembrance/", remembrance.settings, name="remembrance"),
    path("remembrance/add/", remembrance.edit, name="add_own_text"),
    path("remembrance/texts/<slug:item>/", remembrance.edit, name="edit_own_text"),
    path("remembrance/texts/<slug:item>/remove/", remembrance.remove, name="remove_own_text"),
    path("screens/", screens.screens, name="screens"),
    path("screens/<slug:item>/", screens.edit, name="edit_screen"),
    path("screens/<slug:item>/remove/", screens.remove, name="remove_screen"),
    path("pair/", pairing.pair_tv, name="pair_tv"),
]

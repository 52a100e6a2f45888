from django.urls import URLPattern, URLResolver, include, path

from timetables.manage.dashboard.views import dashboard
from timetables.manage.dashboard.warnings import warnings
from timetables.manage.display.pairing import choose_mosque
from timetables.manage.help.views import contents, manual_page
from timetables.manage.matching.curves import curves
from timetables.manage.matching.views import match
from timetables.manage.quick import views as quick
from timetables.manage.setup import changing, closing, from_table, offer, wizard
from timetables.manage.share.views import share

app_name = "manage"

# Under /manage/m/<slug>/. Each view is wrapped in `access.for_editors` or `access.for_owners`.
mosque_patterns: list[URLPattern | URLResolver] = [
    # The timetable
    path("", dashboard, name="dashboard"),
    path("change/<slug:congregation>/", quick.change, name="quick"),
    path("warnings/", warnings, name="warnings"),
    path("", include("timetables.manage.rules.urls")),
    path("", include("timetables.manage.grid.urls")),
    path("calculation/", changing.calculation, name="calculation"),
    path("calculation/offer/", offer.offer, name="offer"),
    path("calculation/curves/", curves, name="curves"),
    path("finish/", from_table.finish, name="finish"),
    path("checklist/", closing.close_checklist, name="close_checklist"),
    path("place/", changing.place, name="place"),
    path("hijri/", include("timetables.manage.hijri.urls")),
    # Uploaded tables
    path("tables/", include("timetables.manage.tables.urls")),
    path("tables/<slug:table>/match/", match, name="match"),
    # The display
    path("display/", include("timetables.manage.display.urls")),
    # Sharing
    path("share/", share, name="share"),
    # The mosque and its team
    path("", include("timetables.manage.profile.urls")),
    path("notices/", include("timetables.manage.notices.urls")),
    path("", include("timetables.manage.events.urls")),
    path("team/", include("timetables.manage.team.urls")),
    path("history/", include("timetables.manage.history.urls")),
]

urlpatterns = [
    path("", include("timetables.manage.accounts.urls")),
    path("new/", wizard.setup, name="setup"),
    path("pair/", choose_mosque, name="pair"),
    path("help/", contents, name="help"),
    path("help/<slug:name>/", manual_page, name="manual"),
    path("m/<slug:slug>/", include(mosque_patterns)),
]

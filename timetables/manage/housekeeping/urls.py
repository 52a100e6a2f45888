from django.urls import path

from timetables.manage.housekeeping import notices, ownership, profile, team

urlpatterns = [
    path("profile/", profile.profile, name="profile"),
    path("logo.png", profile.team_logo, name="logo"),
    path("publish/", ownership.publish, name="publish"),
    path("web-address/", ownership.web_address, name="web_address"),
    path("download/", ownership.download, name="download"),
    path("delete/", ownership.delete, name="delete"),
    path("notices/", notices.notices, name="notices"),
    path("notices/<slug:notice>/", notices.edit, name="edit_notice"),
    path("notices/<slug:notice>/remove/", notices.remove, name="remove_notice"),
    path("team/", team.members, name="team"),
    path("team/invite/", team.invite, name="invite"),
    path("team/invitations/<int:invitation>/withdraw/", team.withdraw, name="withdraw"),
    path("team/leave/", team.leave, name="leave"),
    path("team/<int:member>/", team.member, name="member"),
    path("team/<int:member>/remove/", team.remove, name="remove_member"),
]

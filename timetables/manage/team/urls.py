from django.urls import path

from timetables.manage.team import tokens, views

urlpatterns = [
    path("", views.members, name="team"),
    path("invite/", views.invite, name="invite"),
    path("invitations/<int:invitation>/withdraw/", views.withdraw, name="withdraw"),
    path("leave/", views.leave, name="leave"),
    path("two-step/", views.require_two_step, name="team_two_step"),
    path("tokens/", tokens.tokens, name="tokens"),
    path("tokens/<int:api_token>/revoke/", tokens.revoke, name="revoke_token"),
    path("<int:member>/", views.member, name="member"),
    path("<int:member>/remove/", views.remove, name="remove_member"),
]

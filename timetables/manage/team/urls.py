from django.urls import path

from timetables.manage.team import views

urlpatterns = [
    path("", views.members, name="team"),
    path("invite/", views.invite, name="invite"),
    path("invitations/<int:invitation>/withdraw/", views.withdraw, name="withdraw"),
    path("leave/", views.leave, name="leave"),
    path("<int:member>/", views.member, name="member"),
    path("<int:member>/remove/", views.remove, name="remove_member"),
]

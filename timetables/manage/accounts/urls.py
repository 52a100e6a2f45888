from django.contrib.auth.views import LogoutView
from django.urls import path

from timetables.manage.accounts import home, sign_in

urlpatterns = [
    path("", home.home, name="home"),
    path("sign-in/", sign_in.SignIn.as_view(), name="sign_in"),
    path("sign-out/", LogoutView.as_view(next_page="manage:sign_in"), name="sign_out"),
]

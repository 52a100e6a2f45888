from django.contrib.auth.views import LogoutView
from django.urls import path

from timetables.manage.accounts import account, home, joining, reset, sign_in, site, two_step

urlpatterns = [
    path("", home.home, name="home"),
    path("sign-in/", sign_in.SignIn.as_view(), name="sign_in"),
    path("sign-in/code/", sign_in.second_step, name="second_step"),
    path("sign-out/", LogoutView.as_view(next_page="manage:sign_in"), name="sign_out"),
    path("sign-up/", joining.sign_up, name="sign_up"),
    path("link/<str:token>/", joining.open_link, name="link"),
    path("forgot-password/", reset.forgot_password, name="forgot_password"),
    path("account/", account.account, name="account"),
    path("account/password/", account.change_password, name="change_password"),
    path("account/two-step/", two_step.two_step_page, name="two_step"),
    path("site/", site.site, name="site"),
    path("site/invite/", site.invite, name="site_invite"),
    path("site/invitations/<int:invitation>/withdraw/", site.withdraw, name="site_withdraw"),
    path("site/password-link/", site.password_link, name="password_link"),
]

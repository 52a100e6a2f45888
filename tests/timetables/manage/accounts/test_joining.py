import io
from urllib.parse import urlsplit

import pytest
from django.contrib.auth import get_user
from django.core.management import call_command
from django.test import Client

from mosques.accounts import may_add_mosque, sign_up_is_open
from mosques.models import Link, User
from tests.examples import PASSWORD

NEW = {"name": "New", "email": "New@Example.org", "password": PASSWORD, "password_again": PASSWORD}
INVITE = "/manage/m/east-street/team/invite/"


def made_link(user, address, **fields):
    client = Client()
    client.force_login(user)
    return urlsplit(client.post(address, fields).context["address"]).path


def test_the_command_prints_a_link_that_makes_an_operator_once(client, db):
    printed = io.StringIO()
    call_command("operator_link", stdout=printed)
    link = urlsplit(printed.getvalue().strip()).path

    assert client.post(link, NEW).url == "/manage/"
    assert get_user(client).is_superuser
    assert Client().post(link, NEW | {"email": "late@example.org"}).status_code == 410
    assert [user.email for user in User.objects.all()] == ["new@example.org"]


def test_an_invitation_outlasts_previews_and_gives_its_role(client, mosque, owner):
    link = made_link(owner, INVITE, role="editor")
    assert "Join the team of East Street Mosque" in Client().get(link).text
    assert Client().head(link).status_code == 200

    assert client.post(link, NEW).url == "/manage/m/east-street/"

    user = get_user(client)
    assert mosque.memberships.get(user=user).role == "editor"
    assert not user.is_superuser
    assert not may_add_mosque(user)
    assert client.get(link).status_code == 410


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"email": "OWNER@example.org"}, "already has an account"),
        ({"password": "short", "password_again": "short"}, "too short"),
        ({"password": "password123", "password_again": "password123"}, "too common"),
        ({"password": "new@example.org", "password_again": "new@example.org"}, "too similar"),
        ({"password_again": "something else"}, "not the same"),
    ],
)
def test_a_rejected_account_says_why_and_leaves_the_link_working(client, owner, typed, message):
    link = made_link(owner, INVITE, role="editor")
    page = client.post(link, NEW | typed).text
    assert message in page
    assert 'value="New"' in page
    assert client.post(link, NEW).status_code == 302


def test_someone_with_an_account_joins_with_it(client, mosque, owner, outsider):
    link = made_link(owner, INVITE, role="owner")
    client.force_login(outsider)
    client.get(link)
    assert not mosque.memberships.filter(user=outsider).exists()
    client.post(link)
    assert mosque.memberships.get(user=outsider).role == "owner"


def test_an_owner_who_tries_their_own_link_does_not_use_it_up(client, owner):
    link = made_link(owner, INVITE, role="editor")
    client.force_login(owner)
    assert "You do not need this link" in client.post(link).text
    assert Client().post(link, NEW).status_code == 302


def test_the_operator_invites_someone_to_set_up_a_mosque(client, admin_user):
    client.post(made_link(admin_user, "/manage/site/invite/", label="North side"), NEW)
    assert may_add_mosque(get_user(client))
    assert not get_user(client).is_superuser


def test_the_operator_withdraws_an_invitation(client, admin_client, admin_user):
    link = made_link(admin_user, "/manage/site/invite/", label="North side")
    assert "North side" in admin_client.get("/manage/site/").text
    admin_client.post(f"/manage/site/invitations/{Link.objects.get().pk}/withdraw/")
    assert client.get(link).status_code == 410


def test_sign_up_is_closed_until_the_operator_opens_it(client, admin_client):
    assert client.post("/manage/sign-up/", NEW).url == "/manage/sign-in/"
    assert User.objects.count() == 1

    admin_client.post("/manage/site/", {"sign_up": "open"})
    assert "/manage/sign-up/" in client.get("/manage/sign-in/").text
    assert client.post("/manage/sign-up/", NEW).url == "/manage/"
    assert may_add_mosque(get_user(client))

    admin_client.post("/manage/site/", {"sign_up": "invitation"})
    assert not sign_up_is_open()
    assert not may_add_mosque(get_user(client))

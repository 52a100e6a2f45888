"""Where mail is set up, an address counts once the link that is sent to it has been opened."""

from datetime import timedelta

import pytest
import time_machine
from django.contrib.auth import get_user
from django.test import Client
from django.utils import timezone

from mosques.accounts import set_sign_up
from mosques.models import User
from tests.editing import saved
from tests.examples import PASSWORD
from tests.mail import link_in

SIGN_UP, ACCOUNT = "/manage/sign-up/", "/manage/account/"
NEW = {"name": "Caretaker", "password": PASSWORD, "password_again": PASSWORD}


@pytest.fixture(autouse=True)
def _open(db):
    set_sign_up(is_open=True)


@pytest.fixture
def link(client, smtp):
    client.post(SIGN_UP, NEW | {"email": "New@example.org"})
    [message] = smtp.take()
    assert message["To"] == "new@example.org"
    return link_in(message)


def test_the_account_is_made_by_the_link_once_and_with_its_address(client, link):
    assert client.get(link).status_code == 200
    assert not User.objects.exists()
    client.post(link, NEW | {"email": "another@example.org"})
    user = get_user(client)
    assert (user.email, user.is_superuser) == ("new@example.org", False)
    assert Client().post(link, NEW).status_code == 410


def test_the_link_lasts_a_day(client, link):
    with time_machine.travel(timezone.now() + timedelta(hours=25)):
        assert client.post(link, NEW).status_code == 410


def test_closing_sign_up_ends_the_links_and_sends_no_more(client, link, smtp):
    set_sign_up(is_open=False)
    assert client.post(link, NEW).status_code == 410
    client.post(SIGN_UP, {"email": "new@example.org"})
    assert smtp.take() == []


def test_only_its_holder_learns_that_an_address_has_an_account(client, owner, smtp):
    assert "on its way to owner@example.org" in client.post(SIGN_UP, {"email": owner.email}).text
    [message] = smtp.take()
    assert "already has an account" in message.get_content()
    assert link_in(message) == "/manage/sign-in/"


def test_an_address_that_the_mail_server_refuses_is_kept_in_the_form(client, smtp):
    smtp.refusals["slip@example.org"] = "550 No such user"
    page = client.post(SIGN_UP, {"email": "slip@example.org"}).text
    assert "No e-mail could be sent" in page
    assert 'value="slip@example.org"' in page


def test_one_address_is_not_flooded(client, smtp, settings, tmp_path):
    settings.DATA_DIR, settings.RATE_LIMITS = tmp_path, {"reset_mails": 2}
    answers = [client.post(SIGN_UP, {"email": "new@example.org"}) for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert len(smtp.take()) == 2


def test_a_new_address_counts_once_its_account_opens_the_link(client, owner, outsider, smtp):
    client.force_login(owner)
    client.post(ACCOUNT, {"name": "Imam", "email": "new@example.org", "current_password": PASSWORD})
    [message] = smtp.take()
    link, stranger = link_in(message), Client()
    assert stranger.post(link).url.startswith("/manage/sign-in/")
    stranger.force_login(outsider)
    assert stranger.post(link).status_code == 403
    assert (saved(owner, "email"), owner.name) == ("owner@example.org", "Imam")
    client.post(link)
    assert saved(owner, "email") == "new@example.org"

import io
import re
import socket
from urllib.parse import urlsplit

import pytest
from django.contrib.auth import get_user
from django.core.management import CommandError, call_command
from django.test import Client

from tests.examples import PASSWORD

FORGOT = "/manage/forgot-password/"
NEW = {"password": "green door morning", "password_again": "green door morning"}


@pytest.fixture
def mail_server(settings):
    settings.EMAIL_AVAILABLE, settings.SITE_URL = True, "https://times.example.org"
    settings.ALLOWED_HOSTS = ["*"]


def has_new_password(user):
    user.refresh_from_db()
    return user.check_password(NEW["password"])


def test_a_mailed_link_ignores_the_host_header_and_works_once(
    client, owner, mail_server, mailoutbox
):
    client.post(FORGOT, {"email": "Owner@example.org"}, HTTP_HOST="elsewhere.example")

    [mail] = mailoutbox
    link = urlsplit(re.search(r"http\S+", mail.body)[0])
    assert (mail.to, link.netloc) == (["owner@example.org"], "times.example.org")
    assert client.get(link.path).status_code == 200
    assert client.post(link.path, NEW).url == "/manage/"
    assert has_new_password(owner)
    assert Client().post(link.path, NEW).status_code == 410


def test_an_unknown_address_gets_the_same_answer_and_no_mail(client, db, mail_server, mailoutbox):
    assert "a link is on its way" in client.post(FORGOT, {"email": "nobody@example.org"}).text
    assert not mailoutbox


@pytest.mark.parametrize(("available", "site"), [(False, "https://example.org"), (True, "")])
def test_without_mail_or_a_site_address_people_are_sent_to_the_operator(
    client, owner, settings, mailoutbox, available, site
):
    settings.EMAIL_AVAILABLE, settings.SITE_URL = available, site
    assert "Ask its operator" in client.post(FORGOT, {"email": owner.email}).text
    assert not mailoutbox


def test_a_mail_server_that_is_down_is_logged(client, owner, mail_server, settings, caplog):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = not_listening.getsockname()
        assert client.post(FORGOT, {"email": owner.email}).status_code == 200
    assert "Check EMAIL_URL" in caplog.text


def test_the_operators_link_sets_a_password_and_ends_old_sessions(client, admin_client, owner):
    client.force_login(owner)
    page = admin_client.post("/manage/site/password-link/", {"email": owner.email})
    Client().post(urlsplit(page.context["address"]).path, NEW)
    assert has_new_password(owner)
    assert client.get("/manage/").status_code == 302


def test_the_command_prints_a_password_link_or_names_the_unknown_address(client, owner):
    printed = io.StringIO()
    call_command("password_link", "OWNER@example.org", stdout=printed)
    client.post(urlsplit(printed.getvalue().strip()).path, NEW)
    assert has_new_password(owner)
    with pytest.raises(CommandError, match=r"No active account has the address 'x@example\.org'"):
        call_command("password_link", "x@example.org")


def test_changing_a_password_takes_the_current_one_and_keeps_the_session(client, owner):
    client.force_login(owner)
    client.post("/manage/account/password/", NEW | {"current_password": "wrong"})
    assert not has_new_password(owner)
    client.post("/manage/account/password/", NEW | {"current_password": PASSWORD})
    assert has_new_password(owner)
    assert get_user(client) == owner


def test_changing_ones_address_takes_the_password_and_a_free_address(client, owner, editor):
    client.force_login(owner)

    def change(email, password=""):
        fields = {"name": "Caretaker", "email": email, "current_password": password}
        return client.post("/manage/account/", fields)

    assert change(owner.email).status_code == 302
    assert "not your current password" in change("new@example.org").text
    assert "already has an account" in change(editor.email, PASSWORD).text
    change("New@example.org", PASSWORD)
    owner.refresh_from_db()
    assert (owner.name, owner.email) == ("Caretaker", "new@example.org")

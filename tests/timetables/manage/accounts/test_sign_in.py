from datetime import timedelta

import pytest
import time_machine
from axes.models import AccessAttempt
from django.test import Client
from django.utils import timezone

from tests.examples import PASSWORD

WIFI, HOME = "192.0.2.1", "192.0.2.2"


def sign_in(email, password=PASSWORD, address=WIFI, **more):
    fields = {"username": email, "password": password, **more}
    return Client().post("/manage/sign-in/", fields, REMOTE_ADDR=address)


def test_the_address_may_be_typed_in_any_case(owner):
    assert sign_in(" Owner@Example.ORG ").url == "/manage/"


def test_a_wrong_password_and_an_unknown_address_get_the_same_answer(owner):
    for email in (owner.email, "nobody@example.org"):
        page = sign_in(email, "wrong").text
        assert "The e-mail address or the password is wrong." in page
        assert f'value="{email}"' in page


def test_signing_in_returns_to_a_page_of_this_site_only(owner):
    assert sign_in(owner.email, next="/manage/account/").url == "/manage/account/"
    assert sign_in(owner.email, next="https://example.org/").url == "/manage/"


def test_five_mistakes_pause_one_account_at_one_address_for_a_quarter_of_an_hour(owner, editor):
    for spelling in ("owner", "Owner", "OWNER", "oWner", "owneR"):
        sign_in(f"{spelling}@example.org", "wrong")

    refused = sign_in(owner.email)
    assert refused.status_code == 429
    assert "Try again in 15 minutes" in refused.text
    assert sign_in(editor.email).status_code == 302
    assert sign_in(owner.email, address=HOME).status_code == 302
    with time_machine.travel(timezone.now() + timedelta(minutes=14)):
        assert sign_in(owner.email).status_code == 429
    with time_machine.travel(timezone.now() + timedelta(minutes=16)):
        assert sign_in(owner.email).status_code == 302


def test_signing_out_ends_the_session(client, owner):
    client.force_login(owner)
    client.post("/manage/sign-out/")
    assert client.get("/manage/").url == "/manage/sign-in/?next=/manage/"


def test_home_lists_only_ones_own_mosques(client, outsider, mosque):
    client.force_login(outsider)
    assert [listed.slug for listed in client.get("/manage/?page=1").context["page"]] == ["other"]


def test_the_operator_can_search_all_mosques(admin_client, outsider, mosque):
    assert len(admin_client.get("/manage/?page=1").context["page"]) == 2
    assert list(admin_client.get("/manage/?q=EAST").context["page"]) == [mosque]


@pytest.mark.parametrize("name", ["a" * 300, "İ" * 200], ids=["long", "longer in lower case"])
def test_a_name_too_long_for_any_account_is_refused_and_not_stored(db, name):
    assert "at most 254 characters" in sign_in(name).text
    assert not AccessAttempt.objects.exists()

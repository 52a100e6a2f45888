import base64
import io
from datetime import UTC, datetime
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import pytest
import time_machine
from django.contrib.auth import get_user
from django.core.management import CommandError, call_command
from django.test import Client

from mosques import two_step
from mosques.accounts import change_account, change_password
from mosques.links import issue_link
from mosques.models import Mosque, Purpose, RecoveryCode
from tests.editing import change, saved, text_of
from tests.examples import PASSWORD
from tests.racing import race
from tests.timetables.manage.accounts.authenticator import code_for

PAGE, SIGN_IN, CODE = "/manage/account/two-step/", "/manage/sign-in/", "/manage/sign-in/code/"
MOSQUE = "/manage/m/east-street/"
REQUIRE = MOSQUE + "team/two-step/"
NEW = {"password": "green door morning", "password_again": "green door morning"}


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(datetime(2027, 1, 12, 10, tzinfo=UTC), tick=False) as traveller:
        yield traveller


@pytest.fixture
def enrol(clock):
    def enrol(user, page=PAGE):
        browser = Client()
        browser.force_login(user)
        key = browser.get(page).context["key"]
        shown = browser.post(page, {"code": code_for(key), "current_password": PASSWORD}).context
        user.refresh_from_db()
        clock.shift(60)
        return SimpleNamespace(
            browser=browser, key=key, codes=shown["codes"], onward=shown["onward"]
        )

    return enrol


@pytest.fixture
def phone(enrol, owner):
    return enrol(owner)


@pytest.fixture
def operator(django_user_model):
    return django_user_model.objects.create_user("op@example.org", PASSWORD, is_superuser=True)


def halfway(email="owner@example.org", page=SIGN_IN):
    browser = Client()
    browser.post(page, {"username": email, "password": PASSWORD})
    return browser


def signs_in(code, browser=None):
    browser = browser or halfway()
    browser.post(CODE, {"code": code})
    return get_user(browser).is_authenticated


def test_the_tests_app_gives_the_code_of_the_rfc(clock):
    clock.move_to(1111111109)
    assert code_for(base64.b32encode(b"12345678901234567890").decode()) == "081804"


def test_turning_it_on_takes_the_password_and_a_code_and_ends_other_sessions(client, owner):
    client.force_login(owner)
    (elsewhere := Client()).force_login(owner)
    shown = client.get(PAGE).context
    key = shown["key"]
    assert parse_qs(urlsplit(shown["address"]).query)["secret"] == [key.replace(" ", "")]
    for code, password in (("12345", PASSWORD), (code_for(key), "wrong")):
        assert client.post(PAGE, {"code": code, "current_password": password}).context["key"] == key
        assert saved(owner, "two_step_since") is None

    codes = client.post(PAGE, {"code": code_for(key), "current_password": PASSWORD}).context[
        "codes"
    ]

    assert len(set(codes)) == 10
    assert codes[0].replace("-", "") not in str(list(RecoveryCode.objects.values()))
    assert codes[0] not in client.get(PAGE).text
    assert (get_user(client), get_user(elsewhere).is_authenticated) == (owner, False)


def test_a_password_alone_opens_nothing_and_the_code_leads_on(phone):
    browser = halfway(page=f"{SIGN_IN}?next={MOSQUE}team/")
    for page in (MOSQUE, PAGE, "/manage/account/"):
        assert browser.get(page).url.startswith(SIGN_IN)
    assert browser.post(CODE, {"code": code_for(phone.key)}).url == MOSQUE + "team/"
    assert browser.get(MOSQUE + "team/").status_code == 200


def test_a_code_alone_opens_nothing(phone):
    assert not signs_in(code_for(phone.key), Client())


def test_a_code_works_once_and_not_for_long(phone, clock):
    code = code_for(phone.key)
    assert [signs_in(code), signs_in(code)] == [True, False]
    clock.shift(60)
    code = code_for(phone.key)
    clock.shift(120)
    assert not signs_in(code)


def test_a_code_may_be_typed_in_arabic_digits_with_a_space(phone):
    code = code_for(phone.key).translate(str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩"))
    assert signs_in(f"{code[:3]} {code[3:]}")


def test_a_recovery_code_works_once_and_only_for_its_account(phone, enrol, editor, clock):
    assert not signs_in(enrol(editor).codes[0])
    clock.shift(5)
    page = halfway().post(CODE, {"code": phone.codes[0].upper().replace("-", " ")}, follow=True)
    assert "Recovery codes left: 9." in page.text
    assert not signs_in(phone.codes[0])


def test_a_code_that_is_sent_twice_at_once_works_once(transactional_db, phone, owner):
    refusals = race(*[lambda: two_step.use_code(owner, phone.codes[0])] * 2)
    assert sorted(refusal is None for refusal in refusals) == [False, True]


def test_each_wrong_code_doubles_the_wait_in_every_browser(phone, clock):
    for wait in (1, 2, 4, 8, 16, 32, 64, 128):
        assert "This code is wrong" in halfway().post(CODE, {"code": "²wrong"}).text
        clock.shift(wait - 0.5)
        assert "Too many wrong codes" in halfway().post(CODE, {"code": phone.codes[0]}).text
        clock.shift(0.5)
    assert signs_in(phone.codes[0])


@pytest.mark.parametrize("meanwhile", ["time passes", "new password", "closed"])
def test_the_first_step_lapses(enrol, editor, clock, meanwhile):
    phone, browser = enrol(editor), halfway(editor.email)
    if meanwhile == "time passes":
        clock.shift(16 * 60)
    elif meanwhile == "new password":
        change_password(editor, "another long password")
    else:
        change_account(editor, is_active=False)
    assert browser.post(CODE, {"code": code_for(phone.key)}).url == SIGN_IN


def test_a_password_link_is_no_way_round_it(client, phone, owner, clock):
    link = f"/manage/link/{issue_link(Purpose.PASSWORD, user=owner)}/"
    for typed in ({}, {"code": "wrong"}, {"code": phone.codes[0], "password_again": "slip"}):
        assert client.post(link, NEW | typed).status_code == 200
        assert not get_user(client).is_authenticated
        clock.shift(5)
    client.post(link, NEW | {"code": phone.codes[0]})
    assert get_user(client).check_password(NEW["password"])


def test_new_recovery_codes_take_the_password_and_replace_the_old(phone, clock):
    assert "codes" not in phone.browser.post(PAGE, {"step": "codes"}).context
    assert "codes" not in phone.browser.post(PAGE, {"current_password": PASSWORD}).context
    page = phone.browser.post(PAGE, {"step": "codes", "current_password": PASSWORD})
    assert [signs_in(page.context["codes"][0]), signs_in(phone.codes[0])] == [True, False]


def test_turning_it_off_takes_the_password(phone, owner):
    phone.browser.post(PAGE, {"step": "off", "current_password": "wrong"})
    assert not get_user(halfway()).is_authenticated
    phone.browser.post(PAGE, {"step": "off", "current_password": PASSWORD})
    assert get_user(halfway()) == get_user(phone.browser) == owner


def test_the_operator_turns_it_off_for_someone_who_lost_everything(phone, owner):
    call_command("reset_two_step", "Owner@example.org", stdout=io.StringIO())
    assert get_user(halfway()) == owner
    assert not get_user(phone.browser).is_authenticated
    for email, said in ((owner.email, "does not use"), ("x@example.org", "No active account")):
        with pytest.raises(CommandError, match=said):
            call_command("reset_two_step", email)


def test_only_an_owner_who_uses_it_can_require_it(client, mosque, owner, editor, outsider, enrol):
    client.force_login(owner)
    for browser in (client, enrol(editor).browser, enrol(outsider).browser):
        browser.post(REQUIRE, {"required": "1"})
        assert not saved(mosque, "requires_two_step")
    enrol(owner).browser.post(REQUIRE, {"required": "1"})
    assert saved(mosque, "requires_two_step")


def test_a_teammate_must_turn_it_on_and_is_then_led_back(client, phone, editor, outsider, enrol):
    assert list(phone.browser.post(REQUIRE, {"required": "1"}, follow=True).context["lacking"]) == [
        editor
    ]
    client.force_login(outsider)
    assert client.get(MOSQUE).status_code == 404
    assert client.get("/manage/m/other/team/").status_code == 200
    client.force_login(editor)
    theirs = enrol(editor, client.get(MOSQUE + "history/").url)
    assert "must use two-step sign-in" in text_of(theirs.browser.get(theirs.onward))

    theirs.browser.post(PAGE, {"step": "off", "current_password": PASSWORD})
    assert theirs.browser.get(theirs.onward).url.startswith(PAGE)
    phone.browser.post(REQUIRE, {"required": "0"})
    assert "is no longer required" in text_of(theirs.browser.get(theirs.onward))


def test_the_way_back_never_leads_to_another_site(enrol, owner):
    assert enrol(owner, PAGE + "?next=//elsewhere.example/").onward == "/manage/account/"


def test_a_private_mosques_preview_needs_it_too(client, mosque, phone, editor):
    change(mosque, public=False)
    phone.browser.post(REQUIRE, {"required": "1"})
    client.force_login(editor)
    assert client.get("/m/east-street/").status_code == 404
    assert phone.browser.get("/m/east-street/").status_code == 200


def test_the_operators_admin_takes_the_code(operator, enrol):
    phone, browser = enrol(operator), halfway(operator.email)
    assert browser.get("/admin/", follow=True).request["PATH_INFO"] == SIGN_IN
    browser.post("/admin/login/", {"username": operator.email, "password": PASSWORD})
    assert signs_in(code_for(phone.key), browser)
    assert browser.get("/admin/").status_code == 200


def test_the_operators_admin_honours_any_mosques_requirement(client, mosque, operator, enrol):
    client.force_login(operator)
    assert client.get("/admin/").status_code == 200
    Mosque.objects.update(requires_two_step=True)
    deleting = f"/admin/mosques/mosque/{mosque.pk}/delete/"
    for page in (client.get("/admin/", follow=True), client.post(deleting, follow=True)):
        assert page.request["PATH_INFO"] == PAGE
    assert enrol(operator).browser.get("/admin/mosques/mosque/").status_code == 200

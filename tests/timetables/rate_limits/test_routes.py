from ipaddress import ip_network

import pytest
import time_machine
from django.test import Client

from mosques.accounts import set_sign_up
from tests.examples import PASSWORD
from timetables.models import StoredYear
from timetables.rate_limits import Limit, charge, ledger

WIFI, HOME, PROXY = "192.0.2.1", "192.0.2.2", "127.0.0.1"
CALCULATE = "/api/v1/calculate/?latitude=51.5&longitude=0&timezone=UTC&method=mwl&madhab=hanafi"
COSTLY = [
    CALCULATE,
    "/compat/aladhan/v1/calendar?latitude=51.5&longitude=0&method=3",
    "/api/v1/mosques/east-street/days/?from=1999-01-01",
    "/m/east-street/1999/01/",
    "/m/east-street/ramadan.pdf",
    "/m/east-street/ramadan.png",
    "/m/east-street/1999.xlsx",
]


def get(path, address=WIFI, **headers):
    return Client().get(path, REMOTE_ADDR=address, headers=headers)


def post(path, address=WIFI, **fields):
    return Client().post(path, fields, REMOTE_ADDR=address)


def seconds_used():
    return ledger.level(f"cpu_seconds {WIFI}", leak_per_second=0)


@pytest.fixture
def use_up(limits):
    return lambda address=WIFI: charge(Limit.CPU_SECONDS, address, limits["cpu_seconds"] + 9)


@pytest.mark.parametrize("path", COSTLY)
def test_a_costly_route_refuses_an_address_that_has_used_its_time(mosque, use_up, path):
    use_up()
    refused = get(path)
    assert refused.status_code == 429
    assert 0 < int(refused["Retry-After"]) <= 60
    assert "no-cache" in refused["Cache-Control"]
    assert "Too many requests" in refused.text
    assert ("html" in refused["Content-Type"]) == path.startswith("/m/")
    assert get(path, HOME).status_code == 200


@pytest.mark.parametrize("path", COSTLY)
def test_a_costly_route_is_charged_for(mosque, path):
    get(path)
    assert seconds_used() > 0


def test_a_hall_of_phones_and_screens_on_one_address_is_not_even_counted(mosque, use_up):
    today = mosque.today()
    files = [f"/m/east-street/{today:%Y/%m}.pdf", "/m/east-street/calendar.ics"]
    for path in files:
        assert get(path).status_code == 200
    use_up()
    used = seconds_used()

    phone = Client(REMOTE_ADDR=WIFI)
    poll = "/m/east-street/display/data.json"
    known = {"If-None-Match": phone.get(poll)["ETag"]}
    for _ in range(300):
        for path in ["/m/east-street/", "/api/v1/mosques/east-street/today/", *files]:
            assert phone.get(path).status_code == 200
        assert phone.get(poll, headers=known).status_code == 304
    assert seconds_used() == used


@pytest.mark.parametrize("today", ["2027-01-01", "2027-12-31"])
def test_the_first_and_last_days_of_the_three_years_are_not_counted(mosque, use_up, today):
    paths = ["", "2026/01/", "2026/01/01/", "2028/12/", "2028/12/31/", "display/data.json"]
    # Rajab 1447 began in December 2025, and Sha'ban 1450 ends in January 2029.
    paths += ["hijri/1447/07/", "hijri/1450/08/"]
    with time_machine.travel(f"{today}T12:00Z"):
        use_up()
        for path in paths:
            StoredYear.objects.all().delete()
            assert get(f"/m/east-street/{path}").status_code == 200, path
        StoredYear.objects.all().delete()
        assert [get(f"/m/east-street/{year}/06/").status_code for year in (2025, 2029)] == [429] * 2


def test_a_forged_header_wins_no_new_allowance(db, settings, use_up):
    use_up()
    assert get(CALCULATE, x_forwarded_for=HOME).status_code == 429
    settings.TRUSTED_PROXIES = [ip_network(PROXY)]
    assert get(CALCULATE, x_forwarded_for=HOME).status_code == 429
    assert get(CALCULATE, PROXY, x_forwarded_for=f"{HOME}, {WIFI}").status_code == 429
    assert get(CALCULATE, PROXY, x_forwarded_for=f"{WIFI}, {HOME}").status_code == 200


def test_one_address_cannot_try_a_password_on_account_after_account(owner, limits):
    limits["wrong_passwords"] = 3
    tries = [post("/manage/sign-in/", username=f"{n}@example.org", password="x") for n in range(4)]
    assert [answer.status_code for answer in tries] == [200, 200, 200, 429]
    assert int(tries[-1]["Retry-After"]) > 0
    assert (
        post("/manage/sign-in/", HOME, username=owner.email, password=PASSWORD).status_code == 302
    )


def test_neither_right_passwords_nor_one_persons_many_mistakes_stop_others(owner, editor, limits):
    limits["wrong_passwords"] = 6
    for _ in range(8):
        post("/manage/sign-in/", username=editor.email, password="wrong")
        assert post("/manage/sign-in/", username=owner.email, password=PASSWORD).status_code == 302


def test_a_new_ipv6_address_wins_no_new_tries_at_an_account(owner):
    for host in range(1, 7):
        answer = post("/manage/sign-in/", f"2001:db8::{host}", username=owner.email, password="x")
    assert (answer.status_code, answer["Retry-After"]) == (429, "900")


def test_resets_are_limited_by_address_and_their_mails_by_account(
    owner, settings, limits, mailoutbox
):
    settings.EMAIL_AVAILABLE, settings.SITE_URL = True, "http://testserver"
    limits["resets"] = 7
    answers = [post("/manage/forgot-password/", email=owner.email) for _ in range(8)]
    assert [answer.status_code for answer in answers] == [200] * 7 + [429]
    assert post("/manage/forgot-password/", HOME, email=owner.email).status_code == 200
    assert len(mailoutbox) == 5


def test_sign_ups_are_limited(db, limits, django_user_model):
    set_sign_up(is_open=True)
    limits["sign_ups"] = 2
    typed = {"name": "A", "password": PASSWORD, "password_again": PASSWORD}
    answers = [post("/manage/sign-up/", email=f"{n}@example.org", **typed) for n in range(3)]
    assert [answer.status_code for answer in answers] == [302, 302, 429]
    assert django_user_model.objects.count() == 2

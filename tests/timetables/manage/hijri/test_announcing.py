"""In Umm al-Qura, Sha'ban 1445 began on 11 February 2024 and had 29 days."""

from datetime import UTC, date, datetime

import pytest
from django.urls import reverse

from engine import HijriDate
from mosques.actions import change_mosque
from mosques.models import Mosque
from tests.editing import confirm, submit, text_of
from timetables.manage.hijri.months import Due
from timetables.store import read_days

PAGE = "/manage/m/east-street/hijri/"


@pytest.fixture
def at(time_machine, client, editor):
    """Sets the clock to a day and hour of March 2024, when London keeps UTC."""

    def move(day, hour, month=3):
        time_machine.move_to(datetime(2024, month, day, hour, tzinfo=UTC))
        client.force_login(editor)

    return move


def fresh():
    return Mosque.objects.get(slug="east-street")


def buttons():
    return {offer.title: offer.first_day.day for offer in Due(fresh()).offers}


def button(client, title):
    """What pressing it would send."""
    due = client.get(PAGE).context["due"]
    (day,) = (offer.first_day for offer in due.offers if offer.title == title)
    sent = {"month": due.month.key, "offered_on": due.evening, "first_day": day}
    return sent | {"seen": due.mosque.revision}


def hijri_on(day):
    return read_days(fresh(), day, day)[0].hijri


@pytest.mark.parametrize(
    ("day", "hour", "expected"),
    [
        (8, 12, {"Sha’ban has 29 days": 11, "Sha’ban has 30 days": 12}),
        (10, 19, {"Ramadan begins tomorrow": 11, "Sha’ban has 30 days": 12}),
        (11, 1, {"Ramadan begins today": 11, "Sha’ban has 30 days": 12}),
        (11, 9, {"Ramadan begins today": 11, "Ramadan begins tomorrow": 12}),
        (11, 19, {"Today was 1 Ramadan": 11, "Ramadan begins tomorrow": 12}),
        (
            12,
            19,
            {
                "Ramadan began yesterday": 11,
                "Today was 1 Ramadan": 12,
                "Ramadan begins tomorrow": 13,
            },
        ),
    ],
)
def test_the_buttons_speak_of_the_days_as_people_do_at_that_hour(at, day, hour, expected):
    at(day, hour)
    assert buttons() == expected


def test_one_button_moves_ramadan_and_all_that_follows_it(at, client, mosque):
    at(11, 19)
    calculation = {"method": "umm_al_qura", "madhab": "standard", "adjustments": {"fajr": 2}}
    change_mosque(mosque, {"calculation": calculation}, action="calculation")

    page = client.post(PAGE, button(client, "Ramadan begins tomorrow"), follow=True)

    assert "1 Ramadan is Tuesday 12 March" in page.text
    assert fresh().calculation == calculation | {"hijri_month_starts": {"1445-09": "2024-03-12"}}
    days = read_days(fresh(), date(2024, 3, 11), date(2024, 3, 12))
    assert [day.hijri for day in days] == [HijriDate(1445, 8, 30), HijriDate(1445, 9, 1)]
    waits = [day.begins["isha"].at - day.begins["maghrib"].at for day in days]
    assert [wait.seconds // 60 for wait in waits] == [90, 120]


def test_tomorrow_pressed_after_midnight_is_still_the_coming_day(at, client):
    at(11, 23)
    sent = button(client, "Ramadan begins tomorrow")
    at(12, 1)
    client.post(PAGE, sent)
    assert hijri_on(date(2024, 3, 12)) == HijriDate(1445, 9, 1)


def test_a_page_left_open_for_a_day_saves_nothing(at, client):
    at(10, 19)
    sent = button(client, "Ramadan begins tomorrow")
    at(11, 19)
    assert "opened on an earlier day" in client.post(PAGE, sent).text
    assert fresh().revision == 1


def test_an_announcement_can_be_replaced_and_removed(at, client):
    at(10, 19)
    client.post(PAGE, button(client, "Ramadan begins tomorrow"))
    client.post(PAGE, button(client, "Sha’ban has 30 days"))
    assert hijri_on(date(2024, 3, 11)) == HijriDate(1445, 8, 30)
    assert "Announced for Tuesday 12 March" in client.get(PAGE).text

    client.post(PAGE, {"seen": fresh().revision, "month": "1445-09", "remove": "on"})
    assert hijri_on(date(2024, 3, 11)) == HijriDate(1445, 9, 1)
    assert "hijri_month_starts" not in fresh().calculation


def test_a_second_tap_is_harmless_but_another_admins_other_day_is_not_overwritten(at, client):
    at(10, 19)
    first, other = button(client, "Ramadan begins tomorrow"), button(client, "Sha’ban has 30 days")
    assert [client.post(PAGE, first).status_code for _ in range(2)] == [302, 302]
    assert "nothing was saved" in client.post(PAGE, other).text
    assert fresh().revision == 2


def test_no_button_gives_an_announced_month_28_days(at, client):
    at(11, 19)
    client.post(PAGE, button(client, "Ramadan begins tomorrow"))
    at(8, 19, month=4)
    assert buttons() == {"Ramadan has 29 days": 10, "Ramadan has 30 days": 11}


@pytest.mark.parametrize(
    ("month", "day", "told"),
    [
        ("1445-10", "2024-05-10", "Shawwal 1445 is expected on 10 April 2024"),
        ("1445-10", "2024-04-08", "29 or 30 days"),
        ("1445-10", "", "required"),
        ("1445-13", "2024-04-10", "valid choice"),
    ],
)
def test_an_impossible_start_is_refused_with_the_reason(at, client, month, day, told):
    at(10, 19)
    client.post(PAGE, button(client, "Ramadan begins tomorrow"))
    assert told in client.post(PAGE, {"seen": 2, "month": month, "first_day": day}).text
    assert fresh().revision == 2


def test_the_question_presses_only_around_the_months_end_and_until_answered(at, client):
    pressing = []
    for day in range(6, 16):
        at(day, 12)
        pressing += [day] * Due(fresh()).is_pressing
    assert pressing == [9, 10, 11, 12]
    at(10, 19)
    dashboard = reverse("manage:dashboard", args=["east-street"])
    assert "Ramadan begins tomorrow" in client.get(dashboard).text
    client.post(PAGE, button(client, "Ramadan begins tomorrow"))
    assert "Ramadan begins tomorrow" not in client.get(dashboard).text


def test_the_settings_move_the_date_and_keep_what_was_announced(at, client):
    at(10, 19)
    client.post(PAGE, button(client, "Sha’ban has 30 days"))
    address = reverse("manage:hijri_settings", args=["east-street"])
    chosen = {"hijri_correction": -1, "hijri_calendar": "tabular", "hijri_day_starts": "midnight"}
    assert "1 day behind (28 Sha’ban 1445)" in client.get(address).text

    confirm(client, address, chosen | {"seen": 2})

    kept = {"method": "mwl", "madhab": "hanafi", "hijri_month_starts": {"1445-09": "2024-03-12"}}
    assert fresh().calculation == kept | chosen


def test_a_national_calendar_is_a_forecast_until_a_month_is_announced(at, client):
    at(10, 19)
    address = reverse("manage:hijri_settings", args=["east-street"])
    submit(client, address, hijri_calendar="ma")
    assert "Ramadan 1445 Forecast Tue 12 Mar 2024" in text_of(client.get(PAGE))

    client.post(PAGE, button(client, "Ramadan begins tomorrow"))

    assert "Ramadan 1445 Announced Mon 11 Mar 2024" in text_of(client.get(PAGE))
    assert "Morocco" in text_of(client.get(reverse("manage:history", args=["east-street"])))

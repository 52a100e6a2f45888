"""Quick changes, on Tuesday 12 January 2027 in London."""

from datetime import UTC, date, datetime, timedelta

import pytest
import time_machine
from django.urls import reverse

from mosques.models import Mosque
from tests.editing import change, form_data, saved, submit, text_of
from tests.examples import LONDON
from timetables.store import read_days

MANAGE = "/manage/m/east-street/"
JANUARY = {f"2027-01-{day:02}": {"iqamah": {"isha": "19:15"}} for day in range(1, 32)}
JUMUAHS = [{"khutbah": "12:30", "iqamah": "13:00"}, {"khutbah": "13:15", "iqamah": "13:45"}]


@pytest.fixture(params=["rules", "a table"])
def mosque(make_mosque, request):
    """Isha's iqamah is at 19:15 all January, and there are two Jumu'ahs."""
    if request.param == "rules":
        rules = [*LONDON["iqamah"][:4], {"prayer": "isha", "at": "19:15"}]
        return make_mosque(iqamah=rules, jumuah=JUMUAHS)
    fridays = {f"2027-01-{day:02}": {"jumuah": JUMUAHS} for day in (1, 8, 15, 22, 29)}
    return make_mosque(tables=[{"days": JANUARY}, {"days": fridays}])


def page(name, day=12):
    return f"{MANAGE}change/{name}/?date=2027-01-{day:02}"


def days(*numbers):
    mosque = Mosque.objects.get()
    return [read_days(mosque, *[date(2027, 1, number)] * 2)[0] for number in numbers]


def isha(*numbers):
    return [(at := day.iqamah["isha"].at) and f"{at:%H:%M}" for day in days(*numbers)]


def jumuahs(*numbers):
    return [[f"{held.iqamah:%H:%M}" for held in day.jumuah] for day in days(*numbers)]


@pytest.mark.parametrize(
    ("scope", "expected", "told"),
    [
        ({}, ["19:15", "20:00", "19:15", "19:15"], "on Wednesday 13 January 2027."),
        ({"scope": "on"}, ["19:15", "20:00", "20:00", "20:00"], "from Wednesday 13 January 2027."),
        (
            {"scope": "until", "until": "2027-01-14"},
            ["19:15", "20:00", "20:00", "19:15"],
            "from Wednesday 13 January 2027 to Thursday 14 January 2027.",
        ),
    ],
    ids=["this day", "from then on", "until a date"],
)
def test_a_new_time_wins_for_as_long_as_was_chosen_and_is_undone_at_once(
    volunteer, scope, expected, told
):
    done = submit(volunteer, page("isha", 13), iqamah="8", **scope)
    assert isha(12, 13, 14, 15) == expected
    overview = volunteer.get(done.url)
    assert f"Isha iqamah is at 20:00 {told}" in text_of(overview)
    assert f"{MANAGE}history/2/undo/?back=1" in overview.text
    assert volunteer.post(f"{MANAGE}history/2/undo/?back=1").url == MANAGE
    assert isha(12, 13, 14, 15) == ["19:15"] * 4


def test_the_confirmation_shows_the_week_before_and_after_ahead_of_the_figures(volunteer):
    data = form_data(volunteer.get(page("isha", 13))) | {"iqamah": "8", "scope": "on"}
    text = text_of(volunteer.post(page("isha", 13), data))
    assert "Tue 12 Jan 19:15 Wed 13 Jan 19:15 20:00" in text
    assert text.index("Mon 18 Jan 19:15 20:00") < text.index("Isha iqamah is later on")


def test_weekly_changes_leave_few_rules_and_every_past_time(volunteer, mosque, editor):
    for day, at in [(12, "7:30"), (16, "7:45"), (20, "8:00"), (24, "8:15")]:
        with time_machine.travel(datetime(2027, 1, day, 10, tzinfo=UTC)):
            volunteer.force_login(editor)
            submit(volunteer, page("isha", day + 1), iqamah=at, scope="on")
    assert isha(12, 13, 16, 17, 21, 25) == ["19:15", "19:30", "19:30", "19:45", "20:00", "20:15"]
    assert [rule["at"] for rule in saved(mosque, "iqamah")[5:]] == ["20:00", "20:15"]


def test_a_lasting_change_wins_over_a_time_that_was_typed(volunteer, mosque):
    change(mosque, own_times={"2027-01-20": {"iqamah": {"isha": "21:00", "fajr": "07:00"}}})
    submit(volunteer, page("isha", 13), iqamah="8", scope="on")
    assert saved(mosque, "own_times") == {"2027-01-20": {"iqamah": {"fajr": "07:00"}}}


@pytest.mark.parametrize("scope", ["day", "on"])
def test_minutes_count_from_the_beginning(volunteer, scope):
    submit(volunteer, page("isha"), iqamah="+25", scope=scope)
    [day] = days(12)
    assert day.iqamah["isha"].at - day.begins["isha"].at == timedelta(minutes=25)


@pytest.mark.parametrize("scope", [{}, {"until": "2027-01-13"}], ids=["tonight", "two nights"])
@pytest.mark.parametrize(
    ("tapped", "first", "later"), [("maghrib", "maghrib", "isha"), ("asr", "dhuhr", "asr")]
)
def test_two_prayers_are_combined_from_the_page_of_either(volunteer, scope, tapped, first, later):
    submit(volunteer, page(tapped), do="combine", **scope)
    today, afterwards = days(12, 14)
    assert today.iqamah[later].at == today.iqamah[first].at
    assert (list(today.combined), list(afterwards.combined)) == ([later], [])
    assert f"With {first.title()}" in text_of(volunteer.get(MANAGE))


def test_a_congregation_is_called_off_and_brought_back(volunteer, mosque):
    submit(volunteer, page("isha"), do="cancel", until="2027-01-14")
    assert isha(12, 13, 14, 15) == [None, None, None, "19:15"]
    assert "Not held" in text_of(volunteer.get(MANAGE))
    submit(volunteer, page("isha"), do="usual")
    submit(volunteer, page("isha", 13), iqamah="8")
    assert isha(12, 13, 14) == ["19:15", "20:00", None]


def test_a_jumuah_is_called_off_whole_or_in_part(volunteer):
    submit(volunteer, page("jumuah", 15), do="cancel")
    submit(volunteer, page("jumuah", 22), khutbah0="", iqamah0="")
    assert jumuahs(15, 22, 29) == [[], ["13:45"], ["13:00", "13:45"]]


def test_one_friday_has_a_guest_khatib(volunteer):
    submit(volunteer, page("jumuah", 15), khatib1="<b>Yusuf</b>")
    assert [[held.khatib or "" for held in day.jumuah] for day in days(15, 22)] == [
        ["", "<b>Yusuf</b>"],
        ["", ""],
    ]
    assert "&lt;b&gt;Yusuf" in volunteer.get(MANAGE).text


def test_jumuah_moves_from_a_friday_on_and_past_fridays_stay(volunteer):
    submit(volunteer, page("jumuah", 15), iqamah1="2:00", scope="on")
    assert jumuahs(8, 15, 29) == [["13:00", "13:45"], ["13:00", "14:00"], ["13:00", "14:00"]]


def test_the_message_is_in_the_congregations_language(volunteer, mosque):
    change(mosque, language="fr")
    submit(volunteer, page("isha"), iqamah="8")
    assert "mardi 12 janvier 2027" in text_of(
        volunteer.get(MANAGE, headers={"Accept-Language": "en"})
    )


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"iqamah": ""}, "This field is required."),
        ({"iqamah": "late"}, "is not a time"),
        ({"iqamah": "+x"}, "Type a whole number of minutes"),
        ({"iqamah": "8", "scope": "until"}, "This field is required."),
        ({"iqamah": "8", "until": "2027-01-11"}, "The last day is before the first."),
        ({"iqamah": "8", "until": "2029-01-01"}, "Choose a year or less."),
        ({"do": "cancel", "scope": "on"}, "Choose this day only, or a last day."),
    ],
)
def test_a_refusal_names_its_cause(volunteer, mosque, typed, message):
    assert message in text_of(submit(volunteer, page("isha"), **typed))
    assert saved(mosque, "revision") == 1


@pytest.mark.parametrize(
    "address", [page("sunrise"), page("jumuah"), page("eid"), page("isha", 99)]
)
def test_there_is_no_page_for_what_is_not_held(volunteer, address):
    assert volunteer.get(address).status_code == 404


def test_an_admin_of_one_mosque_starts_at_its_times(volunteer):
    assert page("isha", 13) in volunteer.get("/manage/").text
    assert "Your mosques" in volunteer.get("/manage/?page=1").text


def test_a_lasting_khatib_leaves_the_times_and_the_other_season_alone(volunteer, mosque):
    summer = {"iqamah": "14:00", "when": {"summer_time": True}}
    winter = {"khutbah": {"after": 5}, "iqamah": "13:00", "when": {"summer_time": False}}
    change(mosque, tables=[], jumuah=[summer, winter])
    submit(volunteer, page("jumuah", 15), khatib0="Yusuf", scope="on")
    assert saved(mosque, "jumuah") == [summer, winter | {"khatib": "Yusuf"}]


def test_the_month_grid_keeps_a_fridays_khatib_and_can_clear_what_is_not_held(volunteer, mosque):
    submit(volunteer, page("jumuah", 15), khatib0="Yusuf")
    submit(volunteer, f"{MANAGE}days/?date=2027-01-15&time=jumuah", **{"15-iqamah-1": "13:05"})
    first = days(15)[0].jumuah[0]
    assert (f"{first.iqamah:%H:%M}", first.khatib) == ("13:05", "Yusuf")
    submit(volunteer, page("isha"), do="cancel")
    span = {"first": "2027-01-01", "last": "2027-01-31"}
    submit(
        volunteer, reverse("manage:grid_range", args=[mosque.slug]), do="clear", name="all", **span
    )
    assert saved(mosque, "own_times") == {}


def test_one_eid_has_its_own_place_and_one_night_no_taraweeh(volunteer, mosque):
    change(mosque, eid=[{"at": "08:00"}], taraweeh=[{"after": 15}])
    submit(volunteer, f"{MANAGE}change/eid/?date=2027-03-09", at0="8:30", place0="The park")
    submit(volunteer, f"{MANAGE}change/taraweeh/?date=2027-03-01", do="cancel")
    assert saved(mosque, "own_times") == {
        "2027-03-01": {"cancelled": ["taraweeh"]},
        "2027-03-09": {"eid": [{"at": "08:30", "place": "The park"}]},
    }
    history = text_of(volunteer.get(f"{MANAGE}history/"))
    assert "Taraweeh: 1 Mar 2027 After: Not held" in history
    assert "08:30 / The park" in history

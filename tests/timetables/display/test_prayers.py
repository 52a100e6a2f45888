"""What the screen shows as the day goes by."""

from datetime import datetime

import pytest

from mosques.actions import change_mosque
from tests.examples import LONDON, REYKJAVIK


def day(**iqamah):
    begins = {
        "fajr": "04:40",
        "dhuhr": "13:00",
        "asr": "16:30",
        "maghrib": "18:30",
        "isha": "19:50",
    }
    usual = {"fajr": "05:00", "asr": "16:45", "maghrib": "18:35", "isha": "20:00"}
    return {"begins": begins, "iqamah": usual | iqamah}


# A Tuesday and a Wednesday.
TWO_DAYS = {"2027-09-21": day(), "2027-09-22": day(fajr="05:15", isha="20:15")}


def test_people_leaving_fajr_see_tomorrows_iqamah_in_a_place_of_its_own(make_mosque, switch_on):
    screen = switch_on(make_mosque(own_times=TWO_DAYS), "2027-09-21T04:50")
    assert screen.row("fajr") == "Fajr 04:40 05:00"
    screen.go_to("2027-09-21T05:11")
    assert screen.row("fajr") == "Fajr 04:40 05:00"
    assert screen.card("tomorrow") == "Tomorrow Iqamah Fajr 05:15 Isha 20:15"
    screen.go_to("2027-09-21T17:30")
    assert screen.row("asr") == "Asr 16:30 16:45"


def test_ishas_iqamah_stays_until_the_prayer_has_ended(make_mosque, switch_on):
    always_lit = {"steps": {"isha": {"adhan": 0, "countdown": 0, "silence": 0, "dark": 0}}}
    screen = switch_on(make_mosque(own_times=TWO_DAYS, display=always_lit), "2027-09-21T19:50")
    for time in ("19:59", "20:00", "20:09:59"):
        screen.go_to(f"2027-09-21T{time}")
        assert screen.row("isha") == "Isha 19:50 20:00"
        assert "20:15" not in screen.text("#table")
    assert screen.text("#next") == "Isha Now"
    screen.go_to("2027-09-21T20:10")
    assert screen.text(".head") == "Tomorrow Begins Iqamah"
    assert screen.text("[data-prayer=isha] .changes") == "20:15"
    screen.go_to("2027-09-22T00:00")
    assert screen.text(".head") == "Begins Iqamah"
    assert screen.row("isha") == "Isha 19:50 20:15"


def test_a_prayer_goes_through_its_steps_and_back(make_mosque, switch_on):
    screen = switch_on(make_mosque(own_times=TWO_DAYS), "2027-09-21T16:00")
    for time, state, text in [
        ("16:29:59", "board", "Asr begins in 0 min 01 s"),
        ("16:30", "adhan", "Adhan Asr Begins 16:30 Iqamah 16:45"),
        ("16:33", "board", "Asr iqamah in 12 min 00 s"),
        ("16:40", "countdown", "Asr iqamah in 5 min 00 s 16:45"),
        ("16:45", "silence", "Please silence your phone"),
        ("16:46", "dark", "16:46"),
        ("16:53:59", "dark", "16:53"),
        ("16:54:30", "board", "Maghrib begins in 1 h 36 min"),
    ]:
        screen.go_to(f"2027-09-21T{time}")
        assert screen.state == state, time
        assert text in screen.text()
    assert switch_on(screen.mosque, "2027-09-21T16:50").text() == "16:50"


@pytest.mark.parametrize(
    ("iqamah", "states"),
    [
        ("18:33", ["adhan", "adhan", "silence", "dark"]),
        ("18:30", ["silence", "dark", "dark", "dark"]),
    ],
)
def test_the_iqamah_cuts_the_adhan_short(make_mosque, switch_on, iqamah, states):
    mosque = make_mosque(
        own_times={"2027-09-21": day(maghrib=iqamah)}, display={"steps": {"maghrib": {"adhan": 5}}}
    )
    screen = switch_on(mosque, "2027-09-21T18:29")
    assert screen.text("#next") == "Maghrib begins in 1 min 00 s"
    for time, state in zip(("18:30", "18:32:59", "18:33", "18:34"), states, strict=True):
        screen.go_to(f"2027-09-21T{time}")
        assert screen.state == state
        assert "Isha" not in screen.text("#step")


def test_isha_joined_to_maghrib_keeps_the_screen_dark_for_both(make_mosque, switch_on):
    mosque = make_mosque(
        iqamah=[{"prayer": "maghrib", "after": 5}, {"prayer": "isha", "with_maghrib": True}],
        own_times={"2027-09-21": {"begins": day()["begins"]}},
    )
    screen = switch_on(mosque, "2027-09-21T18:35")
    assert screen.text("#step-label") == "Maghrib"
    for time, state in [
        ("18:44", "dark"),
        ("18:54", "dark"),
        ("18:55", "board"),
        ("19:50", "board"),
    ]:
        screen.go_to(f"2027-09-21T{time}")
        assert screen.state == state, time


def test_every_jumuah_has_its_own_quiet_period(make_mosque, switch_on):
    mosque = make_mosque(
        jumuah=[{"khutbah": "12:00", "iqamah": "12:30"}, {"khutbah": "14:00"}],
        own_times={"2027-09-24": day()},
    )
    screen = switch_on(mosque, "2027-09-24T11:00")
    assert screen.row("jumuah") == "Jumu’ah 13:00 12:00 Khutbah"
    assert screen.card("jumuah").endswith("24 September Khutbah Iqamah 12:00 12:30 14:00 –")
    for time, state in [
        ("11:56", "countdown"),
        ("12:00", "silence"),
        ("12:39", "dark"),
        ("12:40", "board"),
        ("13:30", "board"),  # Dhuhr's iqamah on other days
        ("14:00", "silence"),
        ("14:30", "dark"),
        ("14:31", "board"),
    ]:
        screen.go_to(f"2027-09-24T{time}")
        assert screen.state == state, time
    assert "Friday 1 October" in screen.card("jumuah")


def test_jumuah_follows_the_coming_fridays_dhuhr_over_a_clock_change(make_mosque, switch_on):
    screen = switch_on(make_mosque(jumuah=[{"khutbah": {"after": 0}}]), "2027-03-27T10:00")
    # The Sun is due south of London at 12:06 UTC on 27 March, and at 12:04 UTC on 2 April.
    assert screen.row("dhuhr").split()[1] in ("12:06", "12:07")
    assert screen.card("jumuah") in [f"Jumu’ah Friday 2 April Khutbah 13:0{m}" for m in (4, 5)]


def test_after_midnight_the_next_prayer_may_be_yesterdays_isha(make_mosque, switch_on):
    own = {
        "2027-06-20": {"begins": {"isha": "01:00"}},
        "2027-06-21": {"begins": {"isha": "01:05"}},
    }
    screen = switch_on(make_mosque(**REYKJAVIK, own_times=own), "2027-06-21T00:45")
    assert screen.text("#date") == "Monday 21 June 2027"
    assert screen.text("#next") == "Isha begins in 15 min 00 s"
    assert screen.text(".focus") == "Isha 01:00 01:10"
    assert screen.text("#estimated") == "* Estimated"


def test_the_hijri_date_turns_at_maghrib_and_brings_ramadan(make_mosque, switch_on):
    own = {
        "2024-03-10": {"begins": {"maghrib": "17:57", "isha": "19:40"}},
        "2024-03-11": {"begins": {"fajr": "04:30", "maghrib": "17:59"}},
    }
    mosque = make_mosque(
        own_times=own,
        taraweeh=[{"at": "20:30"}],
        display={"steps": {"maghrib": {"adhan": 0, "countdown": 0}}},
    )
    screen = switch_on(mosque, "2024-03-10T17:56:59")
    assert screen.text("#hijri") == "29 Sha’ban 1445"
    screen.wait(seconds=1)
    assert screen.text("#hijri") == "1 Ramadan 1445"
    assert screen.card("ramadan") == (
        "Ramadan Taraweeh 20:30 Tomorrow Suhoor ends 04:30 Iftar 17:59"
    )
    screen.go_to("2024-03-11T04:00")
    assert screen.text("#next") == "Suhoor ends in 30 min 00 s"
    screen.go_to("2024-03-11T17:00")
    assert screen.text("#next") == "Iftar in 59 min 00 s"
    assert screen.card("ramadan") == "Ramadan Suhoor ends 04:30 Iftar 17:59 Taraweeh 20:30"


def test_eid_times_show_in_the_week_before(make_mosque, switch_on):
    screen = switch_on(make_mosque(eid=[{"at": "08:00"}, {"at": "09:30"}]), "2024-04-02T11:00")
    assert not screen.card("eid")
    screen.go_to("2024-04-03T11:00")
    assert screen.card("eid") == "Eid al-Fitr Wednesday 10 April 08:00 09:30"
    screen.go_to("2024-04-10T09:40")
    assert screen.state == "dark"
    screen.go_to("2024-04-10T11:00")
    assert (screen.state, screen.card("eid"), screen.card("ramadan")) == ("board", "", "")


def test_a_polar_day_shows_dashes_and_counts_to_what_there_is(make_mosque, switch_on):
    mosque = make_mosque(
        latitude=78.22,
        longitude=15.65,
        timezone="Europe/Oslo",
        calculation={"method": "mwl", "madhab": "standard", "polar_rule": "unresolved"},
        clock=12,
    )
    screen = switch_on(mosque, "2027-06-21T00:05")
    assert screen.row("maghrib") == "Maghrib – –"
    assert screen.text("#next-label") == "Dhuhr begins in"
    assert (screen.clock, screen.text("#clock-half")) == ("12:05", "am")


def test_notices_take_turns_keep_their_hours_and_stay_text(make_mosque, switch_on):
    later = {"text": "Lunch", "starts": "2027-09-21T11:00", "ends": "2027-09-21T12:00"}
    screen = switch_on(make_mosque(notices=[{"text": "<b>Hi</b>"}, later]), "2027-09-21T10:00")
    screen.lose_server()

    def shown_from(time):
        screen.go_to(f"2027-09-21T{time}")
        first = screen.text("#notice")
        screen.wait(seconds=12)
        return {first, screen.text("#notice")}

    assert shown_from("10:59") == {"<b>Hi</b>"}
    assert shown_from("11:00") == {"<b>Hi</b>", "Lunch"}
    assert shown_from("12:00") == {"<b>Hi</b>"}


def test_the_chime_rings_once_at_the_adhan_and_once_at_the_iqamah(make_mosque, switch_on):
    count_tones = """
        window.tones = 0;
        Object.defineProperty(AudioContext.prototype, "state", {value: "running"});
        OscillatorNode.prototype.start = () => { window.tones += 1; };
        OscillatorNode.prototype.stop = () => {};
    """
    mosque = make_mosque(own_times=TWO_DAYS, display={"chime": True})
    screen = switch_on(mosque, "2027-09-21T13:01", script=count_tones)
    for time, tones in [("16:29", 0), ("16:30", 1), ("16:30:01", 1), ("16:45", 2)]:
        screen.go_to(f"2027-09-21T{time}")
        assert screen.page.evaluate("tones") == tones
    change_mosque(mosque, {"display": {}}, action="display")
    screen.go_to("2027-09-21T18:00")
    screen.go_to("2027-09-21T18:30")
    assert screen.page.evaluate("tones") == 2


# Paints the board a second before each time, with the steps off so that none hides it.
READ_BOARDS = """async (wanted) => {
  const data = await (await fetch("data.json")).json();
  const painter = Waqt.Painter({fit() {}, turn() {}, measure() {}, isUpright() {}});
  const text = (cell) => cell.querySelector(".time")?.firstChild.data ?? null;
  return wanted.map(([row, at]) => {
    painter.paint(data, Waqt.stateAt(data, at - 1), {});
    const cells = document.getElementById("table").children[row + 1].children;
    return [text(cells[1]), text(cells[2])];
  });
}"""


@pytest.mark.parametrize("entry", [LONDON, REYKJAVIK], ids=["London", "Reykjavik"])
def test_the_screen_agrees_with_the_api_on_every_day_of_a_year(
    make_mosque, switch_on, client, entry
):
    prayers = ("fajr", "dhuhr", "asr", "maghrib", "isha")
    no_steps = {name: {"adhan": 0, "countdown": 0, "silence": 0, "dark": 0} for name in prayers}
    mosque = make_mosque(**entry, display={"steps": no_steps})
    screen = switch_on(mosque, "2027-01-01T00:00")
    days = client.get(f"/api/v1/mosques/{mosque.slug}/days/?from=2027-01-01&to=2027-12-31")
    wanted, expected = [], []
    for published in days.json()["days"]:
        for row, name in enumerate(("fajr", "sunrise", *prayers[1:])):
            begins, iqamah = published["begins"][name], published["iqamah"].get(name)
            wanted.append([row, datetime.fromisoformat(begins).timestamp()])
            expected.append([begins[11:16], iqamah and iqamah[11:16]])
    assert len(expected) == 365 * 6
    assert screen.page.evaluate(READ_BOARDS, wanted) == expected


def test_the_screen_follows_the_mosques_own_end_of_suhoor_and_adhan(make_mosque, switch_on):
    given = {
        "begins": {"fajr": "05:30"},
        "fast": {"suhoor_ends": "05:12"},
        "adhan": {"fajr": "05:41"},
        "iqamah": {"fajr": "05:55"},
    }
    screen = switch_on(make_mosque(own_times={"2027-02-10": given}), "2027-02-10T05:00")
    assert "Suhoor ends 05:12" in screen.card("ramadan")
    assert screen.text(".head") == "Begins Adhan Iqamah"
    assert screen.row("fajr") == "Fajr 05:30 05:41 05:55"
    for time, state, text in [
        ("05:01", "board", "Suhoor ends in 11 min 00 s"),
        ("05:02", "suhoor", "Suhoor ends in 10 min 00 s 05:12"),
        ("05:12", "suhoor", "Suhoor has ended Suhoor ends 05:12 Fajr · Iqamah 05:55"),
        ("05:15", "board", "Fajr begins in 15 min 00 s"),
        ("05:30", "board", "Fajr adhan in 11 min 00 s"),
        ("05:41", "adhan", "Adhan Fajr Begins 05:30 Iqamah 05:55"),
        ("05:45", "board", "Fajr iqamah in 10 min 00 s"),
    ]:
        screen.go_to(f"2027-02-10T{time}")
        assert screen.state == state
        assert text in screen.text()

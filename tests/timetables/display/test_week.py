"""The screen in a week with a changed iqamah, a combined pair, cancellations and a funeral."""

from tests.timetables.week import FRIDAY, HOSTILE, WEEK


def strip_in_turn(screen, turns):
    texts = set()
    for _ in range(turns):
        screen.wait(seconds=12)
        texts.add(screen.text("#notice"))
    return texts


def test_the_board_has_it_all_as_text(make_mosque, switch_on):
    screen = switch_on(make_mosque(**WEEK), f"{FRIDAY}T10:00")
    assert screen.row("asr") == "Asr 14:20 14:45 15:00"
    assert screen.row("isha") == "Isha 18:00 – 16:10 With Maghrib"
    assert screen.card("jumuah") == "Jumu’ah Friday 8 January Not held"
    assert screen.card("funeral") == f"Funeral prayer Today {HOSTILE} After Dhuhr · {HOSTILE}"
    assert strip_in_turn(screen, 3) == {
        f"{HOSTILE} Tomorrow 19:00 · {HOSTILE}",
        f"Jumu’ah · 12:40 Friday 15 January 2027 Khatib: {HOSTILE} · {HOSTILE} · {HOSTILE}",
        "Support the mosque example.org/give?a=1&b=2",
    }
    screen.go_to(f"{FRIDAY}T13:59")
    assert HOSTILE in screen.card("funeral")
    screen.go_to(f"{FRIDAY}T14:00")
    assert screen.card("funeral") == ""


def test_nothing_is_called_for_what_is_not_held_or_already_prayed(make_mosque, switch_on):
    screen = switch_on(make_mosque(**WEEK), f"{FRIDAY}T12:36")
    for time, state in [
        (f"{FRIDAY}T12:37", "board"),
        (f"{FRIDAY}T12:40", "board"),
        (f"{FRIDAY}T16:10", "silence"),
        (f"{FRIDAY}T16:25", "dark"),  # Isha, straight after Maghrib
        (f"{FRIDAY}T16:35", "board"),
    ]:
        screen.go_to(time)
        assert screen.state == state, time
    assert screen.text("#next").startswith("Fajr begins in")
    assert screen.row("isha").endswith("With Maghrib")
    screen.go_to(f"{FRIDAY}T18:01")
    assert screen.state == "board"
    screen.go_to("2027-01-09T07:00")
    assert screen.card("tomorrow").startswith("Tomorrow Iqamah Fajr Not held")
    for time in ("06:01", "06:17", "06:20"):
        screen.go_to(f"2027-01-10T{time}")
        assert screen.state == "board"
        assert screen.text("#next").startswith("Sunrise in")
    assert screen.row("fajr").endswith("Not held")

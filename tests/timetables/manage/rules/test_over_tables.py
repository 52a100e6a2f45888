"""A rule is changed while an uploaded table covers its days."""

from datetime import date, timedelta

import pytest

from mosques.actions import restore_revision
from mosques.models import Mosque
from mosques.mosque_file import dump_mosques, load_mosques
from tests.editing import change, confirm, form_data, text_of
from tests.examples import LONDON
from timetables.imports.storing import import_table, new_table
from timetables.store import read_days

MANAGE = "/manage/m/east-street/"
FROM_THE_20TH = {"prayer": "isha", "kind": "at", "at": "20:00", "first": "2027-01-20"}


def month(number, isha="19:15", year=2027):
    days = (date(year, number, 1) + timedelta(ahead) for ahead in range(28))
    return {
        str(day): {"iqamah": {"dhuhr": "13:00", "isha": isha}}
        | ({"jumuah": [{"iqamah": "13:10"}]} if day.weekday() == 4 else {})
        for day in days
    }


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(tables=[new_table(["january.csv"], month(1))])


def on(day):
    return read_days(Mosque.objects.get(), *[date.fromisoformat(day)] * 2)[0]


def iqamah(prayer, *days):
    return [f"{on(day).iqamah[prayer].at:%H:%M}" for day in days]


def review(client, page, **typed):
    data = form_data(client.get(MANAGE + page)) | typed
    return data, client.post(MANAGE + page, data)


def let_win(client, page, **typed):
    data, shown = review(client, page, **typed)
    assert "Use this instead of the table" in text_of(shown)
    assert client.post(MANAGE + page, data | {"over_tables": shown.context["token"]}).url


def test_one_tap_lets_the_change_win_on_its_days_alone_and_history_undoes_it(volunteer, mosque):
    let_win(volunteer, "iqamah/rule/", **FROM_THE_20TH)
    assert iqamah("isha", "2027-01-19", "2027-01-20") == ["19:15", "20:00"]
    assert iqamah("dhuhr", "2027-01-20") == ["13:00"]
    assert Mosque.objects.get().tables[0]["days"] == month(1)
    restore_revision(mosque, 1)
    assert iqamah("isha", "2027-01-20") == ["19:15"]


def test_the_five_boxes_and_jumuah_can_win_too(volunteer, mosque):
    let_win(volunteer, "iqamah/", dhuhr="13:45")
    assert (iqamah("dhuhr", "2027-01-20"), iqamah("isha", "2027-01-20")) == (["13:45"], ["19:15"])
    assert f"{on('2027-01-15').jumuah[0].iqamah:%H:%M}" == "13:10"
    let_win(volunteer, "occasions/jumuah/")
    assert [f"{held.iqamah:%H:%M}" for held in on("2027-01-15").jumuah] == ["13:45"]


def test_one_night_wins_over_a_repeating_table_in_one_year_only(volunteer, mosque):
    change(mosque, tables=[new_table(["old.csv"], month(1, year=2025), repeat=True)])
    let_win(volunteer, "iqamah/rule/", **FROM_THE_20TH, last="2027-01-20")
    assert iqamah("isha", "2027-01-20", "2027-01-21", "2028-01-20") == ["20:00", "19:15", "19:15"]


def test_a_later_upload_and_a_typed_time_still_come_first(volunteer, mosque):
    let_win(volunteer, "iqamah/rule/", **FROM_THE_20TH)
    import_table(mosque, new_table(["february.csv"], month(2, "19:45")))
    change(mosque, own_times={"2027-01-22": {"iqamah": {"isha": "21:00"}}})
    assert iqamah("isha", "2027-01-21", "2027-01-22", "2027-02-10") == ["20:00", "21:00", "19:45"]


def test_it_moves_with_the_mosque_file(volunteer, mosque):
    let_win(volunteer, "iqamah/", dhuhr="13:45")
    file = dump_mosques(Mosque.objects.all()).encode()
    mosque.delete()
    load_mosques(file)
    assert iqamah("dhuhr", "2027-01-20") == ["13:45"]


def test_a_rule_that_was_saved_hidden_can_win_later(volunteer, mosque):
    data, _ = review(volunteer, "iqamah/rule/", **FROM_THE_20TH)
    confirm(volunteer, f"{MANAGE}iqamah/rule/", data)
    assert iqamah("isha", "2027-01-20") == ["19:15"]
    win = f"?position={len(LONDON['iqamah'])}&do=win"
    assert win.replace("&", "&amp;") in volunteer.get(f"{MANAGE}iqamah/").text
    confirm(volunteer, f"{MANAGE}iqamah/rule/{win}", {"seen": 2, "opened": 2})
    assert iqamah("isha", "2027-01-19", "2027-01-20") == ["19:15", "20:00"]


def test_nothing_is_offered_where_no_table_is_in_the_way(volunteer, mosque):
    change(mosque, own_times={"2027-01-22": {"iqamah": {"fajr": "07:00"}}})
    _, shown = review(volunteer, "iqamah/", fajr="25")
    assert "Times typed by hand hide this change" in text_of(shown)
    assert "instead of the table" not in text_of(shown)

import pytest

from tests.editing import change, confirm, form_data, saved, submit, text_of

GRID = "/manage/m/east-street/days/"
BEGINS, FRIDAYS, RANGE = f"{GRID}?time=fajr", f"{GRID}?time=jumuah", f"{GRID}range/"
ASR_AT_THREE = {"iqamah": {"asr": "15:00"}}


def test_typed_times_are_saved_and_published(volunteer, mosque):
    submit(volunteer, GRID, **{"12-iqamah_asr": "3", "13-iqamah_isha": "٧:٣٠"})
    submit(volunteer, BEGINS, **{"12-fajr": "605"})
    assert saved(mosque, "own_times") == {
        "2027-01-12": {"begins": {"fajr": "06:05"}, **ASR_AT_THREE},
        "2027-01-13": {"iqamah": {"isha": "19:30"}},
    }
    today = volunteer.get("/api/v1/mosques/east-street/today/").json()["today"]
    assert today["iqamah"]["fajr"] == "2027-01-12T06:25:00+00:00"


def test_an_emptied_box_clears_its_time_and_no_other(volunteer, mosque):
    change(
        mosque,
        clock=12,
        own_times={f"2027-{day}": ASR_AT_THREE for day in ("01-05", "01-06", "02-05")},
    )
    submit(volunteer, GRID, **{"5-iqamah_asr": ""})
    assert saved(mosque, "own_times") == {"2027-01-06": ASR_AT_THREE, "2027-02-05": ASR_AT_THREE}


def test_each_box_shows_where_its_time_comes_from(volunteer, mosque):
    table = {"days": {"2027-01-01": {"iqamah": {"fajr": "06:45", "asr": "14:45"}}}}
    change(mosque, tables=[table], own_times={"2027-01-01": ASR_AT_THREE})
    fajr, dhuhr, asr, *_ = volunteer.get(GRID).context["form"].rows[0].cells
    assert [cell.origin for cell in (fajr, dhuhr, asr)] == ["table", "rule", "own"]
    assert (asr.box.value(), asr.box.field.widget.attrs["placeholder"]) == ("15:00", "14:45")


def test_one_bad_box_is_named_and_all_typing_is_kept(volunteer, mosque):
    response = submit(volunteer, GRID, **{"3-iqamah_asr": "3:75", "4-iqamah_asr": "315"})
    assert "3 January: Asr iqamah: “3:75” is not a time." in text_of(response)
    assert form_data(response)["4-iqamah_asr"] == "315"
    assert saved(mosque, "own_times") == {}


def test_a_month_beyond_the_year_ahead_is_reviewed_too(volunteer):
    address = f"{GRID}?date=2029-03-01"
    data = form_data(volunteer.get(address)) | {"9-iqamah_dhuhr": "1115"}
    text = text_of(volunteer.post(address, data))
    assert "Dhuhr iqamah is earlier on 1 day, by 135 minutes. 9 Mar 2029" in text
    assert "Dhuhr iqamah is before the prayer begins." in text


def test_two_admins_edits_to_different_times_merge(volunteer, mosque):
    change(mosque, own_times={"2027-01-04": ASR_AT_THREE})
    data = form_data(volunteer.get(GRID)) | {"5-iqamah_isha": "8"}
    change(mosque, own_times={"2027-01-05": ASR_AT_THREE})
    confirm(volunteer, GRID, data)
    assert saved(mosque, "own_times") == {
        "2027-01-05": {"iqamah": {"asr": "15:00", "isha": "20:00"}}
    }


def test_two_admins_edits_to_one_time_conflict_and_a_retry_keeps_the_rest(volunteer, mosque):
    data = form_data(volunteer.get(GRID)) | {"5-iqamah_asr": "315"}
    change(mosque, own_times={"2027-01-05": ASR_AT_THREE, "2027-01-06": ASR_AT_THREE})
    response = confirm(volunteer, GRID, data)
    assert "changed this while you were editing" in text_of(response)
    confirm(volunteer, GRID, form_data(response))
    assert saved(mosque, "own_times") == {
        "2027-01-05": {"iqamah": {"asr": "15:15"}},
        "2027-01-06": ASR_AT_THREE,
    }


def test_typing_over_one_jumuah_keeps_that_fridays_others(volunteer, mosque):
    first = {"khutbah": "12:30", "iqamah": "13:00"}
    change(mosque, jumuah=[first, {"khutbah": "13:30"}])
    submit(volunteer, FRIDAYS, **{"15-khutbah-2": "145"})
    assert saved(mosque, "own_times") == {"2027-01-15": {"jumuah": [first, {"khutbah": "13:45"}]}}
    submit(volunteer, FRIDAYS, **dict.fromkeys(["15-khutbah-1", "15-iqamah-1", "15-khutbah-2"], ""))
    assert saved(mosque, "own_times") == {}


def test_a_range_is_typed_across_new_year_and_cleared_again(volunteer, mosque):
    days = {"first": "2027-12-30", "last": "2028-01-01"}
    submit(volunteer, RANGE, **days | {"name": "iqamah_asr", "at": "3"})
    assert saved(mosque, "own_times") == dict.fromkeys(
        ["2027-12-30", "2027-12-31", "2028-01-01"], ASR_AT_THREE
    )
    submit(volunteer, RANGE, **days | {"first": "2027-12-31", "name": "all", "do": "clear"})
    assert saved(mosque, "own_times") == {"2027-12-30": ASR_AT_THREE}


def test_a_ranges_jumuah_falls_on_its_fridays(volunteer, mosque):
    submit(volunteer, RANGE, last="2027-01-22", name="jumuah", khutbah="1")
    held = {"jumuah": [{"khutbah": "13:00"}]}
    assert saved(mosque, "own_times") == {"2027-01-15": held, "2027-01-22": held}


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"last": "2027-01-01"}, "The last day is before the first."),
        ({"last": "2029-01-01"}, "Choose a year or less."),
        ({"name": "all"}, "Choose one prayer."),
        ({"name": "jumuah", "last": "2027-01-13"}, "There is no Friday"),
        ({"at": ""}, "This field is required."),
    ],
)
def test_a_faulty_range_is_refused(volunteer, typed, message):
    assert message in text_of(submit(volunteer, RANGE, **{"name": "asr", "at": "3"} | typed))


@pytest.mark.parametrize("path", ["", "range/", "why/"])
@pytest.mark.parametrize(
    ("day", "status"),
    [("1901-01-01", 200), ("2199-12-31", 200), ("2200-01-01", 404), ("2027-02-30", 404)],
)
def test_dates_are_served_or_not_found(volunteer, path, day, status):
    assert volunteer.get(f"{GRID}{path}?date={day}").status_code == status


def test_an_end_of_suhoor_is_typed_explained_and_told_in_the_history(volunteer, mosque):
    change(mosque, own_times={"2027-01-15": {"begins": {"fajr": "06:00"}}})
    page = "/manage/m/east-street/days/?time=suhoor_ends"
    late = submit(volunteer, page, **{"15-suhoor_ends": "6:10"})
    assert "Suhoor cannot end after Fajr begins, at 06:00." in text_of(late)
    submit(volunteer, page, **{"15-suhoor_ends": "545"})
    assert saved(mosque, "own_times")["2027-01-15"]["fast"] == {"suhoor_ends": "05:45"}
    why = volunteer.get("/manage/m/east-street/days/why/?date=2027-01-15")
    assert "End of suhoor 05:45 Typed by hand." in text_of(why)
    assert "Without that, it would be: 06:00" in text_of(why)
    assert "End of suhoor: 15 Jan 2027" in text_of(volunteer.get("/manage/m/east-street/history/"))


def test_only_a_mosque_with_adhans_of_its_own_has_a_tab_for_them(volunteer, mosque):
    page = "/manage/m/east-street/days/"
    assert "Adhan" not in text_of(volunteer.get(page))
    submit(volunteer, f"{page}range/", name="adhan_dhuhr", at="1:15")
    assert saved(mosque, "own_times")["2027-01-12"] == {"adhan": {"dhuhr": "13:15"}}
    assert "Adhan" in text_of(volunteer.get(page))

"""No form publishes a Maghrib before sunset without a tick."""

import pytest
from django.urls import reverse

from tests.editing import change, form_data, saved, submit, text_of
from timetables.manage.tables.stored import table_key

EARLY = {"method": "mwl", "madhab": "hanafi", "adjustments": {"maghrib": -10}}
REFUSAL = "To publish a Maghrib before sunset, tick the box"


def address(name, *more):
    return reverse(f"manage:{name}", args=["east-street", *more])


@pytest.mark.parametrize(
    ("page", "typed"),
    [
        (address("calculation"), {"adjust_maghrib": "-10"}),
        (address("calculation"), {"reference_point": "51.5, 1.2"}),
        # In London the Sun sets at 16:19 on 15 January.
        (address("grid") + "?time=fajr", {"15-maghrib": "4:15"}),
        (address("grid_range"), {"name": "maghrib", "at": "16:00"}),
    ],
)
def test_a_form_saves_an_early_maghrib_only_with_the_tick(volunteer, mosque, page, typed):
    refused = submit(volunteer, page, **typed)
    assert REFUSAL in text_of(refused)
    assert "Maghrib is before the Sun sets." in text_of(refused)
    assert saved(mosque, "revision") == 1
    again = dict(refused.context["typed"]) | {"confirm": refused.context["token"]}
    volunteer.post(page, again | {"before_sunset": "1"})
    assert saved(mosque, "revision") == 2


def test_moving_a_mosque_west_of_its_typed_times_needs_the_tick(volunteer, mosque):
    change(mosque, own_times={"2027-01-15": {"begins": {"maghrib": "16:22"}}})
    page = address("place") + "?at=51.45,-2.59"
    assert REFUSAL in text_of(submit(volunteer, page))


def test_other_warnings_need_no_tick(volunteer, mosque):
    page = address("calculation")
    review = volunteer.post(page, form_data(volunteer.get(page)) | {"adjust_dhuhr": "-15"})
    assert "Dhuhr is before the Sun passes" in text_of(review)
    assert "before_sunset" not in review.text


def test_restoring_an_early_maghrib_needs_the_tick(volunteer, mosque):
    usual = mosque.calculation
    change(change(mosque, calculation=EARLY), calculation=usual)
    assert REFUSAL in text_of(volunteer.post(address("restore", 2), {"seen": 3}))
    assert saved(mosque, "calculation") == usual
    volunteer.post(address("restore", 2), {"seen": 3, "before_sunset": "1"})
    assert saved(mosque, "calculation") == EARLY


def test_repeating_an_old_table_with_an_early_maghrib_asks_on_a_page_of_its_own(volunteer, mosque):
    table = {"days": {"2026-01-15": {"begins": {"maghrib": "16:15"}}}}
    change(mosque, tables=[table])
    page = address("change_table", table_key(table))
    assert 'name="do" value="repeat"' in volunteer.post(page, {"do": "repeat"}).text
    assert saved(mosque, "revision") == 2
    volunteer.post(page, {"do": "repeat", "confirm": "1", "before_sunset": "1"})
    assert saved(mosque, "tables")[0]["repeat"]


def test_an_upload_with_an_early_maghrib_needs_the_tick(volunteer, mosque):
    # The Sun sets at 16:19, 16:21 and 16:22.
    text = "Date,Maghrib\n2027-01-15,16:15\n2027-01-16,16:17\n2027-01-17,16:18"
    page = volunteer.post(address("tables"), {"text": text}).url
    confirming = {"confirm": volunteer.post(page).context["token"]}
    assert REFUSAL in text_of(volunteer.post(page, confirming))
    assert saved(mosque, "revision") == 1
    volunteer.post(page, confirming | {"before_sunset": "1"})
    assert saved(mosque, "revision") == 2

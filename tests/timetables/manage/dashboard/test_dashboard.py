import re
from datetime import UTC, date, datetime

import pytest
import time_machine
from django.urls import reverse

from mosques.plan import plan_of
from tests.editing import change, text_of
from timetables.manage.dashboard.chart import Chart
from timetables.review import Outlook

PAGE = "/manage/m/east-street/"
MAKKAH = {"latitude": 21.42, "longitude": 39.83, "timezone": "Asia/Riyadh"}


def test_a_sound_mosque_sees_todays_times_and_no_warning(volunteer, mosque):
    change(mosque, **MAKKAH)
    text = text_of(volunteer.get(PAGE))
    assert "Today Tue 12 Jan Tomorrow Wed 13 Jan" in text
    assert "13:30" in text
    assert "Nothing needs your attention." in text


def test_a_warning_has_its_dates_and_leads_to_the_fix_and_the_reason(volunteer, mosque):
    early = {"iqamah": {"dhuhr": "12:00"}}
    change(mosque, **MAKKAH, own_times={"2027-03-01": early, "2027-03-02": early})
    response = volunteer.get(PAGE)
    assert "Dhuhr iqamah is before the prayer begins. 1 Mar – 2 Mar 2027" in text_of(response)
    assert f"{PAGE}days/?date=2027-03-01&amp;time=iqamah_dhuhr#day-1" in response.text
    assert f"{PAGE}days/why/?date=2027-03-01#iqamah_dhuhr" in response.text


def test_only_an_owner_is_offered_to_publish(volunteer, mosque, owner):
    change(mosque, public=False)
    assert "Only your team can see your times." in text_of(volunteer.get(PAGE))
    assert 'name="public"' not in volunteer.get(PAGE).text
    volunteer.force_login(owner)
    assert 'name="public"' in volunteer.get(PAGE).text


def test_the_hijri_button_comes_near_a_months_end(volunteer, editor):
    assert "Ramadan begins tomorrow" not in text_of(volunteer.get(PAGE))
    with time_machine.travel(datetime(2027, 2, 7, 18, tzinfo=UTC)):
        volunteer.force_login(editor)
        assert "Ramadan begins tomorrow" in text_of(volunteer.get(PAGE))


@pytest.mark.parametrize("latitude", [69.65, 90, -90])
def test_days_without_times_leave_gaps_in_the_chart(volunteer, mosque, latitude):
    change(mosque, latitude=latitude)
    response = volunteer.get(PAGE)
    assert "Sunrise has no time" in text_of(response)
    assert not re.search(r"\bnan\b", response.text)
    assert "The Sun does not" in text_of(volunteer.get(f"{PAGE}days/why/"))


def test_the_midnight_sun_is_drawn_as_day(mosque):
    plan = plan_of(change(mosque, latitude=69.65))
    _name, outline = next(Chart(Outlook.of(plan, date(2027, 1, 1)), [], 24).bands())
    start, stop = map(int, re.match(r"M(\d+) -?\d+H(\d+)", outline).groups())
    assert 130 < start < 172 < stop < 215  # around 21 June


def test_the_chart_draws_a_fixed_iqamah_level_through_the_clock_changes(mosque):
    plan = plan_of(change(mosque, iqamah=[{"prayer": "dhuhr", "at": "13:30"}]))
    chart = Chart(Outlook.of(plan, date(2027, 1, 1)), [], 24)
    numbers = [int(number) for number in chart.iqamahs().removeprefix("M").split()]
    assert numbers[::2] == list(range(366))
    assert set(numbers[1::2]) == {13 * 60 + 30}
    # 8 February is 38 days into the year, and Ramadan 1448 has 29 days.
    assert chart.ramadan() == [(f"{38 / 365:.2%}", f"{29 / 365:.2%}")]


def test_berlins_overview_tells_of_its_short_nights_and_offers_the_other_rules(volunteer, mosque):
    change(mosque, latitude=52.5186, longitude=13.4092, timezone="Europe/Berlin", iqamah=[])
    overview = volunteer.get("/manage/m/east-street/")
    assert "Isha and Fajr come within an hour of each other." in text_of(overview)
    rules = reverse("manage:calculation", args=[mosque.slug])
    assert f'href="{rules}#night-options">See the other rules' in overview.text
    assert "A seventh of the night" in text_of(volunteer.get(rules))

from datetime import date, time

import pytest
from django.forms import ValidationError

from mosques.models import Mosque
from timetables.manage.editing.clocks import read_clock, usual_hour

LONDON = Mosque(longitude=-0.13, timezone="Europe/London")
KASHGAR = Mosque(longitude=75.99, timezone="Asia/Shanghai")
TROMSO = Mosque(longitude=18.96, timezone="Europe/Oslo")
APIA = Mosque(longitude=-171.77, timezone="Pacific/Apia")


def read(text, name, mosque=LONDON):
    return f"{read_clock(text, usual_hour(mosque, name, date(2027, 1, 19))):%H:%M}"


@pytest.mark.parametrize(
    "text",
    [
        *["5:30", "05:30", "530", "0530", "5.30", "5,30", "5 30", " 17:30 ", "1730", "17h30"],
        *["5.30 pm", "5:30PM", "530p", "5:30 p.m.", "5:30\xa0pm", "17:30 pm"],
        *["٥:٣٠", "۵۳۰", "٥٫٣٠ م", "৫:৩০", "\u200f5:30\u200e", "５：３０"],
    ],
)
def test_a_time_may_be_typed_in_many_ways(text):
    assert read(text, "asr") == "17:30"


@pytest.mark.parametrize(
    ("mosque", "name", "text", "expected"),
    [
        (LONDON, "fajr", "5:30", "05:30"),
        (LONDON, "fajr", "12:55", "00:55"),
        (LONDON, "dhuhr", "11:58", "11:58"),
        (LONDON, "dhuhr", "12:30", "12:30"),
        (LONDON, "dhuhr", "1", "13:00"),
        (LONDON, "isha", "5:35", "17:35"),
        (LONDON, "isha", "12:10", "00:10"),
        (LONDON, "isha", "1:05", "01:05"),
        (LONDON, "isha", "24:00", "00:00"),
        (LONDON, "asr", "5:30 am", "05:30"),
        (LONDON, "dhuhr", "12:05 am", "00:05"),
        (KASHGAR, "sunrise", "10:15", "10:15"),
        (KASHGAR, "isha", "12:30", "00:30"),
        (TROMSO, "maghrib", "1:07", "13:07"),
        (TROMSO, "asr", "11:58", "11:58"),
        (APIA, "fajr", "4:50", "04:50"),
    ],
)
def test_the_prayer_settles_a_bare_twelve_hour_time(mosque, name, text, expected):
    assert read(text, name, mosque) == expected


@pytest.mark.parametrize(
    "text",
    ["soon", "5:3", "5:60", "25:00", "53", "17:30 am", "5:30 xm", "-5:30", "5:30:15", "12345"],
)
def test_what_is_no_time_is_refused_by_name(text):
    with pytest.raises(ValidationError) as refusal:
        read(text, "asr")
    assert text in refusal.value.messages[0]


def test_every_minute_of_the_day_reads_back_from_either_clock():
    for minutes in range(24 * 60):
        at = time(*divmod(minutes, 60))
        assert read_clock(f"{at:%I:%M %p}", usual_hour=3) == at
        assert read_clock(f"{at:%H:%M}", usual_hour=minutes / 60) == at

"""Page, JSON, CSV, workbook, PDF and calendar give the same minute on every day of a year."""

import re
from datetime import date, datetime, timedelta

import pytest

from tests.examples import LONDON, REYKJAVIK
from tests.timetables.exports.reading import (
    OCCASIONS,
    csv_rows,
    events,
    printed,
    printed_days,
    worksheet,
)
from tests.timetables.pages.reading import at

PRAYERS = ("fajr", "dhuhr", "asr", "maghrib", "isha")
SHOWN = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")


@pytest.fixture(params=[LONDON, REYKJAVIK], ids=["London", "Reykjavik"])
def home(request, make_mosque):
    return make_mosque(**request.param | OCCASIONS).get_absolute_url()


@pytest.fixture
def days(client, home):
    with at("2027-01-01 12:00"):
        feed = f"/api/v1/mosques/{home.split('/')[2]}/days/?from=2027-01-01&to=2027-12-31"
        days = client.get(feed).json()["days"]
        assert len(days) == 365
        yield days


def of_month(days, month):
    return [day for day in days if int(day["date"][5:7]) == month]


def clock(iso):
    return iso[11:16] if iso else ""


def test_the_month_pages_agree_with_the_json(client, home, days):
    def expected(day):
        for name in SHOWN:
            yield day["begins"][name]
            if name == "dhuhr" and day["jumuah"]:
                yield from (held["khutbah"] for held in day["jumuah"])
            elif name in PRAYERS:
                yield day["iqamah"][name]

    for month in range(1, 13):
        page = client.get(f"{home}2027/{month:02}/").text
        rows = [row for row in page.split("<tr") if 'scope="row"' in row]
        assert [re.findall(r'<time datetime="(.*?)">(.*?)<', row) for row in rows] == [
            [(iso, clock(iso)) for iso in expected(day)] for day in of_month(days, month)
        ]


def test_the_spreadsheets_agree_with_the_json(client, home, days):
    def expected(day):
        jumuah = day["jumuah"] or [{"khutbah": None, "iqamah": None}] * 2
        times = {f"{n}_begins" if n in PRAYERS else n: iso for n, iso in day["begins"].items()}
        times |= {f"{name}_iqamah": iso for name, iso in day["iqamah"].items()}
        for number, held in enumerate(jumuah, 1):
            times |= {f"jumuah_{number}_{part}": iso for part, iso in held.items()}
        times["taraweeh"] = day["taraweeh"]
        times["middle_of_night"], times["last_third"] = day["sunnah"].values()
        return {"date": day["date"]} | {name: clock(iso) for name, iso in times.items()}

    rows = csv_rows(client.get(f"{home}2027.csv"))
    assert [{name: row[name] for name in expected(days[0])} for row in rows] == [
        expected(day) for day in days
    ]

    def written(value):
        if isinstance(value, datetime):
            return f"{value:%Y-%m-%d}"
        return value if isinstance(value, str) else f"{value:%H:%M}" if value is not None else ""

    header, *lines = worksheet(client.get(f"{home}2027.xlsx")).values
    assert [dict(zip(header, map(written, line), strict=True)) for line in lines] == rows


def test_the_pdfs_agree_with_the_json(client, home, days):
    def marked(day, iso, estimated=False):
        return clock(iso) + "*" * estimated + "+1" * (iso[:10] > day["date"])

    def expected(day):
        for name in SHOWN:
            yield marked(day, day["begins"][name], name in day["estimated"])
            if name == "dhuhr" and day["jumuah"]:
                yield "Jumu’ah"
            elif name in PRAYERS:
                yield marked(day, day["iqamah"][name])

    for month in range(1, 13):
        pdf = client.get(f"{home}2027/{month:02}.pdf")
        assert printed_days(pdf) == {
            int(day["date"][8:]): list(expected(day)) for day in of_month(days, month)
        }
        assert "13:40/14:0014:30/14:50" in printed(pdf).replace(" ", "")


@pytest.mark.parametrize("times", ["begins", "iqamah"])
def test_the_calendar_agrees_with_the_json(client, home, days, times):
    def expected(day):
        held = {name: day[times][name] for name in PRAYERS}
        if times == "iqamah":
            held = {f"{name}-iqamah": iso for name, iso in held.items()}
            held |= {f"jumuah-{n}": each["khutbah"] for n, each in enumerate(day["jumuah"], 1)}
            held |= {f"eid-{n}": each["at"] for n, each in enumerate(day["eid"], 1)}
            if day["jumuah"]:
                del held["dhuhr-iqamah"]
        return {f"{day['date'].replace('-', '')}-{key}": iso for key, iso in held.items()}

    found = {}
    for step in range(6):
        with at(f"{date(2027, 1, 1) + timedelta(65 * step)} 12:00"):
            for event in events(client.get(f"{home}calendar.ics?times={times}")):
                found[event["uid"].partition("@")[0]] = event.start
    assert {key: start.timestamp() for key, start in found.items() if key[:4] == "2027"} == {
        key: datetime.fromisoformat(iso).timestamp()
        for day in days
        for key, iso in expected(day).items()
    }

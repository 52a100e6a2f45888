"""A mosque is published in few taps on a phone, counted from the admin's first page."""

from datetime import UTC, date, datetime, timedelta

import pytest
from adhanpy.calculation import CalculationMethod, CalculationParameters
from adhanpy.calculation.Madhab import Madhab
from adhanpy.PrayerTimes import PrayerTimes
from django.test import Client
from playwright.sync_api import expect

from engine.zones import get_zone
from mosques.models import Mosque
from tests.examples import PASSWORD

PATIENCE_MS = 60_000
LEEDS = (53.7965, -1.5478)


class Thumb:
    """Counts each tap, a box's included. Typing is not counted."""

    def __init__(self, page):
        self.page, self.taps = page, 0

    def tap(self, role, name):
        self.taps += 1
        self.page.get_by_role(role, name=name).first.click()

    def go(self, role, name):
        with self.page.expect_navigation():
            self.tap(role, name)

    def type(self, role, name, text):
        self.taps += 1
        self.page.get_by_role(role, name=name).first.fill(text)

    def name_the_mosque(self, button):
        self.go("link", "Set up a mosque")
        self.type("textbox", "The mosque’s name", "Masjid <b>Noor</b>")
        self.go("button", button)
        self.type("searchbox", "Town", "Leeds")
        self.go("link", "Leeds")
        self.go("button", "Next")


@pytest.fixture
def thumb(new_page, live_server, django_user_model, time_machine):
    # Far ahead, since the browser keeps the real date and would drop cookies that expire before it.
    time_machine.move_to(datetime(2071, 1, 2, 9, tzinfo=UTC))  # a Friday
    client = Client()
    client.force_login(
        django_user_model.objects.create_user("a@example.org", PASSWORD, may_add_mosques=True)
    )
    page = new_page()
    page.set_default_timeout(PATIENCE_MS)
    cookies = client.cookies.items()
    page.context.add_cookies(
        [{"name": n, "value": c.value, "url": live_server.url} for n, c in cookies]
    )
    page.goto("/manage/")
    return Thumb(page)


def published_day(day):
    slug = Mosque.objects.published().get(name="Masjid <b>Noor</b>").slug
    return Client().get(f"/api/v1/mosques/{slug}/days/", {"from": day}).json()["days"][0]


def test_five_iqamahs_and_two_jumuahs_in_20_taps(thumb):
    thumb.name_the_mosque("Next")
    thumb.tap("radio", "Hanafi")
    thumb.go("button", "Next")
    typed = {"Fajr": "7:15", "Dhuhr": "1.00", "Asr": "2:45", "Maghrib": "5", "Isha": "7:30"}
    for name, text in (typed | {"Jumu’ah 1": "12:30", "Jumu’ah 2": "1:30"}).items():
        thumb.type("textbox", name, text)
    thumb.go("button", "Next")
    expect(thumb.page.get_by_text("Fajr iqamah is after the prayer’s time")).to_be_visible()
    thumb.go("button", "Publish")

    assert thumb.taps <= 20
    thursday, friday = published_day("2071-01-01"), published_day("2071-01-02")
    fixed = [thursday["iqamah"][name][11:16] for name in ("fajr", "dhuhr", "asr", "isha")]
    assert fixed == ["07:15", "13:00", "14:45", "19:30"]
    assert [held["khutbah"][11:16] for held in friday["jumuah"]] == ["12:30", "13:30"]
    expect(thumb.page.get_by_role("link", name="Invite someone to help")).to_be_visible()
    thumb.go("link", "Put the times on a screen")
    thumb.go("link", "Pair a TV")
    expect(thumb.page.get_by_label("Code on the TV")).to_be_visible()
    thumb.page.goto("/manage/")
    thumb.go("button", "Hide")
    expect(thumb.page.get_by_text("What to do next")).to_have_count(0)


def printed(day):
    """A day's beginnings by another program, with Karachi's angles and the Hanafi Asr."""
    recipe = CalculationParameters(method=CalculationMethod.KARACHI)
    recipe.madhab = Madhab.HANAFI
    noon = datetime(day.year, day.month, day.day, 12)
    times = PrayerTimes(LEEDS, noon, None, recipe, time_zone=get_zone("Europe/London"))
    return [getattr(times, name) for name in ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")]


def test_from_a_file_in_12_taps_with_no_question_about_a_method(thumb):
    rows = ["Date,Fajr,Sunrise,Dhuhr,Asr,Maghrib,Isha,Dhuhr iqamah"]
    for day in (date(2071, 1, 1) + timedelta(number) for number in range(59)):
        rows.append(",".join([str(day), *(f"{at:%H:%M}" for at in printed(day)), "13:15"]))
    file = {"name": "times.csv", "mimeType": "text/csv", "buffer": "\n".join(rows).encode()}

    thumb.name_the_mosque("I have a timetable")
    thumb.taps += 2  # the button, and the file in the phone's list
    thumb.page.get_by_label("Choose one or more files").set_input_files(file)
    thumb.go("button", "Preview")
    thumb.taps += 1
    with thumb.page.expect_navigation():
        thumb.page.locator("button[name=confirm]").first.click()
    expect(thumb.page.get_by_role("radio")).to_have_count(0)
    thumb.go("button", "Publish")

    assert thumb.taps <= 12
    assert published_day("2071-01-10")["begins"]["fajr"][11:16] == rows[10].split(",")[1]
    # Beyond the table, its Asr and its iqamah carry on.
    later = published_day("2071-03-10")
    asr = datetime.fromisoformat(later["begins"]["asr"])
    assert abs(asr - printed(date(2071, 3, 10))[3]) <= timedelta(minutes=2)
    assert later["iqamah"]["dhuhr"][11:16] == "13:15"

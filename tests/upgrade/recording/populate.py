"""Fills an empty site as its users would have, with everything that an upgrade could lose.

scripts/record_release.py runs this on a release's code. It prints the secrets that the site's users
hold, which are in no database: their links, a session and the address of a waiting upload.
"""

import base64
import io
import json
from datetime import date, timedelta

import django
import time_machine
from PIL import Image

PASSWORD = "a long enough password"
BEGAN = "2027-01-11T09:00:00+00:00"

FAJR = {"prayer": "fajr", "after": 20, "round_to": 15, "hold": {"weekday": "fri"}}
DHUHR = {"prayer": "dhuhr", "at": "12:45"}
RULES = [
    FAJR,
    {"prayer": "fajr", "after": 15, "when": {"ramadan": True}},
    DHUHR,
    {"prayer": "dhuhr", "at": "13:30", "when": {"summer_time": True}},
    {"prayer": "asr", "after": 10, "round_to": 15, "hold": {"days": [1, 11, 21]}},
    {"prayer": "maghrib", "after": 5},
    {"prayer": "isha", "after": 10, "earliest": "19:30", "latest": "23:00"},
]
WEEKEND = {"prayer": "dhuhr", "at": "14:00", "when": {"weekdays": ["sat", "sun"]}}
JUMUAH = {"khutbah": "13:10", "iqamah": "13:30"}
CAR_PARK = {"text": "The car park is closed."}
LONDON = {
    "slug": "east-street",
    "name": "East Street Mosque",
    "latitude": 51.5074,
    "longitude": -0.1278,
    "timezone": "Europe/London",
    "calculation": {"method": "mwl", "madhab": "hanafi"},
    "public": False,
}
PRIVATE = {
    "slug": "masjid-sepi",
    "name": "Masjid Sepi مسجد",
    "latitude": 3.139,
    "longitude": 101.6869,
    "timezone": "Asia/Kuala_Lumpur",
    "calculation": {"method": "jakim", "madhab": "standard", "hijri_calendar": "tabular"},
    "iqamah": [{"prayer": "fajr", "before_sunrise": 40}, {"prayer": "isha", "with_maghrib": True}],
    "language": "id",
    "public": False,
}


def picture(colour):
    png = io.BytesIO()
    logo = Image.new("RGB", (24, 16), colour)
    logo.paste("white", (4, 4, 12, 12))
    logo.save(png, "PNG")
    return base64.b64encode(png.getvalue()).decode()


def days(first, count, times):
    """`times` gives a day's times from its position in the table."""
    start = date.fromisoformat(first)
    return {(start + timedelta(n)).isoformat(): times(n) for n in range(count)}


def clock(hour, minutes):
    return f"{hour + minutes // 60:02}:{minutes % 60:02}"


def ramadan_day(n):
    """With an Imsak, which a stored table must go on meaning."""
    begins = {"imsak": clock(5, 20 - 2 * n), "fajr": clock(5, 32 - 2 * n)}
    times = {"begins": begins | {"maghrib": clock(17, 6 + 2 * n)}, "iqamah": {"isha": "20:15"}}
    return times | ({"jumuah": [{"khutbah": "12:40", "iqamah": "13:00"}]} if n % 7 == 4 else {})


def edit_for_years(mosque, owner, editor, leaver, traveller):
    """More revisions than one page of History holds."""
    from mosques.actions import change_mosque, restore_revision
    from timetables.imports.storing import import_table, new_table

    def edit(action, by=editor, **fields):
        traveller.shift(timedelta(minutes=7))
        return change_mosque(mosque, fields, action=action, by=by)

    def upload(name, given, repeat=False):
        traveller.shift(timedelta(minutes=7))
        return import_table(mosque, new_table([name], given, repeat), by=editor)

    edit("iqamah", owner, iqamah=RULES)
    edit("publish", owner, public=True)
    edit("profile", owner, logo=picture("teal"), address="1 East Street", city="London")
    edit("jumuah", jumuah=[JUMUAH, JUMUAH, {"khutbah": {"after": 90}, "when": {"ramadan": True}}])
    edit("eid", eid=[{"after_sunrise": 45, "round_to": 30}, {"eid": "fitr", "at": "10:30"}])
    edit("taraweeh", leaver, taraweeh=[{"after": 15}])
    edit("notices", notices=[CAR_PARK])
    edit("notices", notices=[CAR_PARK, CAR_PARK])
    year = days("2026-01-01", 365, lambda n: {"iqamah": {"dhuhr": clock(13, 15 + n // 31)}})
    upload("year.xlsx", year, repeat=True)
    upload("رمضان.csv", days("2027-02-08", 29, ramadan_day))
    before_mistake = upload("spring.csv", days("2027-03-20", 20, lambda n: asr("17:45")))
    mistaken = upload("wrong.csv", days("2027-03-01", 9, lambda n: {"begins": {"isha": "21:00"}}))
    edit("tables", tables=before_mistake.tables)
    corrected = upload("corrected.csv", days("2027-03-28", 2, lambda n: asr("18:15")))
    assert len(mistaken.tables) == 4 and len(corrected.tables) == 3
    typed = {
        "2027-03-01": {"iqamah": {"fajr": "05:45"}, "begins": {"imsak": "04:31"}},
        "2027-03-12": {"jumuah": [{"khutbah": "12:30"}, {"iqamah": "14:15"}]},
        "2027-06-21": {"begins": {"isha": "00:10"}},
    }
    edit("own_times", own_times=typed)
    kept = edit("iqamah", iqamah=[*RULES, WEEKEND, WEEKEND])
    edit("profile", owner, logo=picture("maroon"), accent="#2f8f6b", clock=12)
    edit("calculation", calculation={"method": "isna", "madhab": "standard"})
    edit("iqamah", leaver, iqamah=[DHUHR, FAJR])
    edit("tables", tables=[])
    edit("profile", owner, logo="")
    restore_revision(mosque, kept.revision, by=owner)
    edit("profile", owner, logo=picture("navy"), phone="020 7946 0000", country="GB")
    edit("profile", owner, email="office@example.org", website="https://example.org/")
    calculation = {
        "method": "mwl",
        "madhab": "hanafi",
        "adjustments": {"maghrib": 3},
        "high_latitude_rule": "seventh_of_night",
    }
    edit("calculation", calculation=calculation)
    edit("hijri", calculation=calculation | {"hijri_month_starts": {"1448-10": "2027-03-10"}})
    edit("place", owner, reference_point={"latitude": 51.52, "longitude": -0.07})
    steps = {"fajr": {"countdown": 10}, "jumuah": {"dark": 45}}
    edit(
        "display", display={"theme": "plum", "second_language": "ar", "imsak": True, "steps": steps}
    )
    dated = {"text": "درس <b>التفسير</b>\nAfter Isha", "starts": "2027-01-01T00:00:00"}
    edit("notices", notices=[CAR_PARK, dated | {"ends": "2027-02-01T00:00:00"}, CAR_PARK])


def asr(at):
    return {"iqamah": {"asr": at}}


def populate(traveller):
    from django.test import Client

    from mosques import accounts, team
    from mosques.actions import change_mosque, create_mosque
    from mosques.links import issue_link
    from mosques.models import Purpose, Role, User
    from timetables.manage.tables import pending
    from waqt_site.demo import add_demo

    def account(name, **fields):
        return User.objects.create_user(f"{name}@example.org", PASSWORD, **fields)

    add_demo()
    operator = account("operator", is_superuser=True)
    owner = account("owner", may_add_mosques=True)
    editor, leaver, outsider = account("editor"), account("leaver"), account("outsider")
    account("closed", is_active=False)
    accounts.change_account(editor, name="أمين المسجد")

    mosque = create_mosque(LONDON, by=owner)
    team.add_member(mosque, editor, Role.EDITOR)
    edit_for_years(mosque, owner, editor, leaver, traveller)
    accounts.delete_account(leaver)

    # Its table is its own, and its logo is one that the other mosque once had.
    private = create_mosque(PRIVATE | {"logo": picture("teal")}, by=outsider)
    table = {"name": "jadual.csv", "days": days("2027-03-01", 31, lambda n: asr("16:50"))}
    change_mosque(private, {"tables": [table]}, action="import", by=outsider)

    browser = Client()
    browser.force_login(editor, "django.contrib.auth.backends.ModelBackend")
    sheet = b"Date,Dhuhr iqamah\n2027-05-01,14:05\n2027-05-02,14:05\n2027-05-03,14:10\n"
    return {
        "password": PASSWORD,
        "session": browser.cookies["sessionid"].value,
        "upload": str(pending.keep(mosque, [("may.csv", sheet)])),
        "links": {
            "team": team.invite(mosque, Role.EDITOR, by=owner, label="The caretaker"),
            "new_mosque": issue_link(Purpose.NEW_MOSQUE, by=operator, label="The next town"),
            "password": issue_link(Purpose.PASSWORD, by=operator, user=outsider),
        },
    }


if __name__ == "__main__":
    django.setup()
    with time_machine.travel(BEGAN) as traveller:
        print(json.dumps(populate(traveller), indent=2))

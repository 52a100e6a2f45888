"""What real mosques do, as rules that fill the form. The first of a list is its plain new rule."""

from dataclasses import dataclass

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from timetables.manage.rules.lists import Item


@dataclass(frozen=True)
class Pattern:
    title: Promise | str
    item: Item


def _quarters(prayer: str, **more: object) -> Item:
    return {"prayer": prayer, "after": 10, "round_to": 15, "hold": {"weekday": "fri"}, **more}


def _dhuhr(at: str, when: Item) -> Item:
    return {"prayer": "dhuhr", "at": at, "when": when}


_RAMADAN = {"ramadan": True}
_HIGH_SUMMER = {"from": "05-15", "to": "07-31"}

PATTERNS: dict[str, dict[str, Pattern]] = {
    "iqamah": {
        "": Pattern("", {"prayer": "fajr", "after": 10}),
        "weekly": Pattern(_("Quarter hours, changing every week"), _quarters("asr")),
        "fortnightly": Pattern(
            _("Changing every two weeks"), _quarters("asr", hold={"weekday": "fri", "weeks": 2})
        ),
        "ten-days": Pattern(
            _("Changing three times a month"), _quarters("asr", hold={"days": [1, 11, 21]})
        ),
        "half-month": Pattern(
            _("Changing twice a month"), _quarters("asr", hold={"days": [1, 16]})
        ),
        "maghrib": Pattern(
            _("Maghrib straight after the adhan"), {"prayer": "maghrib", "after": 3}
        ),
        "summer-dhuhr": Pattern(_("A summer Dhuhr"), _dhuhr("13:45", {"summer_time": True})),
        "winter-dhuhr": Pattern(
            _("A winter Dhuhr, by date"), _dhuhr("13:00", {"from": "11-01", "to": "03-15"})
        ),
        "weekend": Pattern(
            _("Another time at weekends"), _dhuhr("14:00", {"weekdays": ["sat", "sun"]})
        ),
        "holiday": Pattern(
            _("Another time in the holidays"), _dhuhr("14:00", {"from": "12-24", "to": "01-01"})
        ),
        "isha-earliest": Pattern(_("Isha not too early"), _quarters("isha", earliest="19:30")),
        "fajr-latest": Pattern(_("Fajr not too late"), _quarters("fajr", latest="06:30")),
        "before-sunrise": Pattern(
            _("Fajr counted back from sunrise"),
            {"prayer": "fajr", "before_sunrise": 30, "round_to": 5},
        ),
        "ramadan-fajr": Pattern(
            _("An early Fajr in Ramadan"), {"prayer": "fajr", "after": 10, "when": _RAMADAN}
        ),
        "ramadan-maghrib": Pattern(
            _("Time for iftar in Ramadan"), {"prayer": "maghrib", "after": 12, "when": _RAMADAN}
        ),
        "summer-isha": Pattern(
            _("Isha without delay in summer"), {"prayer": "isha", "after": 0, "when": _HIGH_SUMMER}
        ),
        "combined": Pattern(
            _("Isha with Maghrib in summer"),
            {"prayer": "isha", "with_maghrib": True, "when": _HIGH_SUMMER},
        ),
    },
    "adhan": {"": Pattern("", {"prayer": "dhuhr", "before_iqamah": 15})},
    "jumuah": {
        "": Pattern("", {"khutbah": "13:15", "iqamah": "13:45"}),
        "summer": Pattern(
            _("A summer Jumu’ah"),
            {"khutbah": "13:30", "iqamah": "14:00", "when": {"summer_time": True}},
        ),
        "winter": Pattern(
            _("A winter Jumu’ah"),
            {"khutbah": "12:30", "iqamah": "13:00", "when": {"summer_time": False}},
        ),
        "following": Pattern(
            _("Jumu’ah that follows Dhuhr"),
            {"khutbah": {"after": 5}, "iqamah": {"after": 35}, "round_to": 5},
        ),
    },
    "eid": {"": Pattern("", {"after_sunrise": 45, "round_to": 15})},
    "taraweeh": {"": Pattern("", {"after": 15})},
}

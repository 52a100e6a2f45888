"""A week in January 2027 with everything in it, and hostile text in every free field."""

from tests.timetables.pages.reading import typed

FRIDAY = "2027-01-08"
HOSTILE = '=1+1;@x,"<script>alert(1)</script>#b[$*'

_DAYS = {f"2027-01-{day:02}": typed() for day in range(1, 18)}
WEEK = {
    "donate": "https://example.org/give?a=1&b=2",
    "adhan": [{"prayer": "asr", "before_iqamah": 15}],
    "jumuah": [
        {"khutbah": "12:40", "iqamah": "13:00"}
        | dict.fromkeys(("khatib", "language", "place"), HOSTILE)
    ],
    "own_times": _DAYS
    | {
        FRIDAY: typed()
        | {"iqamah": {"asr": "15:00"}, "combined": ["isha"], "cancelled": ["jumuah"]},
        "2027-01-10": typed() | {"cancelled": ["fajr"]},
    },
    "events": [
        {"title": HOSTILE, "place": HOSTILE, "at": "19:00", "when": {"weekdays": ["sat"]}},
        {
            "title": HOSTILE,
            "place": HOSTILE,
            "funeral": True,
            "after_prayer": "dhuhr",
            "when": {"from": FRIDAY, "to": FRIDAY},
        },
    ],
}

"""Mosque entries that tests start from."""

PASSWORD = "a long enough password"

LONDON = {
    "slug": "east-street",
    "name": "East Street Mosque",
    "latitude": 51.5074,
    "longitude": -0.1278,
    "timezone": "Europe/London",
    "calculation": {"method": "mwl", "madhab": "hanafi"},
    "iqamah": [
        {"prayer": "fajr", "after": 20},
        {"prayer": "dhuhr", "at": "13:30"},
        {"prayer": "asr", "after": 15},
        {"prayer": "maghrib", "after": 5},
        {"prayer": "isha", "after": 10},
    ],
}

REYKJAVIK = LONDON | {
    "slug": "harbour",
    "name": "Harbour Mosque",
    "latitude": 64.1466,
    "longitude": -21.9426,
    "timezone": "Atlantic/Reykjavik",
    "iqamah": [*LONDON["iqamah"], {"prayer": "dhuhr", "at": "14:00"}],
}

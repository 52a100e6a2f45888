"""A mosque that asks as much of a screen as one can be expected to."""

import base64
import io

from PIL import Image

NAMES = {
    "en": "The Islamic Cultural, Educational and Community Welfare Association of the Northern "
    "Boroughs",
    "ar": "المركز الإسلامي الثقافي والتعليمي وجمعية الرعاية الاجتماعية للأحياء الشمالية",
    "ur": "مرکزی جامع مسجد و اسلامی ثقافتی، تعلیمی اور فلاحی انجمن برائے شمالی علاقہ جات",
}
NOTICES = {
    "en": "The car park is closed all week. Please use the one on Station Road, and do not block "
    "our neighbours’ driveways.",
    "ar": "موقف السيارات مغلق طوال الأسبوع. يرجى استخدام موقف شارع المحطة وعدم إغلاق المداخل.",
    "ur": "پارکنگ پورا ہفتہ بند رہے گی۔ اسٹیشن روڈ کی پارکنگ استعمال کریں اور راستہ نہ روکیں۔",
}
# A Friday in the last week of Ramadan.
FRIDAY = "2027-03-05"


def picture(image):
    png = io.BytesIO()
    image.save(png, "PNG")
    return base64.b64encode(png.getvalue()).decode()


def plain_picture(colour, size=(16, 9)):
    return picture(Image.new("RGB", size, colour))


def busy_mosque(language, **display):
    """Four Jumu'ahs, its own adhans, a funeral, an event, an urgent notice and a ticker."""
    name, notice = NAMES[language], NOTICES[language]
    return {
        "name": name,
        "language": language,
        "clock": 12,
        "donate": "https://example.org/give",
        "adhan": [{"prayer": "asr", "before_iqamah": 10}],
        "jumuah": [{"khutbah": f"{hour}:20", "iqamah": f"{hour}:40"} for hour in (12, 13, 14, 15)],
        "eid": [{"at": f"{hour}:30"} for hour in (7, 8, 9, 10)],
        "taraweeh": [{"after": 15}],
        "notices": [{"text": notice, "urgent": True}],
        "events": [
            {"title": name[:40], "after_prayer": "isha", "when": {"weekdays": ["sat"]}},
            {
                "title": name[:24],
                "funeral": True,
                "after_prayer": "asr",
                "when": {"from": FRIDAY, "to": FRIDAY},
            },
        ],
        "own_times": {
            FRIDAY: {"begins": {"maghrib": "17:50"}, "iqamah": {"maghrib": "18:00"}},
            "2027-03-06": {"iqamah": {"dhuhr": "13:00"}},
        },
        "display": {"ticker": f"{notice} {name}", "dua_after_adhan": True, "adhkar": True}
        | display,
    }

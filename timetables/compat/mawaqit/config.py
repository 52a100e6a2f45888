"""Mawaqit's screen settings: ours where they correspond, and otherwise switched off."""

from typing import Any

from engine.iqamah import PRAYERS
from mosques.entry.display import Display
from mosques.models import Mosque
from timetables.compat.mawaqit.hijri import hijri_settings
from timetables.compat.mawaqit.shapes import has_iqamahs
from timetables.compat.yearless import Yearless
from timetables.pages.accent import DEEP_GREEN

_WITHOUT_A_COUNTERPART = {
    "showCityInTitle": False,
    "showPrayerTimesOnMessageScreen": True,
    "jumuaDhikrReminderEnabled": False,
    "hijriDateEnabled": True,
    "duaAfterAzanEnabled": False,
    "duaAfterPrayerEnabled": False,
    "alwaysDisplayHhMmFormat": True,
    "randomHadithEnabled": False,
    "temperatureEnabled": False,
    "footer": True,
    "displayingSabahImsak": False,
    "iqamaMoreImportant": False,
    "hadithLang": "ar",
    "temperatureUnit": "C",
    "theme": "mawaqit",
    "backgroundType": "color",
    "backgroundMotif": "1",
    "backgroundColor": f"#{bytes(DEEP_GREEN).hex()}",
    "backgroundUrl": None,
    "adhanVoice": None,
    "customAthan": None,
    "customAthanDuration": None,
    "iqamaBipSound": None,
    "wakeForFajrTime": None,
    "fajrFixationComparedToShuruq": None,
    "randomHadithIntervalDisabling": None,
    "sabahImsakStartDate": None,
    "sabahImsakEndDate": None,
}


def screen_config(mosque: Mosque, yearless: Yearless) -> dict[str, Any]:
    """Where Mawaqit has one length for all five prayers, it gets our longest."""
    display = Display.model_validate(mosque.display)
    steps = [getattr(display.steps, prayer) for prayer in PRAYERS]
    today = yearless.week[0]
    return _WITHOUT_A_COUNTERPART | {
        "showLogo": mosque.has_logo,
        "displayQrCodeAndLogoOnAndroidTV": display.qr_code,
        "timeDisplayFormat": str(mosque.clock),
        "hijriDateForceTo30": hijri_settings(today.date, today.hijri)["hijriDateForceTo30"],
        "adhanEnabledByPrayer": ["1" if step.adhan else "0" for step in steps],
        "adhanDuration": 60 * max(step.adhan for step in steps),
        "iqamaEnabled": has_iqamahs(yearless),
        "iqamaBip": display.chime,
        "iqamaFullScreenCountdown": any(step.countdown for step in steps),
        "iqamaDisplayTime": 60 * max(step.silence for step in steps),
        "blackScreenWhenPraying": any(step.dark for step in steps),
        "duaAfterPrayerShowTimes": [str(step.dark) for step in steps],
        "jumuaBlackScreenEnabled": display.steps.jumuah.dark > 0,
        "jumuaTimeout": display.steps.jumuah.dark,
    }

"""All that the display says. Its script has no words of its own."""

from datetime import time, timedelta

from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from mosques.models import Mosque
from timetables.build.names import JOINS
from timetables.wording import NAMES, NO_TIME, clock_change_text, day_half, names_of
from timetables.wording.congregations import with_text
from timetables.wording.dates import half_comes_first
from timetables.wording.speaking import active_zero, speaking


def words_in(language: str, mosque: Mosque) -> dict[str, object]:
    """The script puts a prayer's name in place of `%(prayer)s`."""
    with speaking(mosque, language):
        names = names_of(mosque)
        return {
            **{key: names.prayer(key) for key in NAMES},
            **{f"{key}Heading": names.heading(key) for key in names.headings},
            "language": language,
            "direction": "rtl" if translation.get_language_bidi() else "ltr",
            "noTime": NO_TIME,
            "zero": active_zero(),
            "isHalfFirst": half_comes_first(),
            "halves": [day_half(time(hour)) for hour in range(24)],
            # For the first release's script, which runs on until its screen has reloaded.
            "am": day_half(time(9)),
            "pm": day_half(time(21)),
            "begins": _("Begins"),
            # Translators: where the adhan is later, so this must not be the word for the adhan.
            "beginsBeforeAdhan": pgettext("beside the adhan", "Begins"),
            "iqamah": _("Iqamah"),
            "khutbah": _("Khutbah"),
            "tomorrow": _("Tomorrow"),
            "ramadan": _("Ramadan"),
            "suhoor": _("Suhoor ends"),
            "iftar": _("Iftar"),
            "estimated": _("Estimated"),
            "now": _("Now"),
            # Translators: this and the next seven stand above a countdown such as "1 h 05 min".
            "beginsIn": _("%(prayer)s begins in"),
            "adhanIn": _("%(prayer)s adhan in"),
            "iqamahIn": _("%(prayer)s iqamah in"),
            "khutbahIn": _("%(prayer)s khutbah in"),
            "sunriseIn": _("Sunrise in"),
            "prayerIn": _("%(prayer)s prayer in"),
            "suhoorIn": _("Suhoor ends in"),
            "iftarIn": _("Iftar in"),
            "suhoorEnded": _("Suhoor has ended"),
            "eidMubarak": _("Eid Mubarak"),
            # Translators: the voluntary prayer soon after sunrise.
            "ishraq": _("Ishraq"),
            # Translators: the minutes around the Sun's highest point, just before Dhuhr.
            "zawal": _("Zawal"),
            # Translators: makruh. It stands above two times, such as "11:55 – 12:05".
            "disliked": _("Voluntary prayer is disliked"),
            "changes": _("Coming iqamah changes"),
            "clocksForward": clock_change_text(timedelta(hours=1)),
            "clocksBack": clock_change_text(timedelta(hours=-1)),
            "notHeld": _("Not held"),
            **{f"with{key.title()}": with_text(key, names) for key in (*JOINS.values(), "jumuah")},
            "today": _("Today"),
            "funeral": _("Funeral prayer"),
            "support": _("Support the mosque"),
            "hours": pgettext("short for hours", "h"),
            "minutes": pgettext("short for minutes", "min"),
            "seconds": pgettext("short for seconds", "s"),
            "adhan": _("Adhan"),
            "silence": _("Please silence your phone"),
            "offline": _("Offline"),
            "unchecked": _("This clock may be wrong"),
            "lost": _("This screen does not know the time. Please connect it to the network."),
            "expired": _("This screen has no times for today. Please connect it to the network."),
            "gone": _("This timetable is no longer published."),
        }

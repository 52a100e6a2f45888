"""A year as the rows of the plugin's table."""

from datetime import timedelta
from functools import lru_cache

from engine import HijriDate, Location, Settings
from engine.hijri import RAMADAN
from mosques.models import Mosque
from mosques.plan import Plan
from timetables.build import Year, build_year
from timetables.compat.clocks import clock_column, congregation, year_clocks
from timetables.wording import hijri_text

Row = dict[str, str]


def rows_of(mosque: Mosque, year: Year, days: slice = slice(None)) -> list[Row]:
    """The keys are in the order of the plugin's CSV."""
    hanafi = mosque.settings.madhab == "hanafi"
    point = mosque.reference_point or vars(mosque)
    other_asrs = _calculated_asrs(
        Location(point["latitude"], point["longitude"], year.timezone),
        Settings.from_dict(mosque.calculation | {"madhab": "standard" if hanafi else "hanafi"}),
        year.year,
    )
    rows = []
    for index, clocks in enumerate(year_clocks(year, days), days.start or 0):
        other_asr = other_asrs[index]
        hijri = HijriDate(*year.hijri[:, index].tolist())
        times = {
            "fajr_begins": clocks["fajr"],
            "fajr_jamah": congregation(clocks, "fajr"),
            "sunrise": clocks["sunrise"],
            "zuhr_begins": clocks["dhuhr"],
            "zuhr_jamah": congregation(clocks, "dhuhr"),
            "asr_mithl_1": other_asr if hanafi else clocks["asr"],
            "asr_mithl_2": clocks["asr"] if hanafi else other_asr,
            "asr_jamah": congregation(clocks, "asr"),
            "maghrib_begins": clocks["maghrib"],
            "maghrib_jamah": congregation(clocks, "maghrib"),
            "isha_begins": clocks["isha"],
            "isha_jamah": congregation(clocks, "isha"),
        }
        rows.append(
            {
                "d_date": (year.first + timedelta(index)).isoformat(),
                **{key: f"{time}:00" if time else "" for key, time in times.items()},
                "is_ramadan": str(int(hijri.month == RAMADAN)),
                "hijri_date": hijri_text(hijri),
            }
        )
    return rows


@lru_cache(maxsize=512)
def _calculated_asrs(location: Location, settings: Settings, year: int) -> list[str | None]:
    return clock_column("asr", build_year(Plan(location, settings), year)["asr"], location.timezone)

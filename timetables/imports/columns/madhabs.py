"""Of two columns for Asr, Isha or Fajr, the one that the mosque does not follow."""

from engine.terms import Madhab
from timetables.imports.columns.by_prayer import ColumnsByPrayer
from timetables.imports.columns.time_column import TimeColumn

_FITS_ITS_ASR = 0.15  # of `TimeColumn.misfit`: three minutes, where the two are 30 or more apart
_BY_SHADOW_LENGTHS = {1: Madhab.STANDARD, 2: Madhab.HANAFI}


def of_another_madhab(table: ColumnsByPrayer, prayer: str, madhab: str) -> list[TimeColumn]:
    """Return the other school's Asr or Isha, or the first of two Fajrs."""
    begins = [
        one
        for one in table.groups[prayer]
        if not table.is_iqamah(one) and not table.is_stepped(one, prayer)
    ]
    if prayer == "fajr":
        numbers = {table.headers[one].number: one for one in begins}
        return [numbers[1]] if {1, 2} <= numbers.keys() else []
    schools = {one: _madhab_of(table, one, prayer) for one in begins}
    named = set(schools.values()) - {None}
    # A bare Asr beside "Asr Hanafi" is the standard one.
    if len(named) == 1 and any(table.headers[one].madhab for one in begins):
        (unnamed,) = set(Madhab) - named
        schools = {one: school or unnamed for one, school in schools.items()}
    both = set(Madhab) <= set(schools.values())
    return [one for one in begins if both and schools[one] not in (madhab, None)]


def _madhab_of(table: ColumnsByPrayer, column: TimeColumn, prayer: str) -> Madhab | None:
    header = table.headers[column]
    if prayer not in ("asr", "isha"):
        return None
    if named := header.madhab or _BY_SHADOW_LENGTHS.get(header.number or 0):
        return named
    if prayer == "isha":
        return None
    fitting = [m for m in Madhab if column.misfit(table.begins(f"asr_{m}")) < _FITS_ITS_ASR]
    return fitting[0] if len(fitting) == 1 else None

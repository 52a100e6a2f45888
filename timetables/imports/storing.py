"""Putting a table among a mosque's others, so that each time is kept only once."""

import json
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from mosques.actions import Values, change_mosque
from mosques.entry.limits import MAX_STORED_DAYS, MAX_TABLES
from mosques.models import Mosque, User
from mosques.plan import GivenDays
from timetables.imports.cells.words import tidy
from timetables.imports.dates.hijri import MonthStarts, with_month_starts
from timetables.imports.results import Unreadable

Table = Mapping[str, Any]  # as in the entry

_LONGEST_NAME = 200
_GROUPS = ("begins", "adhan", "iqamah", "fast")


def import_table(
    mosque: Mosque, table: Table, *, by: User | None = None, hijri_months: MonthStarts | None = None
) -> Mosque:
    """Save the table, and any Hijri months that come with it, as one revision.

    There is none if the mosque has these times already. Raises Unreadable when full.
    """

    def changes(entry: Values) -> Values:
        calculation = with_month_starts(entry["calculation"], hijri_months or {})
        return {"tables": with_table(entry["tables"], table), "calculation": calculation}

    return change_mosque(mosque, changes, action="import", by=by)


def new_table(names: Sequence[str], days: GivenDays, repeat: bool = False) -> Table:
    return {"name": _joined_names(sorted(names)), "repeat": repeat, "days": days}


def with_table(tables: Sequence[Table], new: Table) -> list[Table]:
    """On its dates, the new table replaces the older ones' columns that it has too.

    A table with the same columns within the same twelve months, as when a year arrives month by
    month, is joined with it, unless it gives way to rules, as the new one does not. One that
    repeats serves other years too, so it gives up no days.
    """
    columns, repeat = _columns(new["days"]), bool(new.get("repeat"))
    kept: list[Table] = []
    for table in tables:
        rest = _without(table["days"], new["days"], columns)
        if not rest:
            repeat = repeat or bool(table.get("repeat"))
        else:
            kept.append(table if table.get("repeat") and not repeat else {**table, "days": rest})
    name, days = new["name"], new["days"]
    for table in reversed(kept):
        span = [date.fromisoformat(end([*table["days"], *days])) for end in (min, max)]
        same = _columns(table["days"]) == columns and bool(table.get("repeat")) == repeat
        # A joined table moves to the end, where it must not come to outrank another.
        later = kept[kept.index(table) + 1 :]
        unrivalled = not table.get("repeat") or not any(other.get("repeat") for other in later)
        if same and unrivalled and not table.get("gives_way_to") and (span[1] - span[0]).days < 366:
            kept.remove(table)
            name = _joined_names([*table.get("name", "").replace(" … ", ", ").split(", "), name])
            days = _merged(table["days"], days)
            break
    result = [*kept, {"name": name, "repeat": repeat, "days": days}]
    if sorted(map(_content, result)) == sorted(map(_content, tables)):
        return list(tables)
    if len(result) > MAX_TABLES or sum(len(each["days"]) for each in result) > MAX_STORED_DAYS:
        raise Unreadable(
            _(
                "There is no room for another table: a mosque keeps up to %(tables)s tables, "
                "with %(days)s days in all. Remove an old one first."
            )
            % {"tables": MAX_TABLES, "days": f"{MAX_STORED_DAYS:,}"}
        )
    return result


def _content(table: Table) -> str:
    content = [bool(table.get("repeat")), table["days"], table.get("gives_way_to")]
    return json.dumps(content, sort_keys=True)


def _columns(days: GivenDays) -> set[tuple[str, str]]:
    """Jumu'ah aside, which is one list rather than columns."""
    return {
        (group, name)
        for times in days.values()
        for group in _GROUPS
        for name in times.get(group, ())
    }


def _without(days: GivenDays, replaced: GivenDays, columns: set[tuple[str, str]]) -> GivenDays:
    rest = {}
    for key, times in days.items():
        if key in replaced:
            left: dict[str, Any] = {
                group: {
                    name: clock
                    for name, clock in times.get(group, {}).items()
                    if (group, name) not in columns
                }
                for group in _GROUPS
            }
            left["jumuah"] = None if replaced[key].get("jumuah") else times.get("jumuah")
            times = {group: each for group, each in {**times, **left}.items() if each}
        if times:
            rest[key] = times
    return rest


def _merged(older: GivenDays, newer: GivenDays) -> GivenDays:
    keys = sorted({*older, *newer})
    return {key: {**older.get(key, {}), **newer.get(key, {})} for key in keys}


def _joined_names(names: Sequence[str]) -> str:
    names = list(dict.fromkeys(filter(None, map(tidy, names))))
    if len(names) <= 2:
        return ", ".join(names)[:_LONGEST_NAME]
    half = _LONGEST_NAME // 2 - 2
    return f"{names[0][:half]} … {names[-1][:half]}"

"""Letting rules win over the tables that would hide them.

The mark is on the tables that the mosque has at the time, so one that is uploaded later comes
first again, and nothing of a table is lost.
"""

from collections.abc import Mapping

from mosques.actions import Values
from mosques.entry import check_changes

# The lists whose times a table can hold too.
IN_TABLES = ("iqamah", "adhan", "jumuah")


def giving_way(entry: Values, rule_ids: Mapping[str, list[str]]) -> Values:
    """The change by which each of the entry's tables gives way to these rules of each list."""
    tables = []
    for table in entry["tables"]:
        marks = dict(table.get("gives_way_to", {}))
        for name, ids in rule_ids.items():
            marks[name] = sorted({*marks.get(name, ()), *ids})
        tables.append(table | {"gives_way_to": marks})
    return {"tables": tables}


def over_tables(entry: Values, wanted: Values, revision: int) -> Values:
    """The changes, with the rules that they add or alter winning over the tables."""
    changes = check_changes(entry, wanted, revision)
    altered = {
        name: ids
        for name in IN_TABLES
        if (ids := [rule["id"] for rule in changes.get(name, ()) if rule not in entry[name]])
    }
    return {**giving_way(entry, altered), **changes} if altered else changes

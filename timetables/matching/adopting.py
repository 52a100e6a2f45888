"""Taking up what a match found."""

from collections.abc import Container, Sequence

from mosques.actions import Values, change_mosque
from mosques.models import Mosque
from mosques.plan import GivenDays, plan_of
from timetables.matching.match import Match, match_table


def match_for(mosque: Mosque, table: GivenDays, *, early_isha: bool = False) -> Match:
    return match_table(plan_of(mosque), mosque.location, table, early_isha=early_isha)


def adopt_match(mosque: Mosque, match: Match) -> Mosque:
    """Save the findings as one revision. Raises EditConflict if they were edited meanwhile."""
    changes = match.changes(mosque.location)
    if match.stops_repeating:
        changes = {**changes, **no_longer_repeating(mosque.tables, match.stops_repeating)}
    return change_mosque(mosque, changes, action="match", seen=mosque.revision)


def no_longer_repeating(tables: Sequence[Values], positions: Container[int]) -> Values:
    """The entry's tables, with these serving their own dates alone."""
    return {
        "tables": [
            {**table, "repeat": False} if position in positions else table
            for position, table in enumerate(tables)
        ]
    }

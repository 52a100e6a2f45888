"""Taking up what a match found."""

from mosques.actions import change_mosque
from mosques.models import Mosque
from mosques.plan import GivenDays, plan_of
from timetables.matching.match import Match, match_table


def match_for(mosque: Mosque, table: GivenDays) -> Match:
    return match_table(plan_of(mosque), mosque.location, table)


def adopt_match(mosque: Mosque, match: Match) -> Mosque:
    """Raises EditConflict if these settings were edited while the match was being sought."""
    changes = match.changes(mosque.location)
    return change_mosque(mosque, changes, action="match", seen=mosque.revision)

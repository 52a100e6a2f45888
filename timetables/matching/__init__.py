"""Finding the settings and rules behind a mosque's own table."""

from timetables.matching.match import Match, match_table
from timetables.matching.scores import Score

__all__ = ["Match", "Score", "match_table"]

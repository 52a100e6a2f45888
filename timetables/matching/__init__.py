"""Finding the settings and rules behind a mosque's own table."""

from timetables.matching.match import Match, Score, match_table

__all__ = ["Match", "Score", "match_table"]

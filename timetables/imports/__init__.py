"""Reading the timetable files that mosques have. The Sun settles most doubts; others are asked."""

from timetables.imports.reader import read_table
from timetables.imports.reading import Options, Question, Reading, Remark, Unreadable

__all__ = ["Options", "Question", "Reading", "Remark", "Unreadable", "read_table"]

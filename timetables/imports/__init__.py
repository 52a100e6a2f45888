"""Reading the timetable files that mosques have. The Sun settles most doubts; others are asked."""

from timetables.imports.options import Blanks, Clock, Holds, Numbers, Options, Order
from timetables.imports.pipeline import read_table_from_sheets
from timetables.imports.results import Question, Reading, Remark, Unreadable
from timetables.imports.roles import Role
from timetables.imports.uploads import read_table

__all__ = [
    "Blanks",
    "Clock",
    "Holds",
    "Numbers",
    "Options",
    "Order",
    "Question",
    "Reading",
    "Remark",
    "Role",
    "Unreadable",
    "read_table",
    "read_table_from_sheets",
]

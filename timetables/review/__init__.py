"""Reading a plan as a careful admin would: what is wrong with it, and what a change would move."""

from timetables.review.changes import Change, compare
from timetables.review.checks import check, check_year
from timetables.review.findings import Finding
from timetables.review.outlook import Outlook
from timetables.review.report import Review, review_change

__all__ = [
    "Change",
    "Finding",
    "Outlook",
    "Review",
    "check",
    "check_year",
    "compare",
    "review_change",
]

"""All that an admin should know before confirming a change."""

from dataclasses import dataclass
from datetime import date

from mosques.plan import Plan
from timetables.review.changes import Change, compare_outlooks
from timetables.review.checks import check_outlook
from timetables.review.findings import Finding
from timetables.review.outlook import YEAR_AHEAD, Outlook


@dataclass(frozen=True)
class Review:
    """The template `manage/preview/review.html` shows it."""

    moves: list[Change]
    hidden: list[Change]
    warnings: list[Finding]  # only those that are new, or now fall on other days too
    whole_year: bool


def review_change(before: Plan, after: Plan, first: date, days: int = YEAR_AHEAD) -> Review:
    old, new = Outlook.of(before, first, days), Outlook.of(after, first, days)
    known = {(found.text, day) for found in check_outlook(old) for day in found.dates}
    changes = compare_outlooks(old, new)
    return Review(
        moves=[change for change in changes if not change.hidden],
        hidden=[change for change in changes if change.hidden],
        warnings=[
            found
            for found in check_outlook(new)
            if any((found.text, day) not in known for day in found.dates)
        ],
        whole_year=days == YEAR_AHEAD,
    )

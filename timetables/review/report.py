"""All that an admin should know before confirming a change."""

from dataclasses import dataclass
from datetime import date

from mosques.plan import Plan
from timetables.review.changes import Change, compare_outlooks
from timetables.review.checks import check_outlook
from timetables.review.findings import Finding, Kind
from timetables.review.outlook import YEAR_AHEAD, Outlook


@dataclass(frozen=True)
class Review:
    """The template `manage/preview/review.html` shows it."""

    moves: list[Change]
    hidden: list[Change]
    warnings: list[Finding]  # only those that are new, worse, or fall on other days too
    whole_year: bool

    @property
    def needs_consent(self) -> bool:
        """Whether the change puts a Maghrib before sunset, which would void people's fasts."""
        return self.early_maghrib is not None

    @property
    def early_maghrib(self) -> Finding | None:
        sought = (Kind.AGAINST_THE_SUN, "maghrib")
        return next((found for found in self.warnings if (found.kind, found.name) == sought), None)


def review_change(before: Plan, after: Plan, first: date, days: int = YEAR_AHEAD) -> Review:
    old, new = Outlook.of(before, first, days), Outlook.of(after, first, days)
    known = {
        (found.text, day): found.minutes for found in check_outlook(old) for day in found.dates
    }
    changes = compare_outlooks(old, new)
    return Review(
        moves=[change for change in changes if not change.hidden],
        hidden=[change for change in changes if change.hidden],
        warnings=[
            found
            for found in check_outlook(new)
            if any(known.get((found.text, day), -1) < found.minutes for day in found.dates)
        ],
        whole_year=days == YEAR_AHEAD,
    )

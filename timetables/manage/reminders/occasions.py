"""What a mosque's admins should hear of now. Texts are lazy, as each reads their own language."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.utils.translation import gettext as _

from engine.hijri import RAMADAN
from mosques.models import Mosque
from mosques.plan import plan_of
from timetables import wording
from timetables.display.heard import ScreenStatus, quiet_screens
from timetables.manage.hijri.months import Due, Month
from timetables.review import Outlook
from timetables.review.accepting import Acceptances
from timetables.review.checks import table_ending

# Shorter than the overview's notice, or a mosque that uploads monthly would be told at once.
TABLE_NOTICE = timedelta(days=14)
# Ramadan and the months of the two Eids.
SIGHTED_MONTHS = (RAMADAN, 10, 12)
# Many halls switch their TV off for the night.
SCREEN_SILENCE = timedelta(hours=24)


@dataclass(frozen=True)
class Occasion:
    key: str  # the same for as long as it is the same occasion
    page: str  # the URL name of the page on which to see to it
    words: Callable[[], tuple[str, str]]  # the subject and the text
    must_last: bool = False  # whether it counts only if the next run finds it too


def occasions_of(mosque: Mosque) -> list[Occasion]:
    silent = [_screen_is_quiet(mosque, status) for status in quiet_screens(mosque, SCREEN_SILENCE)]
    return [*_table_ends(mosque), *_month_begins(mosque), *silent]


def _table_ends(mosque: Mosque) -> Iterator[Occasion]:
    if not mosque.stored_tables:
        return
    plan, today = plan_of(mosque), mosque.today()
    found = table_ending(plan, today)
    if found is None or not today <= (last := found.dates[0]) <= today + TABLE_NOTICE:
        return
    if Acceptances(mosque, Outlook.of(plan, today), [found]).accepted:
        return

    def words() -> tuple[str, str]:
        day = {"date": wording.day_text(last)}
        text = _("After that day, times are calculated. To keep your own, upload the next table.")
        return _("Your uploaded table runs out on %(date)s") % day, text

    yield Occasion(f"table {last}", "tables", words)


def _month_begins(mosque: Mosque) -> Iterator[Occasion]:
    due = Due(mosque)
    if not (due.is_pressing and due.today < due.first_day and _is_sighted(mosque, due.month)):
        return

    def words() -> tuple[str, str]:
        text = _("Unless you announce a day, it begins on %(date)s.")
        return (
            _("When does %(month)s begin?") % {"month": due.month.name},
            text % {"date": wording.day_text(due.first_day)},
        )

    yield Occasion(f"month {due.month.key}", "hijri", words)


def _is_sighted(mosque: Mosque, month: Month) -> bool:
    """Ordinary months count only for a mosque that has announced one of them in the past year."""
    announced = map(Month.from_key, mosque.settings.calendar.month_starts)
    return month.number in SIGHTED_MONTHS or any(
        each.number not in SIGHTED_MONTHS and each >= month + -12 for each in announced
    )


def _screen_is_quiet(mosque: Mosque, status: ScreenStatus) -> Occasion:
    """Just after the site was down, or was restored from a back-up, every screen seems quiet."""
    assert status.heard_at
    since = status.heard_at.astimezone(mosque.now().tzinfo)

    def words() -> tuple[str, str]:
        text = _("It was last heard from on %(date)s. Check that it is on and has internet.")
        return (
            _("The screen “%(name)s” has gone quiet") % {"name": status.screen.name},
            text % {"date": wording.day_text(since.date())},
        )

    key = f"screen {status.screen.id} {since.timestamp():.0f}"
    return Occasion(key, "screens", words, must_last=True)

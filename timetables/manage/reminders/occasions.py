"""What a mosque's admins should hear of now. Texts are lazy, as each reads their own language."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.utils.translation import gettext as _

from engine.hijri import RAMADAN
from mosques.models import Mosque
from mosques.plan import plan_of
from timetables import wording
from timetables.manage.hijri.months import Due, Month
from timetables.review import Outlook
from timetables.review.accepting import Acceptances
from timetables.review.checks import table_ending

# Shorter than the overview's notice, or a mosque that uploads monthly would be told at once.
TABLE_NOTICE = timedelta(days=14)
# Ramadan and the months of the two Eids.
SIGHTED_MONTHS = (RAMADAN, 10, 12)


@dataclass(frozen=True)
class Occasion:
    key: str  # the same for as long as it is the same occasion
    page: str  # the URL name of the page on which to see to it
    words: Callable[[], tuple[str, str]]  # the subject and the text


def occasions_of(mosque: Mosque) -> list[Occasion]:
    return [*_table_ends(mosque), *_month_begins(mosque)]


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

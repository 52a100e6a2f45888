"""Whether a change needs its maker's consent, for the doors that show no review of their own."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from mosques.models import Mosque
from mosques.plan import Plan, draft_plan, plan_of
from timetables.review.findings import Finding
from timetables.review.outlook import YEAR_AHEAD
from timetables.review.report import review_change


def early_maghrib(mosque: Mosque, changes: Mapping[str, Any]) -> Finding | None:
    """Return the Maghrib that these changes would put before sunset, if any.

    It looks at the year ahead, and at every later year in which they give a day new times.
    """
    before, after, today = plan_of(mosque), draft_plan(mosque, changes), mosque.today()
    if after == before:
        return None
    beyond = str(today + timedelta(YEAR_AHEAD))
    known, given = _given_days(before), _given_days(after)
    years = {int(day[:4]) for day in given if day >= beyond and given[day] != known.get(day)}
    spans = [(today, YEAR_AHEAD)]
    spans += [(date(year, 1, 1), date(year, 12, 31).timetuple().tm_yday) for year in sorted(years)]
    found = (review_change(before, after, *span).early_maghrib for span in spans)
    return next(filter(None, found), None)


def _given_days(plan: Plan) -> dict[str, list[Any]]:
    given: dict[str, list[Any]] = {}
    for days in (plan.own_times, *(table.days for table in plan.tables)):
        for day, times in days.items():
            given.setdefault(day, []).append(times)
    return given

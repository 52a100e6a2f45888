"""Warnings that a mosque has accepted. One returns when the facts behind it change."""

import hashlib
import json
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

import numpy as np

from mosques.models import AcceptedWarning, Mosque, User
from timetables.build.year import ROWS
from timetables.review.findings import Finding, Level
from timetables.review.outlook import Outlook

# A fault comes round again within this of its date: Ramadan moves by 11 days, a weekday by 6.
_ANNIVERSARY_DAYS = 14
# The Sun alone moves a time by a minute from one year to the next.
_DRIFT_MINUTES = 1

Facts = dict[str, Any]


@dataclass(frozen=True)
class Checked:
    """A finding, with what it takes to tell whether it is one that was accepted."""

    finding: Finding
    outlook: Outlook

    @cached_property
    def facts(self) -> Facts:
        """What is wrong, by how much, and the times in question on each of its dates."""
        finding, outlook = self.finding, self.outlook
        return {
            "about": [finding.kind, finding.name, int(finding.level)],
            "minutes": finding.minutes,
            "times": {str(day): self._times_on(day) for day in finding.dates},
            "seen_until": str(outlook.dates[-1]),
        }

    @property
    def key(self) -> str:
        """Names it in a form, so that only what the admin saw is accepted."""
        seen = [self.facts[name] for name in ("about", "minutes", "times")]
        return hashlib.sha256(json.dumps(seen).encode()).hexdigest()[:16]

    def is_covered_by(self, accepted: Facts) -> bool:
        """Whether it is no worse, and has no date or time that was not accepted."""
        facts = self.facts
        if facts["about"] != accepted["about"]:
            return False
        return facts["minutes"] <= accepted["minutes"] + _DRIFT_MINUTES and all(
            accepted["times"].get(day) == times
            if day <= accepted["seen_until"]
            else _comes_round(day, accepted)
            for day, times in facts["times"].items()
        )

    def _times_on(self, day: date) -> list[int]:
        outlook, name = self.outlook, self.finding.name
        rows = (
            outlook[name]
            if name in ROWS
            else {"jumuah": outlook.jumuah, "eid": outlook.eid}.get(name)
        )
        column = (day - outlook.first).days
        if rows is None or not 0 <= column < len(outlook):
            return []
        times = np.ravel(rows[..., column])
        return times[~np.isnan(times)].astype(int).tolist()


class Acceptances:
    """A mosque's findings for an outlook, parted into those that stand and those it accepted."""

    def __init__(self, mosque: Mosque, outlook: Outlook, findings: list[Finding]) -> None:
        self.mosque = mosque
        self.standing: list[Checked] = []
        self.accepted: list[tuple[Checked, AcceptedWarning]] = []
        records = list(mosque.accepted_warnings.select_related("author").order_by("-pk"))
        for finding in findings:
            checked = Checked(finding, outlook)
            if record := next((r for r in records if checked.is_covered_by(r.facts)), None):
                self.accepted.append((checked, record))
            else:
                self.standing.append(checked)

    def accept(self, key: str, by: User) -> bool:
        """Accept the warning with this key. False if it is no longer as it was."""
        if any(checked.key == key for checked, _ in self.accepted):
            return True
        found = next((each for each in self.standing if each.key == key), None)
        if found is None or found.finding.level is Level.NOTE:
            return False
        in_use = [record.pk for _, record in self.accepted]
        self.mosque.accepted_warnings.exclude(pk__in=in_use).delete()
        self.mosque.accepted_warnings.create(facts=found.facts, author=by)
        return True


def _comes_round(day: str, accepted: Facts) -> bool:
    """Whether a date that was too far off to be seen is an earlier year's fault again."""
    earlier = date.fromisoformat(day)
    while str(earlier) > accepted["seen_until"]:
        earlier -= timedelta(365)
    near = range(-_ANNIVERSARY_DAYS, _ANNIVERSARY_DAYS + 1)
    return any(str(earlier + timedelta(days)) in accepted["times"] for days in near)

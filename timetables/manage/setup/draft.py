"""A mosque that is being set up. What was typed stays in the session until the mosque is made."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.contrib.sessions.backends.base import SessionBase

from mosques.actions import Values
from timetables.manage.setup import steps
from timetables.manage.setup.iqamah import IqamahStep
from timetables.manage.setup.method import OF_THE_PLACE
from timetables.manage.setup.place_search import Spot

STEPS: dict[str, type[steps.Step]] = {
    "name": steps.NameStep,
    "place": steps.PlaceStep,
    "method": steps.MethodStep,
    "nights": steps.NightsStep,
    "iqamah": IqamahStep,
}
LAST = "publish"
ORDER = (*STEPS, LAST)

_KEY = "new_mosque"
_LONGEST_ANSWER = 500


class Draft:
    def __init__(self, session: SessionBase) -> None:
        self.session = session
        self.typed: dict[str, Any] = session.get(_KEY, {})

    @property
    def spot(self) -> Spot | None:
        return Spot(**self.typed["spot"]) if "spot" in self.typed else None

    @property
    def has_table(self) -> bool:
        """Whether the admin has a timetable to upload, in place of the questions about times."""
        return bool(self.typed.get("name", {}).get("has_table"))

    def move_to(self, spot: Spot) -> None:
        """Forget what was answered for another place, which would be wrong here."""
        before = self.spot
        if before and before.text == spot.text:
            return
        self.typed.pop("place", None)
        for name in OF_THE_PLACE:
            self.typed.get("method", {}).pop(name, None)
        if before and _custom(before) != _custom(spot):
            self.typed.pop("method", None)
            self.typed.pop("nights", None)
        self._store("spot", asdict(spot))

    def keep(self, step: str, form: steps.Step) -> None:
        """Whether valid or not, so that going back loses nothing."""
        answers = {name: str(form.data.get(name) or "")[:_LONGEST_ANSWER] for name in form.fields}
        if step == "method" and answers["method"] != self.typed.get(step, {}).get("method"):
            self.typed.pop("nights", None)
        self._store(step, answers)

    def discard(self) -> None:
        self.session.pop(_KEY, None)

    def form(
        self,
        step: str,
        entry: Values,
        data: Mapping[str, Any] | None,
        initial: Mapping[str, Any] | None = None,
    ) -> steps.Step:
        """Unbound, it shows `initial`, or else what was kept."""
        extra = {"spot": self.spot} if step == "place" else {}
        return STEPS[step](data, entry=entry, initial=initial or self.typed.get(step), **extra)

    def walk_to(self, wanted: str) -> tuple[list[str], dict[str, Any]]:
        """The steps as far as this one or the first unanswered, and the entry before the last."""
        path: list[str] = []
        entry: dict[str, Any] = {}
        for step, kind in STEPS.items():
            if self.has_table and step not in ("name", "place"):
                break
            if not kind.is_needed(entry):
                continue
            path.append(step)
            if ORDER.index(step) >= ORDER.index(wanted) or step not in self.typed:
                return path, entry
            form = self.form(step, entry, self.typed[step])
            if not form.is_valid():
                return path, entry
            entry = entry | dict(form.adds())
        return [*path, LAST], entry

    def _store(self, key: str, value: Any) -> None:
        self.typed[key] = value
        self.session[_KEY] = self.typed


def _custom(spot: Spot) -> tuple[str, str]:
    """What two places must share for the same method to suit both."""
    return spot.suggestion.country, spot.suggestion.method

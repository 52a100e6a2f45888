"""Adding, editing, moving and removing one rule of any list."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import count
from typing import Any

from django import forms
from django.http import Http404
from django.utils.translation import gettext_lazy as _

from engine.iqamah.fields import STEPS
from mosques.actions import Values
from mosques.entry import StoredEntry
from mosques.entry.ids import position_of
from mosques.plan import plan_of
from timetables.manage.editing.conditions import ramadan_field, weekdays_field
from timetables.manage.editing.dates import DateField
from timetables.manage.editing.merging import MergingForm, whole_number
from timetables.manage.editing.over_tables import IN_TABLES, giving_way
from timetables.manage.rules.lists import Item, RuleList
from timetables.wording.sentences import minutes_text

_FLAGS = {"yes": True, "no": False}
_WHEN_FIELDS = ("first", "last", "weekdays", "summer_time", "ramadan")


def rounding_field() -> forms.Field:
    return forms.TypedChoiceField(
        label=_("Round to"),
        choices=lambda: [("", _("No rounding")), *((step, minutes_text(step)) for step in STEPS)],
        coerce=int,
        empty_value=None,
        required=False,
    )


class ItemForm(MergingForm):
    """About the rule that stood at `position` when the page opened; without one, a new rule."""

    def __init__(self, data: Any, *, rules: RuleList, position: str = "", **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.rules = rules
        self.item_id: str | None = None
        if position:
            items, index = self.base[rules.field], whole_number(position)
            if index is None or index >= len(items):
                raise Http404
            self.item_id = items[index]["id"]
        self.saved = self._item_in(StoredEntry.of(self.mosque))

    def replaces(self, entry: Values) -> object:
        return self._item_in(entry)

    def position_in(self, items: Sequence[Item]) -> int | None:
        return position_of(items, self.item_id)

    def _item_in(self, entry: Values) -> Item | None:
        items = entry[self.rules.field]
        position = self.position_in(items)
        return None if position is None else items[position]

    def _sentence(self, item: Item | None) -> dict[str, str]:
        return {"rule": self.rules.sentence(item, self.mosque.clock) if item else ""}


class RemoveForm(ItemForm):
    def summary(self) -> str:
        return _("Remove “%(rule)s”") % self._sentence(self.saved)

    def changes(self, entry: Values) -> Values:
        items = entry[self.rules.field]
        gone = self.position_in(items)
        return {self.rules.field: [item for at, item in enumerate(items) if at != gone]}


class MoveUpForm(ItemForm):
    """Puts the rule before the previous one for the same prayer, which then wins over it."""

    def summary(self) -> str:
        return _("Move up “%(rule)s”") % self._sentence(self.saved)

    def changes(self, entry: Values) -> Values:
        items = list(entry[self.rules.field])
        if position := self.position_in(items):
            prayer = items[position].get("prayer")
            if above := [at for at in range(position) if items[at].get("prayer") == prayer]:
                items.insert(above[-1], items.pop(position))
        return {self.rules.field: items}


class OverTablesForm(ItemForm):
    """Lets a saved rule win over the uploaded tables that hide it."""

    def summary(self) -> str:
        return self._sentence(self.saved)["rule"]

    def changes(self, entry: Values) -> Values:
        is_possible = self.item_id and self.rules.field in IN_TABLES
        return giving_way(entry, {self.rules.field: [str(self.item_id)]}) if is_possible else {}


class EditForm(ItemForm):
    """The days on which a rule applies. A subclass adds the time, in `read` and `fill`."""

    first = DateField(label=_("From"), required=False)
    last = DateField(label=_("Until"), required=False)
    yearly = forms.BooleanField(label=_("The same dates every year"), required=False)
    weekdays = weekdays_field()
    summer_time = forms.ChoiceField(
        label=_("Clock change"),
        choices=[
            ("", _("Summer and winter")),
            ("yes", _("Only in summer time")),
            ("no", _("Only in winter time")),
        ],
        required=False,
    )
    ramadan = ramadan_field()

    item: Item
    without: str = ""  # a condition that means nothing to this list

    def __init__(self, data: Any, *, pattern: Item, **kwargs: Any) -> None:
        """`pattern` fills the form for a new rule."""
        super().__init__(data, **kwargs)
        self.shown = self.saved or pattern
        when = self.shown.get("when", {})
        self.initial.update(self.fill(self.shown) | self._fill_when(when))
        if self.without not in when:
            self.fields.pop(self.without, None)

    def fill(self, item: Item) -> dict[str, Any]:
        """The initial values of the subclass's fields."""
        raise NotImplementedError

    def read(self) -> dict[str, Any]:
        """The rule's keys other than `when`; None leaves one out."""
        raise NotImplementedError

    def clean(self) -> None:
        self.item = _given(self.read() | {"when": self._read_when() or None})

    def changes(self, entry: Values) -> Values:
        items = list(entry[self.rules.field])
        position = self.position_in(items)
        if position is None:
            items.append(self.item)
        else:
            items[position] = {"id": self.item_id, **self.item}
        return {self.rules.field: items}

    def summary(self) -> str:
        return self._sentence(self.item)["rule"]

    def preview_date(self) -> date:
        """Today if the rule applies today, and otherwise the next day on which it does."""
        today = self.mosque.today()
        item = self.item if self.is_valid() else self.shown
        return next(iter(self.rules.dates_of(item, plan_of(self.mosque), today)), today)

    def has_conditions(self) -> bool:
        return self.any_filled(*(field for field in _WHEN_FIELDS if field in self.fields))

    def any_filled(self, *fields: str) -> bool:
        return any(self[field].value() or field in self.errors for field in fields)

    def _fill_when(self, when: Item) -> dict[str, Any]:
        first, last = when.get("from", ""), when.get("to", "")
        initial: dict[str, Any] = {
            "weekdays": when.get("weekdays"),
            "yearly": len(first or last) == len("12-31"),
        }
        initial["first"] = self._dated(first, date(self.mosque.today().year, 1, 1))
        initial["last"] = self._dated(last, initial["first"] or self.mosque.today())
        for key in ("summer_time", "ramadan"):
            initial[key] = {True: "yes", False: "no", None: ""}[when.get(key)]
        return initial

    @staticmethod
    def _dated(bound: str, since: date) -> date | None:
        """A date picker needs a year, so a yearly bound shows as its next coming."""
        if len(bound) != len("12-31"):
            return date.fromisoformat(bound) if bound else None
        days = (since + timedelta(ahead) for ahead in count())
        return next(day for day in days if f"{day:%m-%d}" == bound)

    def _read_when(self) -> dict[str, Any]:
        values = self.cleaned_data
        first, last, yearly = values.get("first"), values.get("last"), values.get("yearly")
        if first and last and last < first and not yearly:
            self.add_error("last", _("The last day is before the first."))
        if yearly and bool(first) != bool(last):
            self._require_other_end("last" if first else "first")
        form = "%m-%d" if yearly else "%Y-%m-%d"
        return _given(
            {
                "from": first and first.strftime(form),
                "to": last and last.strftime(form),
                "weekdays": values.get("weekdays") or None,
                "summer_time": _FLAGS.get(values.get("summer_time", "")),
                "ramadan": _FLAGS.get(values.get("ramadan", "")),
            }
        )

    def _require_other_end(self, field: str) -> None:
        """Or the rule would silently end, or start, at New Year. A saved one may stay so."""
        when = self.shown.get("when", {})
        was_so = self.initial["yearly"] and ("to" if field == "last" else "from") not in when
        if not was_so and field not in self.errors:
            self.add_error(field, _("A rule for every year needs a first and a last day."))


def _given(values: Item) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}

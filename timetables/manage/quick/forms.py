"""What every quick change has: a day, how long it lasts, and what becomes of the congregation."""

from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from mosques.actions import Values
from mosques.models import Mosque
from timetables.build import Day
from timetables.manage.editing.dates import DateField
from timetables.manage.editing.merging import MergingForm
from timetables.manage.grid.typed import Slot, with_typed
from timetables.manage.quick.lasting import Span
from timetables.review.outlook import YEAR_AHEAD
from timetables.wording import date_text
from timetables.wording.sentences import from_to

# Days on each side of a change, against which a jump shows in the review.
_SPARE = timedelta(days=8)


class QuickForm(MergingForm):
    """Changes one congregation from `day`. The button that was pressed arrives as `do`."""

    do = forms.ChoiceField(
        choices=[(name, name) for name in ("set", "combine", "cancel", "usual")], required=False
    )
    scope = forms.ChoiceField(
        label=_("For how long"),
        choices=[
            ("day", _("Only this day")),
            ("on", _("From then on")),
            ("until", _("Until a date")),
        ],
        initial="day",
        widget=forms.RadioSelect,
    )
    until = DateField(label=_("Last day"), required=False)

    span: Span

    def __init__(self, data: Any, *, mosque: Mosque, day: Day, name: str) -> None:
        super().__init__(data, mosque=mosque)
        self.day, self.name = day, name

    @property
    def action(self) -> str:
        return self.cleaned_data.get("do") or "set"

    @property
    def is_typed(self) -> bool:
        """Whether the day has anything of its own for this congregation, which can be cleared."""
        typed = self.base["own_times"]
        return with_typed(typed, self._cleared([self.day.date])) != typed

    def clean(self) -> None:
        first, scope = self.day.date, self.cleaned_data.get("scope")
        last = self.cleaned_data.get("until")
        # A last day is meant, whichever choice is still marked.
        if last or scope == "until":
            self.require("until")
            if last and last < first:
                self.add_error("until", gettext("The last day is before the first."))
            elif last and (last - first).days >= YEAR_AHEAD:
                self.add_error("until", gettext("Choose a year or less."))
        elif scope == "on" and self.action in ("cancel", "usual"):
            self.add_error("scope", gettext("Choose this day only, or a last day."))
        self.span = Span(first, last or (None if scope == "on" else first))
        if self.action == "set":
            self.read()

    def read(self) -> None:
        """Read the new times from the boxes."""

    def slots(self) -> tuple[str, ...]:
        """The names of what a day can have typed for this congregation."""
        return (self.name, f"cancelled_{self.name}")

    def dates(self) -> list[date]:
        """The days of the span on which the congregation may be held."""
        return list(self.span.days())

    def setting(self, entry: Values) -> Values:
        """The changes for any action but cancelling and clearing."""
        return {}

    def words(self) -> str:
        """What is new, as the congregation is to be told, without the dates."""
        raise NotImplementedError

    def changes(self, entry: Values) -> Values:
        if self.action == "usual":
            return {"own_times": with_typed(entry["own_times"], self._cleared(self.dates()))}
        if self.action == "cancel":
            cancelled = {(day, f"cancelled_{self.name}"): True for day in self.dates()}
            return {"own_times": with_typed(entry["own_times"], cancelled)}
        return self.setting(entry)

    def replaces(self, entry: Values) -> object:
        """Nothing: the review shows the times as they now are, and shows them anew if they move."""
        return None

    def summary(self) -> str:
        first, last = self.span.first, self.span.last
        period = from_to(date_text(first), date_text(last) if last else "")
        # Translators: "change" is, for example, "Isha iqamah is at 20:00", and "period" "on Friday
        # 5 March 2027" or "from Friday 5 March 2027".
        return gettext("%(change)s %(period)s.") % {"change": self.words(), "period": period}

    def preview_date(self) -> date:
        return self.day.date

    def review_span(self) -> tuple[date, int]:
        first, last = self.span.first, self.span.last
        if last is None:
            return min(first, self.mosque.today()), YEAR_AHEAD
        return first - _SPARE, (last - first + 2 * _SPARE).days + 1

    def _cleared(self, dates: list[date]) -> dict[Slot, Any]:
        return {(day, name): None for day in dates for name in self.slots()}

    def words_without_times(self, name: str) -> str:
        """The words for cancelling or clearing the congregation of this name."""
        if self.action == "cancel":
            return gettext("%(prayer)s is not held at the mosque") % {"prayer": name}
        return gettext("%(prayer)s is at its usual time") % {"prayer": name}

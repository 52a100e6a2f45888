"""Forms that show many settings at once, and save only those that their admin altered."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from django.core.validators import MaxValueValidator
from django.utils.translation import gettext as _

from mosques.actions import Values, entry_at
from timetables.manage.editing.saving import RevisionField, RevisionForm

Path = tuple[str, ...]


class SettingsForm(RevisionForm):
    """Saves what differs from the page as it opened, since a browser posts every field.

    What the admin left alone keeps whatever another admin has meanwhile made it. Unlike `seen`,
    `opened` stays as it is after a conflict, as the fields do.
    """

    opened = RevisionField(required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["opened"] = self.mosque.revision
        # A later one is from before a back-up was restored, and what it showed is unknown.
        stale = _("Go back, reload the page and try again.")
        for name in ("seen", "opened"):
            field = self.fields[name]
            field.validators = [*field.validators, MaxValueValidator(self.mosque.revision, stale)]

    def typed(self, opened: Values) -> Values:
        """Fields of the entry as a valid form has them, given the entry that the page showed."""
        raise NotImplementedError

    def settings_in(self, entry: Values, name: str) -> Any:
        """A field of an entry in the form in which `typed` gives it."""
        return entry[name]

    def changes(self, entry: Values) -> Values:
        current = {path[0]: self.settings_in(entry, path[0]) for path in self._altered}
        for path, value in self._altered.items():
            current = _with(current, path, value)
        return current

    def replaces(self, entry: Values) -> object:
        return [_at(self.settings_in(entry, path[0]), path[1:]) for path in self._altered]

    @cached_property
    def opened_entry(self) -> Values:
        """The entry that the page showed. Ask for it only once `seen` and `opened` are cleaned."""
        number = self.cleaned_data.get("opened") or self.cleaned_data.get("seen")
        return entry_at(self.mosque, number or self.mosque.revision)

    @cached_property
    def _altered(self) -> dict[Path, Any]:
        typed = self.typed(self.opened_entry)
        return dict(_differences({n: self.settings_in(self.opened_entry, n) for n in typed}, typed))


_LEFT_OUT = object()


def _differences(old: Any, new: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    """Each value that differs, by its path. An object that is left out counts as an empty one."""
    sides = [{} if side is _LEFT_OUT else side for side in (old, new)]
    if all(isinstance(side, Mapping) for side in sides):
        for key in {**sides[0], **sides[1]}:
            was, now = (side.get(key, _LEFT_OUT) for side in sides)
            yield from _differences(was, now, (*path, key))
    elif old != new:
        yield path, new


def _at(value: Any, path: Path) -> Any:
    for key in path:
        value = value.get(key) if isinstance(value, Mapping) else None
    return value


def _with(values: Mapping[str, Any], path: Path, value: Any) -> dict[str, Any]:
    key, *deeper = path
    if deeper:
        value = _with(values.get(key) or {}, tuple(deeper), value)
    return {name: each for name, each in {**values, key: value}.items() if each is not _LEFT_OUT}

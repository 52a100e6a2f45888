"""Adding, changing and removing one named screen, or one of the mosque's own texts."""

import secrets
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext as _

from engine import InvalidInput
from mosques.actions import Values
from mosques.entry.ids import ID_PATTERN, position_of
from mosques.entry.values import Part
from mosques.models import Mosque
from timetables.manage.access import TeamRequest
from timetables.manage.editing import removing
from timetables.manage.editing.saving import RevisionForm


class ItemForm(RevisionForm):
    """Changes the item whose id is `editing`, or else adds one. `kind` names its fields."""

    list_name: ClassVar[str]
    kind: ClassVar[type[Part]]
    max_items: ClassVar[int]

    # Drawn when the page opens, so that a form sent twice, as on a slow line, adds one item.
    new_id = forms.RegexField(f"^{ID_PATTERN}$", widget=forms.HiddenInput)

    def __init__(self, *args: Any, editing: str = "", **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        items = getattr(self.mosque, self.list_name)
        self.editing = editing
        self.saved = next((each for each in items if each["id"] == editing), None)
        self.initial.update(self.saved or {}, new_id=secrets.token_hex(4))

    @property
    def item_id(self) -> str:
        return self.editing or self.cleaned_data["new_id"]

    def replaces(self, entry: Values) -> object:
        return [item for item in entry[self.list_name] if item["id"] == self.item_id]

    def changes(self, entry: Values) -> Values:
        """An item that another admin has removed comes back, once its conflict has been shown."""
        given, items = self.cleaned_data, list(entry[self.list_name])
        item = {name: given[name] for name in self.kind.model_fields if name in given}
        if (position := position_of(items, self.item_id)) is not None:
            items[position] = {"id": self.item_id, **item}
        elif len(items) < self.max_items:
            items.append({"id": self.item_id, **item})
        else:
            first = next(iter(item))
            raise InvalidInput(first, _("There is no room for more. Remove an old one first."))
        return {self.list_name: items}


def remove_item(request: TeamRequest, mosque: Mosque, list_name: str, item_id: str) -> None:
    done = _("Removed. You can undo this under History.")
    removing.remove_item(request, mosque, list_name, item_id, action="display", done=done)

"""Saving a form as a revision, without ever overwriting another admin's edit unseen."""

from collections.abc import Callable
from typing import Any, cast

from django import forms
from django.contrib import messages
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext as _

from engine import InvalidInput
from mosques.actions import EditConflict, Values, change_mosque, entry_at, refuse_conflict
from mosques.entry import check_changes
from mosques.models import Mosque
from timetables.manage.access import TeamRequest


class RevisionField(forms.IntegerField):
    widget = forms.HiddenInput

    def __init__(self, required: bool = True) -> None:
        super().__init__(required=required, min_value=0, max_value=2**31 - 1)


class RevisionForm(forms.Form):
    """Carries the revision that the admin had before them when the page opened."""

    seen = RevisionField()
    saved_as: int | None = None  # the revision that `save` made of it

    def __init__(self, *args: Any, mosque: Mosque, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.mosque = mosque
        self.initial.setdefault("seen", mosque.revision)

    def replaces(self, entry: Values) -> object:
        """What this edit overwrites in `entry`, where that is less than the fields it saves.

        Another admin's edit is then a conflict only if it changed this part, and otherwise the two
        merge. That needs the changes to be a function of the current entry.
        """
        return entry


def posted(request: HttpRequest) -> QueryDict | None:
    """What to bind a form to."""
    return request.POST if request.method == "POST" else None


def refill(form: forms.Form, field: str, value: str) -> None:
    """Show another value in a posted form than the one that came."""
    data = cast(QueryDict, form.data).copy()
    data[form.add_prefix(field)] = value
    form.data = data


def save(
    request: TeamRequest,
    form: RevisionForm,
    changes: Values | Callable[[Values], Values],
    *,
    action: str,
    message: str = "",
) -> bool:
    """Save a valid form's changes. If that fails, the form says why and keeps what was typed."""

    def unless_in_conflict(entry: Values) -> Values:
        wanted = changes(entry) if callable(changes) else changes
        check_conflict(form, entry, wanted)
        return wanted

    try:
        saved = change_mosque(form.mosque, unless_in_conflict, action=action, by=request.user)
    except (EditConflict, InvalidInput) as error:
        show_error(form, error)
        return False
    form.saved_as = saved.revision if saved.revision > form.mosque.revision else None
    messages.success(request, message or _("Saved."))
    return True


def check_conflict(form: RevisionForm, entry: Values, wanted: Values) -> None:
    """Raise EditConflict if saving would overwrite something that the admin has not seen."""
    seen = form.cleaned_data["seen"]
    if seen is None or not form.mosque.revisions.filter(number__gt=seen).exists():
        return
    after = check_changes(entry, wanted)
    try:
        refuse_conflict(form.mosque, seen, {name for name in wanted if after[name] != entry[name]})
    except EditConflict:
        if not seen or form.replaces(entry_at(form.mosque, seen)) != form.replaces(entry):
            raise


def show_error(form: RevisionForm, error: EditConflict | InvalidInput) -> None:
    """After a conflict the form counts the other edit as seen, so that saving again succeeds."""
    if isinstance(error, EditConflict):
        latest = error.revisions[0]
        form.add_error(
            None,
            _(
                "%(name)s changed this while you were editing, so nothing was saved. Their change "
                "is under History. Save again to replace it with yours."
            )
            % {"name": latest.made_by},
        )
        refill(form, "seen", str(latest.number))
    elif (field := error.field.rpartition(".")[2]) in form.fields:
        form.add_error(field, error.problem)
    else:
        form.add_error(None, str(error))

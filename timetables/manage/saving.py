"""Saving a form as a revision, without ever overwriting another admin's edit unseen."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.utils.translation import gettext as _

from engine import InvalidInput
from mosques.actions import EditConflict, Values, change_mosque
from mosques.models import Mosque
from timetables.manage.access import TeamRequest


class RevisionForm(forms.Form):
    """Carries the revision that the admin had before them when the page opened."""

    seen = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=2**31 - 1)

    def __init__(self, *args: Any, mosque: Mosque, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.mosque = mosque
        self.initial.setdefault("seen", mosque.revision)


def save(
    request: TeamRequest,
    form: RevisionForm,
    changes: Values | Callable[[Values], Values],
    *,
    action: str,
) -> bool:
    """Save a valid form's changes. If that fails, the form says why and keeps what was typed."""
    try:
        change_mosque(
            form.mosque, changes, action=action, by=request.user, seen=form.cleaned_data["seen"]
        )
    except EditConflict as conflict:
        latest = conflict.revisions[0]
        form.add_error(
            None,
            _(
                "%(name)s changed this while you were editing, so nothing was saved. Their change "
                "is under History. Save again to replace it with yours."
            )
            % {"name": latest.author or _("Someone")},
        )
        form.data = form.data.copy()  # type: ignore[attr-defined]
        form.data[form.add_prefix("seen")] = str(latest.number)  # type: ignore[index]
        return False
    except InvalidInput as error:
        field = error.field.rpartition(".")[2]
        if field in form.fields:
            form.add_error(field, error.problem)
        else:
            form.add_error(None, str(error))
        return False
    messages.success(request, _("Saved."))
    return True

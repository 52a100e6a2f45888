"""Entering the code that a TV shows, which makes it one of the mosque's named screens."""

from typing import Any, cast
from urllib.parse import urlencode

from django import forms
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from mosques.actions import Values
from mosques.entry.screens import MAX_NAME_LENGTH, MAX_SCREENS, Screen, screens_of
from mosques.models import Mosque, User
from timetables.display.pairing import UnknownCode, pair, take_code
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.display.items import ItemForm
from timetables.manage.editing.details import LineField
from timetables.manage.editing.saving import posted, save
from timetables.rate_limits import Limit, charge, check, network_of
from timetables.web.addresses import full_address
from timetables.wording.direction import as_typed

MAX_TYPED_CODE = 20


class PairingForm(ItemForm):
    list_name, kind, max_items = "screens", Screen, MAX_SCREENS

    code = forms.CharField(
        label=_("Code on the TV"),
        max_length=MAX_TYPED_CODE,
        widget=forms.TextInput(
            {"dir": "ltr", "autocomplete": "off", "autocapitalize": "characters"}
        ),
    )
    name = LineField(
        _("Name"), MAX_NAME_LENGTH, help_text=_("For example: Main hall, Sisters’ hall or Lobby.")
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if screens := screens_of(self.mosque):
            names = {screen.id: as_typed(screen.name) for screen in screens}
            self.fields["screen"] = forms.ChoiceField(
                label=_("Screen"), required=False, choices={"": _("A new screen"), **names}
            )
            self.order_fields(["code", "screen"])

    @property
    def item_id(self) -> str:
        return self.cleaned_data.get("screen") or super().item_id

    def clean(self) -> None:
        given = self.cleaned_data
        if not (given.get("screen") or given.get("name") or "name" in self.errors):
            self.add_error("name", self.fields["name"].error_messages["required"])

    def changes(self, entry: Values) -> Values:
        return {} if self.cleaned_data.get("screen") else super().changes(entry)


@never_cache
@login_required
def choose_mosque(request: HttpRequest) -> HttpResponse:
    """Where a TV's QR code leads, since the TV knows no mosque yet."""
    user = cast(User, request.user)
    mosques = Mosque.objects.only("slug", "name", "city")
    own = list(mosques.filter(memberships__user=user))
    choices = own or (list(mosques[:100]) if user.is_superuser else [])
    query = "?" + urlencode({"code": request.GET.get("code", "")[:MAX_TYPED_CODE]})
    if not choices:
        return redirect("manage:home")
    if len(choices) == 1:
        return redirect(reverse("manage:pair_tv", args=[choices[0].slug]) + query)
    return render(request, "manage/display/choose.html", {"mosques": choices, "query": query})


@for_editors
def pair_tv(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    initial = {name: request.GET.get(name, "") for name in ("code", "screen")}
    form = PairingForm(posted(request), mosque=mosque, initial=initial)
    if mosque.public and form.is_valid() and _paired(request, form):
        return redirect("manage:screens", mosque.slug)
    context = {
        "mosque": mosque,
        "section": "display",
        "tab": "screens",
        "form": form,
        "tv": full_address(request, reverse("tv")),
    }
    return render(request, "manage/display/pair.html", context)


def _paired(request: TeamRequest, form: PairingForm) -> bool:
    """Pair the TV, or have the form say why not. Too many wrong codes raise RateLimited."""
    guessers = (network_of(request), f"account {request.user.pk}")
    for guesser in guessers:
        check(Limit.WRONG_CODES, guesser)
    try:
        # All at once, so that a TV which asks meanwhile finds either its code or its screen.
        with transaction.atomic():
            key = take_code(form.cleaned_data["code"])
            done = gettext("The TV is paired.")
            if is_saved := save(request, form, form.changes, action="display", message=done):
                pair(form.mosque, form.item_id, key)
            else:
                transaction.set_rollback(True)
    except UnknownCode:
        for guesser in guessers:
            charge(Limit.WRONG_CODES, guesser)
        form.add_error(
            "code", _("No TV shows this code. Look again: it changes every ten minutes.")
        )
        return False
    return is_saved

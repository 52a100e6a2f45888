"""Turning one's own two-step sign-in on and off, and getting new recovery codes."""

import base64
import textwrap

import segno
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mosques import two_step
from timetables.manage.access import TeamRequest
from timetables.manage.accounts.forms import WRONG_CODE, CurrentPasswordForm, TurnOnForm
from timetables.manage.editing.saving import posted

_KEY = "two_step_key"


@never_cache
@login_required
@sensitive_post_parameters()
def two_step_page(request: TeamRequest) -> HttpResponse:
    if not request.user.has_usable_password():
        return redirect("manage:account")
    return _change(request) if request.user.has_two_step else _turn_on(request)


def _turn_on(request: TeamRequest) -> HttpResponse:
    # The same until it is on, so that a mistyped code does not mean scanning again.
    key = request.session.setdefault(_KEY, two_step.new_key())
    form = TurnOnForm(posted(request), user=request.user)
    if form.is_valid():
        try:
            codes = two_step.turn_on(request.user, key, form.cleaned_data["code"])
        except two_step.WrongCode:
            form.add_error("code", WRONG_CODE)
        else:
            del request.session[_KEY]
            update_session_auth_hash(request, request.user)
            return _show_codes(request, codes)
    address = two_step.app_address(request.user, key)
    context = {
        "form": form,
        "address": address,
        # Not `qr_code_uri`, whose cache would keep the key.
        "qr_code": segno.make_qr(address).svg_data_uri(border=4, omitsize=True, light="#fff"),
        "key": " ".join(textwrap.wrap(base64.b32encode(bytes.fromhex(key)).decode(), 4)),
    }
    return render(request, "manage/accounts/two_step_on.html", context)


def _change(request: TeamRequest) -> HttpResponse:
    step = request.POST.get("step")
    # Without a step it is the first form sent again, which must not void the codes just shown.
    form = CurrentPasswordForm(request.POST if step else None, user=request.user)
    if not form.is_valid():
        context = {"form": form, "codes_left": request.user.recovery_codes.count()}
        return render(request, "manage/accounts/two_step.html", context)
    if step == "codes":
        return _show_codes(request, two_step.new_recovery_codes(request.user))
    two_step.turn_off(request.user)
    update_session_auth_hash(request, request.user)
    messages.success(request, _("Two-step sign-in is off."))
    return redirect("manage:account")


def _show_codes(request: TeamRequest, codes: list[str]) -> HttpResponse:
    onward = request.GET.get("next", "")
    if not url_has_allowed_host_and_scheme(onward, allowed_hosts=None):
        onward = reverse("manage:account")
    context = {"codes": codes, "onward": onward}
    return render(request, "manage/accounts/recovery_codes.html", context)

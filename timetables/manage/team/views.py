"""A mosque's owners and editors."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from mosques import team, two_step
from mosques.models import Link, Mosque, Role, User
from timetables.manage.access import TeamRequest, for_editors, for_owners
from timetables.manage.accounts.invitations import InvitationForm, show_new_link
from timetables.manage.editing.saving import posted


class RoleForm(forms.Form):
    role = forms.TypedChoiceField(
        label=_("Role"),
        help_text=_(
            "Editors change times, notices and the profile. Owners also choose the team, and "
            "can publish or delete the mosque."
        ),
        choices=Role.choices[::-1],
        coerce=Role,
        initial=Role.EDITOR,
        widget=forms.RadioSelect,
    )


class TeamInvitationForm(RoleForm, InvitationForm):
    pass


@for_editors
def members(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    return _page(request, mosque, TeamInvitationForm())


@for_owners
@require_POST
def invite(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = TeamInvitationForm(request.POST)
    if not form.is_valid():
        return _page(request, mosque, form)
    typed = form.cleaned_data
    token = team.invite(mosque, typed["role"], by=request.user, label=typed["label"])
    return show_new_link(request, token)


@for_owners
@require_POST
def withdraw(request: TeamRequest, mosque: Mosque, invitation: int) -> HttpResponse:
    team.withdraw_invitation(mosque, invitation, by=request.user)
    messages.success(request, _("The link no longer works."))
    return redirect("manage:team", mosque.slug)


@for_owners
def member(request: TeamRequest, mosque: Mosque, member: int) -> HttpResponse:
    membership = get_object_or_404(mosque.memberships, user=member)
    form = RoleForm(posted(request), initial={"role": membership.role})
    if form.is_valid():
        try:
            team.change_role(mosque, membership.user, form.cleaned_data["role"], by=request.user)
        except team.LastOwner as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect("manage:team", mosque.slug)
    context = _about(mosque, membership.user) | {"form": form}
    return render(request, "manage/team/member.html", context)


@for_owners
@require_POST
def remove(request: TeamRequest, mosque: Mosque, member: int) -> HttpResponse:
    return _remove(request, mosque, get_object_or_404(mosque.memberships, user=member).user)


@for_editors
def leave(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    if request.method == "POST":
        return _remove(request, mosque, request.user)
    return render(request, "manage/team/leave.html", _about(mosque, request.user))


@for_owners
def require_two_step(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    """Only an owner who uses it can require it, so that nobody asks what they have not tried."""
    if "required" in request.POST and request.user.has_two_step:
        two_step.require_of_team(mosque, required=request.POST["required"] == "1", by=request.user)
        messages.success(request, _("Saved."))
        return redirect("manage:team_two_step", mosque.slug)
    lacking = User.objects.filter(memberships__mosque=mosque, two_step_since=None).order_by("pk")
    context = {"mosque": mosque, "section": "team", "lacking": lacking}
    return render(request, "manage/team/two_step.html", context)


def _about(mosque: Mosque, user: User) -> dict[str, object]:
    tokens = mosque.api_tokens.filter(made_by=user)
    return {"mosque": mosque, "section": "team", "member": user, "tokens": tokens}


def _remove(request: TeamRequest, mosque: Mosque, user: User) -> HttpResponse:
    try:
        team.remove_member(mosque, user, by=request.user)
    except team.LastOwner as refusal:
        messages.error(request, str(refusal))
        return redirect("manage:team", mosque.slug)
    messages.success(request, _("%(name)s is no longer on the team.") % {"name": user})
    return redirect("manage:home") if user == request.user else redirect("manage:team", mosque.slug)


def _page(request: TeamRequest, mosque: Mosque, form: TeamInvitationForm) -> HttpResponse:
    memberships = mosque.memberships.select_related("user").order_by("-role", "pk")
    context = {
        "mosque": mosque,
        "section": "team",
        "memberships": memberships,
        "is_member": any(membership.user == request.user for membership in memberships),
        "invitations": Link.objects.live().filter(mosque=mosque),
        "form": form,
    }
    return render(request, "manage/team/team.html", context)

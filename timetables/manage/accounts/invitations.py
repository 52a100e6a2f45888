"""Making a one-time link, and showing it the one time that it can be shown."""

from django import forms
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from mosques.links import LIFETIMES, find_link
from mosques.models import Purpose


class InvitationForm(forms.Form):
    label = forms.CharField(
        label=_("Who is it for?"),
        help_text=_("A name, so that you can tell your invitations apart."),
        max_length=120,
        required=False,
        widget=forms.TextInput(attrs={"dir": "auto"}),
    )


def link_address(token: str, site: str = "http://127.0.0.1:8000") -> str:
    """On the address that the operator has set in WAQT_URL, or else on `site`."""
    return (settings.SITE_URL or site) + reverse("manage:link", args=[token])


def show_new_link(request: HttpRequest, token: str) -> HttpResponse:
    """Not a redirect, which would have to keep the token somewhere."""
    link = find_link(token)
    context = {
        "link": link,
        "address": link_address(token, f"{request.scheme}://{request.get_host()}"),
        "days": LIFETIMES[Purpose(link.purpose)].days,
        "mosque": link.mosque,
        "section": "team",
    }
    return render(request, "manage/accounts/new_link.html", context)

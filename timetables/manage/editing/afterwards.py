"""What the overview offers just after a quick change: Undo, and a message to pass on."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest
from django.utils import translation

from mosques.languages import ADMIN_LANGUAGES
from mosques.models import Mosque
from timetables.manage.editing.saving import RevisionForm
from timetables.web.addresses import full_address

_KEY = "just_saved"


def offer_undo_and_message(
    request: HttpRequest, form: RevisionForm, words: Callable[[], str]
) -> None:
    """Remember a saved form's revision, and its words in the congregation's language."""
    mosque = form.mosque
    # These words are among the admins', which most languages lack.
    has_words = mosque.language in ADMIN_LANGUAGES
    with translation.override(mosque.language if has_words else translation.get_language()):
        lines = [mosque.name, words()]
    if mosque.public:
        lines.append(full_address(request, mosque.get_absolute_url()))
    if form.saved_as:
        offer = {"mosque": mosque.pk, "revision": form.saved_as, "message": "\n".join(lines)}
        request.session[_KEY] = offer


def take_offer(request: HttpRequest, mosque: Mosque) -> dict[str, Any] | None:
    """What `manage/quick/saved.html` shows, once."""
    offer = request.session.pop(_KEY, None)
    return offer if offer and offer["mosque"] == mosque.pk else None

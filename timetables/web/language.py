"""The language of a response: the visitor's choice, then the browser's, then the mosque's."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.translation.trans_real import parse_accept_lang_header

from mosques.entry.schema import LANGUAGES
from mosques.languages import ADMIN_LANGUAGES, LANGUAGE_ALIASES
from mosques.places.customs import local_languages
from timetables.web.published import stamp_for
from timetables.wording.speaking import speaking

# Programs read these, and must get the same bytes whoever asks.
UNTRANSLATED = ("/api/", "/compat/", "/livez", "/readyz")
FOR_ADMINS = ("/manage/", "/admin/")
REMEMBERED_SECONDS = 365 * 86400


def offered_languages(request: HttpRequest) -> tuple[str, ...]:
    """The languages into which the page that is asked for has been translated."""
    return ADMIN_LANGUAGES if request.path_info.startswith(FOR_ADMINS) else LANGUAGES


def chosen_language(request: HttpRequest, among: Sequence[str] = ()) -> str | None:
    """What the visitor picked, now with `?lang=` or on an earlier visit."""
    picked = (request.GET.get("lang"), request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME))
    among = among or offered_languages(request)
    return next((code for code in picked if code in among), None)


def browser_language(request: HttpRequest, among: Sequence[str] = ()) -> str | None:
    accepted = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    codes = (_code_of(tag) for tag, quality in accepted if quality)
    among = among or offered_languages(request)
    return next((code for code in codes if code in among), None)


def language_for_new_mosque(request: HttpRequest, country: str) -> str:
    """What its founder reads the public pages in, or in place of English, a language of the place.

    The admins' pages lack most languages, so English may have been only the best on offer.
    """
    wanted = chosen_language(request, LANGUAGES) or browser_language(request, LANGUAGES)
    if wanted == "en" and (local := local_languages(country)):
        wanted = browser_language(request, local)
    return wanted or settings.LANGUAGE_CODE


def _code_of(tag: str) -> str:
    parts = tag.split("-")
    return LANGUAGE_ALIASES.get("-".join(parts[:2])) or LANGUAGE_ALIASES.get(parts[0], parts[0])


class LanguageMiddleware:
    """Every route with a `slug` falls back to that mosque's language; views need do nothing."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path_info.startswith(UNTRANSLATED):
            with translation.override(settings.LANGUAGE_CODE):
                return self.get_response(request)
        with speaking(None, _wanted(request) or settings.LANGUAGE_CODE):
            response = self.get_response(request)
            response.setdefault("Content-Language", translation.get_language())
        patch_vary_headers(response, ["Accept-Language", "Cookie"])
        _remember(request, response)
        return response

    def process_view(
        self, request: HttpRequest, view: object, args: object, kwargs: Mapping[str, Any]
    ) -> None:
        if "slug" not in kwargs or request.path_info.startswith(UNTRANSLATED) or _wanted(request):
            return
        stamp = stamp_for(request, kwargs["slug"])
        if stamp and stamp.language in offered_languages(request):
            translation.activate(stamp.language)


def _wanted(request: HttpRequest) -> str | None:
    return chosen_language(request) or browser_language(request)


def _remember(request: HttpRequest, response: HttpResponse) -> None:
    """Only a page that the visitor opened is a choice: not a download, nor another site's frame."""
    code = request.GET.get("lang", "")
    is_page = response.get("Content-Type", "").startswith("text/html")
    is_framed = getattr(response, "xframe_options_exempt", False)
    if code in LANGUAGES and is_page and not is_framed:
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            code,
            max_age=REMEMBERED_SECONDS,
            secure=request.is_secure(),
            httponly=True,
            samesite="Lax",
        )

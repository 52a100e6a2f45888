"""A mosque's entry, for a program that has one of its tokens."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.http import Http404
from django.utils.http import parse_etags, quote_etag
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.exceptions import APIException, ParseError, PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from engine import InvalidInput, checks
from mosques.actions import OWNERS_FIELDS, change_mosque
from mosques.entry import StoredEntry, check_changes
from mosques.entry.pictures import MEGABYTE
from mosques.models import ApiToken, Mosque, Role
from mosques.mosque_file import BadMosqueFile, parse_json, read_changes, written_entry
from timetables.api.schema import CHANGES, ENTRY
from timetables.api.serializers import ErrorSerializer
from timetables.api.tokens import BearerToken, IsItsMosque
from timetables.rate_limits import admit_costly_work
from timetables.review.consent import early_maghrib
from timetables.web.upload_cap import MAX_BYTES

CONSENT = "before_sunset"

ETAG = OpenApiParameter(
    "ETag",
    location="header",
    response=[200],
    description="New with every revision of the entry.",
)
IF_MATCH = OpenApiParameter(
    "If-Match",
    location="header",
    description="The `ETag` that you read. Nothing is saved if the entry has changed since.",
)
BEFORE_SUNSET = OpenApiParameter(
    CONSENT, bool, description="Save it even if it puts a Maghrib before sunset."
)
ANSWERS = {
    200: OpenApiResponse(ENTRY, "The entry, as in the mosque file."),
    401: OpenApiResponse(ErrorSerializer, "The token is missing, mistyped or revoked."),
    403: OpenApiResponse(ErrorSerializer, "The token is another mosque's, or may not do this."),
    404: OpenApiResponse(ErrorSerializer, "That is no slug."),
}
REFUSALS = {
    400: OpenApiResponse(ErrorSerializer, "A value is wrong. `field` names it."),
    412: OpenApiResponse(ErrorSerializer, "The entry has changed since `If-Match`."),
    413: OpenApiResponse(ErrorSerializer, "The body is too large."),
    429: OpenApiResponse(ErrorSerializer, "This address has used its hour's allowance."),
}


class Stale(APIException):
    status_code = 412
    default_detail = "The entry has changed since you read it, so nothing was saved. Read it again."


class TooLarge(APIException):
    status_code = 413
    default_detail = (
        f"The body is larger than {MAX_BYTES // MEGABYTE} MB. Send fewer fields at a time."
    )


class MosqueEntry(APIView):
    authentication_classes = [BearerToken]
    permission_classes = [IsItsMosque]

    @extend_schema(parameters=[ETAG], responses=ANSWERS)
    def get(self, request: Request, slug: str) -> Response:
        """All that the mosque's admins have decided. The mosque may be private."""
        return _answer(_token(request).mosque)

    @extend_schema(
        parameters=[IF_MATCH, BEFORE_SUNSET, ETAG],
        request={"application/json": CHANGES},
        responses=ANSWERS | REFUSALS,
    )
    def patch(self, request: Request, slug: str) -> Response:
        """Replace the fields that the body names, each as a whole, as one revision."""
        token = _token(request)
        mosque = token.mosque
        _refuse_stale(request, mosque)
        admit_costly_work()
        has_consent = _has_consent(request)
        changes = read_changes(mosque, _body(request))
        _refuse_owners_fields(token, changes)
        if not has_consent and (found := early_maghrib(mosque, changes)):
            advice = f"Nothing was saved. If you mean it, add ?{CONSENT}=true to the address."
            raise InvalidInput(CONSENT, f"{found}. {advice}")
        with transaction.atomic():
            # Again under the lock, or two programs that read the same entry could both save.
            locked = Mosque.objects.select_for_update(no_key=True).filter(pk=mosque.pk).first()
            if locked is None:
                raise Http404
            _refuse_stale(request, locked)
            saved = change_mosque(mosque, changes, action="api", by=token)
        return _answer(saved)


def _token(request: Request) -> ApiToken:
    assert isinstance(request.auth, ApiToken)
    return request.auth


def _answer(mosque: Mosque) -> Response:
    headers = {"ETag": _etag(mosque), "Cache-Control": "private, no-store"}
    return Response(written_entry(mosque), headers=headers)


def _etag(mosque: Mosque) -> str:
    return quote_etag(mosque.stamp.hex)


def _refuse_stale(request: Request, mosque: Mosque) -> None:
    """A weak tag counts too: compressing a reply marks its tag so."""
    if (header := request.headers.get("If-Match")) is not None:
        tags = {tag.removeprefix("W/") for tag in parse_etags(header) or [quote_etag(header)]}
        if not tags & {"*", _etag(mosque)}:
            raise Stale


def _has_consent(request: Request) -> bool:
    given = request.query_params.get(CONSENT, "").lower()
    if given not in ("", "true", "false", "1", "0"):
        raise InvalidInput(CONSENT, f"must be true or false, not {checks.shown(given)}")
    return given in ("true", "1")


def _body(request: Request) -> dict[str, Any]:
    """Return the body as JSON, whatever type it was sent as."""
    if request.stream is None:
        raise ParseError("The body is empty, or was sent without a Content-Length.")
    if int(request.headers["Content-Length"]) > MAX_BYTES:
        raise TooLarge
    try:
        body = parse_json(request.stream.read(), "The body")
    except BadMosqueFile as error:
        raise ParseError(str(error)) from None
    if not isinstance(body, dict):
        raise ParseError("The body must be one object of fields, in {curly brackets}.")
    return body


def _refuse_owners_fields(token: ApiToken, changes: Mapping[str, Any]) -> None:
    entry = StoredEntry.of(token.mosque)
    named = {name: changes[name] for name in OWNERS_FIELDS if name in changes}
    for name, value in check_changes(entry, named).items():
        if token.role != Role.OWNER and value != entry[name]:
            detail = f"{name}: only an owner may change it, and this token is an editor's"
            raise PermissionDenied({"detail": detail, "field": name})

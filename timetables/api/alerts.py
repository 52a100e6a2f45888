"""Subscribing to a mosque's alerts, and ending that."""

from collections.abc import Mapping
from io import BytesIO
from typing import IO, Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.parsers import JSONParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from engine import InvalidInput
from mosques.languages import LANGUAGE_NAMES
from mosques.models import Mosque
from timetables.alerts import keys, subscriptions
from timetables.alerts.services import service_of
from timetables.api.schema import WithBodyOnDelete
from timetables.api.serializers import ErrorSerializer
from timetables.rate_limits import Limit, admit, network_of
from timetables.web.language import browser_language, chosen_language
from timetables.web.published import published_mosque

MAX_ENDPOINT_LENGTH = 2048
MAX_BODY_BYTES = 8192
AUTH_BYTES = 16  # RFC 8291, section 3.2


class PushKeysSerializer(s.Serializer[Any]):
    p256dh = s.CharField(max_length=100, help_text="The browser's public key, in base64url.")
    auth = s.CharField(max_length=100, help_text="Its secret of 16 bytes, in base64url.")

    def validate_p256dh(self, text: str) -> str:
        if not keys.is_public_key(point := _decoded(text)):
            raise s.ValidationError("must be an uncompressed point on the curve P-256")
        return keys.to_base64(point)

    def validate_auth(self, text: str) -> str:
        if len(secret := _decoded(text)) != AUTH_BYTES:
            raise s.ValidationError(f"must be {AUTH_BYTES} bytes")
        return keys.to_base64(secret)


class EndpointSerializer(s.Serializer[Any]):
    endpoint = s.CharField(max_length=MAX_ENDPOINT_LENGTH)


class PushSubscriptionSerializer(EndpointSerializer):
    """What a browser's `PushSubscription.toJSON()` gives."""

    keys = PushKeysSerializer()

    def validate_endpoint(self, endpoint: str) -> str:
        if not service_of(endpoint):
            raise s.ValidationError("must be at one of the browsers' known push services")
        return endpoint


class AlertChoicesSerializer(s.Serializer[Any]):
    changes = s.BooleanField(
        default=True, help_text="Changes of iqamah times, Ramadan, Eid and funerals."
    )
    before_iqamah = s.DictField(
        child=s.IntegerField(min_value=0, max_value=subscriptions.MAX_MINUTES_BEFORE),
        default=dict,
        help_text=f"Minutes of warning, for any of {', '.join(subscriptions.CONGREGATIONS)}.",
    )
    language = s.ChoiceField(
        list(LANGUAGE_NAMES),
        required=False,
        help_text="If not given, that of `?lang=` or `Accept-Language`, or else the mosque's.",
    )

    def validate_before_iqamah(self, minutes: dict[str, int]) -> dict[str, int]:
        if minutes.keys() - subscriptions.CONGREGATIONS:
            raise s.ValidationError(f"may name only {', '.join(subscriptions.CONGREGATIONS)}")
        return minutes


class SubscribingSerializer(AlertChoicesSerializer):
    subscription = PushSubscriptionSerializer()


class UnsubscribingSerializer(s.Serializer[Any]):
    subscription = EndpointSerializer()


class SiteKeySerializer(s.Serializer[Any]):
    public_key = s.CharField(help_text="For a browser's `applicationServerKey`, in base64url.")


class SmallJSONParser(JSONParser):
    def parse(self, stream: IO[Any], *args: Any, **kwargs: Any) -> Any:
        if len(body := stream.read(MAX_BODY_BYTES + 1)) > MAX_BODY_BYTES:
            raise InvalidInput("body", f"must be at most {MAX_BODY_BYTES} bytes")
        try:
            return super().parse(BytesIO(body), *args, **kwargs)
        except RecursionError:
            raise InvalidInput("body", "is nested too deeply") from None


class Alerts(APIView):
    parser_classes = [SmallJSONParser]
    schema = WithBodyOnDelete()

    @extend_schema(responses={200: SiteKeySerializer, 404: ErrorSerializer})
    def get(self, request: Request, slug: str) -> Response:
        """The key with which a browser subscribes."""
        published_mosque(slug)
        return Response({"public_key": keys.public_key(keys.site_key())})

    @extend_schema(
        request=SubscribingSerializer,
        responses={201: AlertChoicesSerializer} | dict.fromkeys((400, 404, 429), ErrorSerializer),
    )
    def post(self, request: Request, slug: str) -> Response:
        """Subscribe a browser by Web Push, or replace its choices."""
        mosque = published_mosque(slug)
        choices = _read(SubscribingSerializer(data=request.data))
        admit(Limit.SUBSCRIPTIONS, network_of(request))
        given = choices.pop("subscription")
        if language := chosen_language(request) or browser_language(request):
            choices.setdefault("language", language)
        browser = subscriptions.Browser(given["endpoint"], **given["keys"])
        subscriptions.subscribe(mosque, browser, **choices)
        return Response({"language": mosque.language} | choices, status=201)

    @extend_schema(
        request=UnsubscribingSerializer,
        responses={204: None, 400: ErrorSerializer, 404: ErrorSerializer},
    )
    def delete(self, request: Request, slug: str) -> Response:
        """End a subscription."""
        given = _read(UnsubscribingSerializer(data=request.data))
        # A private mosque answers as if it did not exist, but holds nobody to its alerts.
        if mosque := Mosque.objects.ever_at(slug).first():
            subscriptions.unsubscribe(mosque, given["subscription"]["endpoint"])
        if not (mosque and mosque.public):
            raise Http404
        return Response(status=204)


def _decoded(text: str) -> bytes:
    try:
        return keys.from_base64(text)
    except ValueError:
        raise s.ValidationError("must be in base64url") from None


def _read(serializer: s.Serializer[Any]) -> dict[str, Any]:
    """Return the checked body, or raise InvalidInput for its first fault."""
    if not isinstance(serializer.initial_data, Mapping):
        raise InvalidInput("body", "must be a JSON object")
    if serializer.is_valid():
        return dict(serializer.validated_data)
    path: list[str] = []
    fault: Any = serializer.errors
    while isinstance(fault, Mapping):
        name, fault = next(iter(fault.items()))
        path += [] if name == "non_field_errors" else [str(name)]
    raise InvalidInput(".".join(path), str(fault[0]))

"""What set-up proposes for a place, as part of a mosque file."""

from typing import Any, get_args

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from engine import METHODS, InvalidInput, checks
from mosques import places
from mosques.entry.values import TimeNaming
from mosques.places.countries import country_codes
from timetables.api.parameters import POINT_PARAMETERS, described
from timetables.api.serializers import ErrorSerializer

_METHODS = [id for id in METHODS if id != "custom"]
_PARAMETERS = [
    *POINT_PARAMETERS,
    described("country", str, "The nearest town's if not given.", enum=country_codes()),
    described("method", str, "The authority to follow, in place of our choice.", enum=_METHODS),
]


class SuggestionSerializer(s.Serializer[Any]):
    """With a slug, a name, the place, and a `madhab` if it has none, this is a mosque's entry."""

    timezone = s.CharField()
    calculation = s.DictField(
        help_text="`method`, and where they apply `madhab`, `zone`, `height_above_sea`, "
        "`high_latitude_rule`, `polar_rule` and `hijri_calendar`."
    )
    clock = s.ChoiceField([12, 24])
    time_names = s.ChoiceField([name for name in get_args(TimeNaming) if name], required=False)


class Suggest(APIView):
    @extend_schema(
        parameters=_PARAMETERS, responses={200: SuggestionSerializer, 400: ErrorSerializer}
    )
    def get(self, request: Request) -> Response:
        """The time zone, calculation and clock that set-up proposes for a place."""
        query = request.query_params
        for name in ("latitude", "longitude"):
            if not query.get(name):
                raise InvalidInput(name, "is required")
        suggestion = places.suggest(
            checks.number("latitude", query["latitude"], -90, 90),
            checks.number("longitude", query["longitude"], -180, 180),
            _read_country(query.get("country", "")),
            method=_read_method(query.get("method", "")),
        )
        return Response(suggestion.entry)


def _read_country(text: str) -> str:
    if not text:
        return ""
    if code := places.country_code(text):
        return code
    raise InvalidInput("country", f"must be a country's code, such as MY, not {checks.shown(text)}")


def _read_method(method: str) -> str:
    if method == "custom":
        raise InvalidInput("method", "cannot be custom, which has no angles to suggest")
    return method

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from engine import METHODS, checks
from mosques.models import Mosque
from timetables.api import parameters, serializers
from timetables.api.serializers import ErrorSerializer, brief_mosque_json
from timetables.api.shapes import day_json
from timetables.build import build_days
from timetables.rate_limits import admit_costly_work
from timetables.store import read_days
from timetables.web.published import published_mosque

BAD_PARAMETER = {400: ErrorSerializer}
NOT_FOUND = {404: ErrorSerializer}
OVER_LIMIT = {429: ErrorSerializer}


class Pages(PageNumberPagination):
    page_size = 50

    def get_page_number(self, request: Request, paginator: object) -> int:
        return checks.whole_number(
            "page", request.query_params.get("page") or 1, 1, parameters.LAST_PAGE
        )


@extend_schema(
    parameters=[parameters.PAGE_PARAMETER],
    responses={200: serializers.BriefMosqueSerializer(many=True), **BAD_PARAMETER, **NOT_FOUND},
)
class MosqueList(generics.ListAPIView[Mosque]):
    """The published mosques, by name."""

    serializer_class = serializers.BriefMosqueSerializer
    pagination_class = Pages

    def get_queryset(self) -> QuerySet[Mosque]:
        return Mosque.objects.published().only(*self.serializer_class.Meta.fields)


@extend_schema(responses={200: serializers.MosqueSerializer, **NOT_FOUND})
class MosqueDetail(generics.RetrieveAPIView[Mosque]):
    """One mosque, with its settings and qibla."""

    serializer_class = serializers.MosqueSerializer
    queryset = Mosque.objects.published()
    lookup_field = "slug"


class Days(APIView):
    @extend_schema(
        parameters=parameters.SPAN_PARAMETERS,
        responses={200: serializers.DaysSerializer, **BAD_PARAMETER, **NOT_FOUND, **OVER_LIMIT},
    )
    def get(self, request: Request, slug: str) -> Response:
        """A run of the mosque's days, both ends included."""
        mosque = published_mosque(slug)
        span = parameters.read_span(request.query_params, mosque.timezone)
        parameters.limit_span(*span)
        days = [day_json(day) for day in read_days(mosque, *span)]
        return Response({"mosque": brief_mosque_json(mosque), "days": days})


class Calculate(APIView):
    @extend_schema(
        parameters=[*parameters.PLAN_PARAMETERS, *parameters.SPAN_PARAMETERS],
        responses={200: serializers.CalculatedDaysSerializer, **BAD_PARAMETER, **OVER_LIMIT},
    )
    def get(self, request: Request) -> Response:
        """Days for any place and settings. With `rounding=none`, times are to the second."""
        plan = parameters.read_plan(request.query_params)
        span = parameters.read_span(request.query_params, plan.location.timezone)
        parameters.limit_span(*span)
        admit_costly_work()
        return Response({"days": [day_json(day) for day in build_days(plan, *span)]})


class Methods(APIView):
    @extend_schema(responses=serializers.MethodSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The calculation methods."""
        methods = {method.id: method for method in METHODS.values()}
        return Response(serializers.MethodSerializer(methods.values(), many=True).data)

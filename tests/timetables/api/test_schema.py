"""schemathesis makes requests from our OpenAPI schema, and holds each reply against it."""

import pytest
import schemathesis
from django.core.management import call_command
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    positive_data_acceptance,
    response_schema_conformance,
    status_code_conformance,
)

from mosques.models import Mosque, Role
from mosques.tokens import issue_token
from timetables.api.urls import urlpatterns

PATHS = [
    "/api/" + str(route.pattern).replace("<slug:slug>", "{slug}")
    for route in urlpatterns
    if str(route.pattern).startswith("v1/") and route.name != "entry"
]
ABOUT_THE_REPLY = [not_a_server_error, status_code_conformance, response_schema_conformance]


@pytest.fixture
def schema(live_server, make_mosque):
    make_mosque(
        jumuah=[{"khutbah": "13:00", "iqamah": "13:30", "khatib": "Yusuf"}],
        events=[{"title": "Amina", "after_prayer": "dhuhr", "funeral": True, "place": "Yard"}],
    )
    make_mosque(slug="polar", latitude=78.2, longitude=15.6, timezone="Arctic/Longyearbyen")
    return schemathesis.openapi.from_url(f"{live_server.url}/api/schema/")


def test_the_schema_is_valid_and_made_without_a_warning(tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yml")


@pytest.mark.parametrize("path", PATHS)
def test_no_request_fails_or_departs_from_the_schema(schema, path):
    operation = schema[path]["GET"]
    statuses = set()
    # OpenAPI cannot say that `to` follows `from`, or that some settings exclude each other.
    excused = [positive_data_acceptance] if path.endswith(("/days/", "/calculate/")) else []

    @settings(max_examples=40, suppress_health_check=list(HealthCheck))
    @given(
        st.one_of(*(operation.as_strategy(generation_mode=mode) for mode in GenerationMode)),
        st.sampled_from(["east-street", "polar", None]),
    )
    def ask(case, slug):
        if slug and "{slug}" in path:
            case.path_parameters["slug"] = slug
        statuses.add(case.call_and_validate(excluded_checks=excused).status_code)

    ask()
    assert 200 in statuses


@pytest.mark.parametrize("method", ["GET", "PATCH"])
def test_no_request_for_the_entry_fails_or_departs_from_the_schema(schema, method):
    operation = schema["/api/v1/mosques/{slug}/entry/"][method]
    token = issue_token(Mosque.objects.get(slug="east-street"), "Tests", Role.OWNER)
    statuses = set()

    @settings(max_examples=25, suppress_health_check=list(HealthCheck))
    @given(st.one_of(*(operation.as_strategy(generation_mode=mode) for mode in GenerationMode)))
    def ask(case):
        case.path_parameters["slug"] = "east-street"
        case.headers.pop("If-Match", None)
        # The entry's own check knows much that OpenAPI cannot say, so only replies are held to it.
        answer = case.call(headers={"Authorization": f"Bearer {token}"})
        case.validate_response(answer, checks=ABOUT_THE_REPLY)
        statuses.add(answer.status_code)

    ask()
    assert 200 in statuses

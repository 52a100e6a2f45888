"""schemathesis makes requests from our OpenAPI schema, and holds each reply against it."""

import pytest
import schemathesis
from django.core.management import call_command
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.specs.openapi.checks import positive_data_acceptance

from timetables.api.urls import urlpatterns

PATHS = [
    "/api/" + str(route.pattern).replace("<slug:slug>", "{slug}")
    for route in urlpatterns
    if str(route.pattern).startswith("v1/") and route.name != "entry"
]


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

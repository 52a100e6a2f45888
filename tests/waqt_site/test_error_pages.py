import pytest
from django.core.exceptions import PermissionDenied
from django.db import OperationalError
from django.test import Client
from django.urls import path

from waqt_site import urls
from waqt_site.urls import handler400, handler403, handler404, handler500  # noqa: F401

FAULTS = {"bug": KeyError("a secret"), "database": OperationalError(), "role": PermissionDenied()}


def fail(request, fault):
    raise FAULTS[fault]


urlpatterns = [path("fail/<fault>", fail), path("api/fail/<fault>", fail), *urls.urlpatterns]
pytestmark = pytest.mark.urls(__name__)


@pytest.fixture
def visitor():
    """No test here has a database: the pages must show without one."""
    return Client(enforce_csrf_checks=True, raise_request_exception=False)


@pytest.mark.parametrize(
    ("address", "status", "words"),
    [
        ("/nowhere/", 404, "Page not found"),
        ("/fail/role", 403, "ask an owner"),
        ("/fail/bug", 500, "The fault is ours"),
        ("/fail/database", 503, "try again in a minute"),
        ("/?" + "a&" * 20_000, 400, "too much to send"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_failure_gets_a_page_in_the_visitors_language(visitor, address, status, words):
    reply = visitor.get(address)
    assert reply.status_code == status
    assert words in reply.text and "a secret" not in reply.text
    assert "no-store" in reply["Cache-Control"]
    assert 'lang="ar" dir="rtl"' in visitor.get(address, headers={"accept-language": "ar"}).text


@pytest.mark.parametrize(("address", "status"), [("/api/v2/", 404), ("/api/fail/bug", 500)])
def test_a_feeds_failure_is_json_that_any_origin_may_read(visitor, address, status):
    reply = visitor.get(address)
    assert (reply.status_code, list(reply.json())) == (status, ["detail"])
    assert reply["Access-Control-Allow-Origin"] == "*"


def test_a_fault_is_logged_with_its_traceback(visitor, caplog):
    visitor.get("/fail/bug")
    assert "Traceback" in caplog.text and "a secret" in caplog.text


def test_a_refused_form_says_what_to_do(visitor):
    assert "reload it" in visitor.post("/fail/bug").text
    assert "WAQT_URL" in visitor.post("/fail/bug", headers={"origin": "https://example.org"}).text


def test_an_unknown_host_names_the_setting(visitor, settings):
    settings.ALLOWED_HOSTS = ["example.org"]
    assert "WAQT_ALLOWED_HOSTS" in visitor.get("/").text

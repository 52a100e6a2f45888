"""The content security policy, on every route, on error pages and in the operator's admin."""

from html.parser import HTMLParser

import pytest
from django.test import Client
from django.urls import reverse
from playwright.sync_api import expect

from tests.routes import management_routes, public_routes, sample_logo, sample_values
from waqt_site.admin import site

STRICT = {
    "default-src 'self'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
}
FRAMED_ANYWHERE = {"embed", "display", "tv"}
# The display shows and plays files from its own store, and tries out a silent sound.
STORED_MEDIA = {"img-src 'self' data: blob:", "media-src 'self' blob: data:"}
FRAMED_BY_ITS_SETTINGS_PAGE = {"manage:display_preview"}


class Breaches(HTMLParser):
    """What a browser would block, and so leave a page broken."""

    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        loaded = attributes.get("href" if tag == "link" else "src") or ""
        is_data = "json" in attributes.get("type", "")
        if (
            tag == "style"
            or (tag == "script" and not loaded and not is_data)
            or any(name == "style" or name.startswith("on") for name in attributes)
            or (loaded.startswith(("http", "//")) and not loaded.startswith("http://testserver"))
        ):
            self.found.append(self.get_starttag_text())


def assert_strict(response, name):
    policy = set(response["Content-Security-Policy"].split("; "))
    if name == "display":
        assert policy >= STORED_MEDIA
        policy = policy - STORED_MEDIA | {"img-src 'self' data:"}
    if name in FRAMED_ANYWHERE:
        framing = (set(), None)
    elif name in FRAMED_BY_ITS_SETTINGS_PAGE:
        framing = ({"frame-ancestors 'self'"}, "SAMEORIGIN")
    else:
        framing = ({"frame-ancestors 'none'"}, "DENY")
    # An exported file is no page, and the rest of the policy would block Safari's PDF viewer.
    assert policy >= STRICT or response.has_header("Content-Disposition"), name
    assert (policy - STRICT, response.get("X-Frame-Options")) == framing, name
    assert response["X-Content-Type-Options"] == "nosniff", name
    if response.get("Content-Type", "").startswith("text/html"):
        assert Breaches(response.text).found == [], name


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(logo=sample_logo(), notices=[{"text": "Open day"}])


def test_every_route_has_it_and_only_the_widget_and_display_may_be_framed(
    client, mosque, owner, editor, monkeypatch
):
    monkeypatch.setattr("timetables.exports.views.typeset", lambda *poster: b"")  # slow
    samples = sample_values(mosque, owner, editor)
    owner.is_superuser = True
    owner.save()
    client.force_login(owner)
    for route in public_routes() + management_routes():
        assert_strict(client.get(route.address(samples)), route.name)
    for name in ("manage:sign_in", "manage:forgot_password"):
        assert_strict(Client().get(reverse(name)), name)


def test_the_operators_admin_has_it(admin_client, owner):
    for model in site._registry:
        listing = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        one = f"{listing}{model.objects.first().pk}"
        for address in ("/admin/", listing, f"{listing}add/", f"{one}/change/", f"{one}/delete/"):
            assert_strict(admin_client.get(address), address)


def test_error_pages_have_it(mosque, settings, monkeypatch):
    client = Client(enforce_csrf_checks=True, raise_request_exception=False)
    settings.ALLOWED_HOSTS = ["testserver"]
    monkeypatch.setattr("mosques.models.Mosque.today", lambda mosque: 1 / 0)
    answers = {
        400: client.get("/", headers={"Host": "other.example.org"}),
        403: client.post("/manage/sign-in/"),
        404: client.get("/m/nowhere/embed/"),
        500: client.get("/m/east-street/"),
    }
    for status, response in answers.items():
        assert response.status_code == status
        assert_strict(response, status)


def test_the_apis_page_can_try_a_route_under_it(new_page, mosque):
    page = new_page()
    complaints = []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.goto("/api/docs/")
    page.get_by_role("button", name="/api/v1/mosques/").first.click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text(mosque.name)
    assert complaints == []

"""A mosque's old web address leads to it on every route, and stays its own."""

import json
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from playwright.sync_api import expect

from engine import InvalidInput
from mosques.models import FormerSlug, Mosque
from mosques.mosque_file import BadMosqueFile, load_mosques
from tests.editing import change, saved
from tests.examples import LONDON
from tests.routes import public_routes, sample_logo, sample_values
from timetables.compat.mawaqit.identity import uuid_of
from timetables.manage.setup.slugs import free_slug


@pytest.fixture
def renamed(mosque):
    return change(change(mosque, slug="middle"), slug="noor")


def test_every_public_route_leads_on(client, make_mosque, make_member, monkeypatch):
    monkeypatch.setattr("timetables.exports.views.typeset", lambda *poster: b"")
    mosque = make_mosque(slug="m", logo=sample_logo(), notices=[{"text": "Open day"}])
    team = [make_member(mosque, role, f"{role}@example.org") for role in ("owner", "editor")]
    samples = sample_values(mosque, *team)
    change(mosque, slug="noor")
    for route in (each for each in public_routes() if each.names_a_mosque):
        answer = client.get(route.address(samples), {"lang": "ar"})
        new = route.address(samples | {"slug": "noor", "mosque_slug": "noor"})
        # Mawaqit's clients are answered where they ask.
        if "mawaqit" in new:
            assert answer.status_code == 200, route
        else:
            assert (answer.status_code, answer["Location"]) == (301, f"{new}?lang=ar"), route


def test_a_mawaqit_client_keeps_its_id(client, renamed):
    answer = client.get(f"/compat/mawaqit/api/3.0/mosque/{uuid_of('east-street')}")
    assert answer.json()["name"] == "East Street Mosque"


def test_a_private_mosques_new_address_is_told_only_to_its_team(client, renamed, editor, outsider):
    change(renamed, public=False)
    addresses = ("/m/middle/", "/manage/m/middle/iqamah/")
    client.force_login(outsider)
    assert [client.get(address).status_code for address in addresses] == [404, 404]
    client.force_login(editor)
    assert [client.get(each).url for each in addresses] == ["/m/noor/", "/manage/m/noor/iqamah/"]
    assert client.post(addresses[1]).status_code == 308


def test_no_other_mosque_can_take_it_but_the_mosque_can_go_back(client, renamed, make_mosque):
    with pytest.raises(InvalidInput, match="old address of another mosque"):
        make_mosque(slug="east-street")
    with pytest.raises(InvalidInput, match="old address of another mosque"):
        change(make_mosque(slug="other"), slug="middle")
    assert free_slug("East Street", "London") == "east-street-london"

    change(renamed, slug="east-street")

    assert client.get("/m/east-street/").status_code == 200
    assert client.get("/m/noor/").url == "/m/east-street/"


def test_a_mosque_file_with_the_old_slug_updates_the_renamed_mosque(renamed):
    load_mosques(json.dumps([LONDON | {"name": "Noor"}]).encode())
    assert (Mosque.objects.count(), saved(renamed, "name"), renamed.slug) == (1, "Noor", "noor")
    with pytest.raises(BadMosqueFile, match="the same mosque as 'east-street'"):
        load_mosques(json.dumps([LONDON, LONDON | {"slug": "noor"}]).encode())


def test_addresses_left_before_the_upgrade_are_found_in_the_history(renamed, make_mosque):
    FormerSlug.objects.all().delete()
    make_mosque(slug="middle")
    migration = import_module("mosques.migrations.0008_former_slugs")
    migration.remember_former_slugs(apps, SimpleNamespace(connection=connection))
    assert list(FormerSlug.objects.values_list("slug", "mosque")) == [("east-street", renamed.pk)]


def test_a_screen_that_starts_offline_at_the_old_address_has_the_newest_times(new_page, mosque):
    page = new_page({"width": 1280, "height": 720})
    page.goto("/m/east-street/display/")
    page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    change(mosque, slug="noor", name="Masjid an-Nur")
    page.goto("/m/east-street/display/")
    assert page.url.endswith("/m/noor/display/")
    expect(page.locator("body")).to_contain_text("Masjid an-Nur")

    page.context.set_offline(True)
    page.context.route("**/*", lambda route: route.abort())
    page.goto("/m/east-street/display/")

    assert page.url.endswith("/m/east-street/display/")
    expect(page.locator("body")).to_contain_text("Masjid an-Nur")


def test_a_subscribed_calendar_keeps_its_events(client, renamed):
    calendar = client.get("/m/east-street/calendar.ics", follow=True).text
    assert "-fajr@east-street.waqt" in calendar

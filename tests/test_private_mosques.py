"""A private mosque shows on no public route, not even just after it was public and cached."""

import pytest
from django.test import Client

from mosques.actions import change_mosque
from tests.routes import public_routes, sample_logo, sample_values

SECRETS = {
    "slug": "hidden-lantern",
    "name": "Hidden Lantern Mosque",
    "address": "7 Unlisted Lane",
    "city": "Secretby",
    "phone": "020 7946 0123",
    "email": "unlisted@example.org",
    "website": "https://unlisted.example.org",
}
NOTICE = "Confidential meeting"
# The ways in which a list can be asked for it.
SEARCHES = [
    {},
    {"q": "lantern"},
    {"word": "lantern"},
    {"latitude": 51.5, "longitude": -0.12},
    {"lat": 51.5, "lon": -0.12},
]


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(**SECRETS, logo=sample_logo(), notices=[{"text": NOTICE}])


@pytest.fixture
def samples(mosque, owner, editor):
    return sample_values(mosque, owner, editor)


@pytest.fixture
def strangers(outsider):
    signed_in = Client()
    signed_in.force_login(outsider)
    return Client(), signed_in


def leaked(response, asked):
    """What the response tells that the request did not."""
    told = response.getvalue() + response.serialize_headers()
    secrets = [*SECRETS.values(), NOTICE]
    return [secret for secret in secrets if secret.encode() in told and secret not in asked]


@pytest.mark.parametrize("route", [r for r in public_routes() if r.names_a_mosque], ids=str)
def test_its_own_routes_answer_as_if_it_did_not_exist(route, mosque, samples, strangers):
    address = route.address(samples)
    public = strangers[0].get(address, follow=True)
    assert public.status_code == 200, "Mend this route's sample values in tests/routes.py."

    change_mosque(mosque, {"public": False}, action="publish")
    answers = [
        client.get(address, headers=headers, follow=True)
        for client in strangers
        for headers in ({}, {"If-None-Match": public.get("ETag", "*")})
    ]

    mosque.delete()
    absent = strangers[0].get(address, follow=True)
    assert absent.status_code >= 400
    assert answers[0].getvalue() == absent.getvalue()
    for answer in answers:
        assert answer.status_code == absent.status_code
        assert not leaked(answer, address)


def test_no_list_or_search_finds_it(mosque, samples, strangers):
    addresses = [route.address(samples) for route in public_routes() if not route.names_a_mosque]

    def showing_it(*clients):
        return {
            address
            for address in addresses
            for search in SEARCHES
            for client in clients
            if leaked(client.get(address, search, follow=True), address)
        }

    assert showing_it(strangers[0]) >= {"/", "/api/v1/mosques/"}
    change_mosque(mosque, {"public": False}, action="publish")
    assert showing_it(*strangers) == set()


def test_its_team_sees_its_pages_and_nothing_keeps_them(
    client, mosque, samples, editor, monkeypatch
):
    monkeypatch.setattr("timetables.exports.views.typeset", lambda *poster: b"")
    change_mosque(mosque, {"public": False}, action="publish")
    client.force_login(editor)
    for route in (each for each in public_routes() if each.names_a_mosque):
        address = route.address(samples)
        answer = client.get(address)
        keeps_a_copy = route.name in ("worker", "offline", "manifest", "display_worker")
        if address.startswith("/m/") and not keeps_a_copy:
            assert (answer.status_code, answer["Cache-Control"]) == (200, "private, no-store"), (
                route
            )
        else:
            assert answer.status_code == 404, route
        assert Client().get(address).status_code == 404, route
    assert "Only your team can see" in client.get("/m/hidden-lantern/").text

"""Every management route, as owner, editor, another mosque's owner and a visitor.

A new route is taken to be for a mosque's team or, without a slug, for anyone who is signed in.
"""

import pytest
from django.db import transaction
from django.test import Client

from mosques.entry import entry_of
from mosques.models import ApiToken, Link, Membership, Mosque, SitePolicy
from tests.routes import Route, management_routes, sample_logo, sample_values

FOR_ANYONE = {"sign_in", "second_step", "sign_out", "sign_up", "forgot_password", "link"}
FOR_ANYONE |= {"help", "manual"}
FOR_OWNERS = {
    "finish",
    "publish",
    "web_address",
    "delete",
    "invite",
    "withdraw",
    "member",
    "remove_member",
    "team_two_step",
    "tokens",
    "revoke_token",
}
FOR_OPERATORS = {"site", "site_invite", "site_withdraw", "password_link"}


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(public=False, logo=sample_logo(), notices=[{"text": "Open day"}])


def expected(route, who):
    name = route.name.removeprefix("manage:")
    if name in FOR_ANYONE:
        return "served"
    if who == "visitor":
        return "sent to sign in"
    if who == "outsider" and route.names_a_mosque:
        return "not found"
    if name in FOR_OPERATORS or (name in FOR_OWNERS and who == "editor"):
        return "forbidden"
    return "served"


def outcome(response):
    if response.get("Location", "").startswith("/manage/sign-in/?next="):
        return "sent to sign in"
    return {403: "forbidden", 404: "not found"}.get(response.status_code, "served")


def everything():
    rows = [list(model.objects.values()) for model in (Membership, Link, SitePolicy, ApiToken)]
    return rows, [(entry_of(mosque), mosque.requires_two_step) for mosque in Mosque.objects.all()]


@pytest.mark.parametrize("route", management_routes(), ids=str)
def test_a_route_serves_those_it_is_for_and_nobody_else(route, mosque, owner, editor, outsider):
    address = route.address(sample_values(mosque, owner, editor))
    before = everything()
    people = {"owner": owner, "editor": editor, "outsider": outsider, "visitor": None}
    client = Client()
    for who, user in people.items():
        for method in ("GET", "POST"):
            with transaction.atomic():
                client.cookies.clear()
                if user:
                    client.force_login(user)
                response = getattr(client, method.lower())(address)

                assert outcome(response) == expected(route, who), (who, method)
                assert response.status_code < 500, (who, method)
                if method == "GET" or outcome(response) != "served":
                    assert everything() == before, (who, method)
                if who in ("outsider", "visitor"):
                    assert mosque.name.encode() not in response.getvalue(), (who, method)
                if response.status_code == 200:
                    assert "no-store" in response["Cache-Control"], (who, method)
                transaction.set_rollback(True)


def test_no_route_of_a_mosque_that_requires_two_steps_serves_one(mosque, owner, editor, admin_user):
    samples = sample_values(mosque, owner, editor)
    Mosque.objects.update(requires_two_step=True)
    before, client = everything(), Client()
    for user in (owner, editor, admin_user):
        client.force_login(user)
        for route in management_routes():
            is_operators = route.name.removeprefix("manage:") in FOR_OPERATORS
            if route.names_a_mosque or (is_operators and user == admin_user):
                for ask in (client.get, client.post):
                    sent_to = ask(route.address(samples)).get("Location", "")
                    assert sent_to.startswith("/manage/account/two-step/?next="), (user, route)
                    del client.cookies["messages"]
    assert everything() == before


def test_no_route_takes_a_post_from_another_site(mosque, owner, editor):
    samples = sample_values(mosque, owner, editor)
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    statuses = {str(r): client.post(r.address(samples)).status_code for r in management_routes()}
    assert statuses == dict.fromkeys(statuses, 403)


def test_an_unknown_parameter_says_where_its_sample_belongs():
    route = Route("/manage/%(novel)s/", ("novel",), "manage:novel", None)
    with pytest.raises(pytest.fail.Exception, match=r"<novel>: add a sample .* tests/routes\.py"):
        route.address({})

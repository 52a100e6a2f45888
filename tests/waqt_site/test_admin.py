import json

import pytest

from mosques.actions import change_mosque
from mosques.models import Mosque, User

ADMIN = "/admin/mosques"


def opened(client, address):
    """The form's fields as a browser would send them back."""
    form = client.get(address).context["adminform"].form
    return {field.name: field.value() for field in form if field.value() not in (None, False)}


@pytest.fixture
def address(mosque):
    return f"{ADMIN}/mosque/{mosque.pk}/change/"


def test_only_the_operator_gets_in_and_by_the_one_sign_in_page(client, owner):
    assert client.get("/admin/", follow=True).resolver_match.view_name == "manage:sign_in"
    client.force_login(owner)
    assert client.get("/admin/", follow=True).status_code == 403


@pytest.mark.parametrize("model", ["mosque", "revision", "user", "membership"])
def test_each_list_opens_and_offers_no_bulk_delete(admin_client, owner, model):
    page = admin_client.get(f"{ADMIN}/{model}/?q=e")
    assert page.status_code == 200
    assert "delete_selected" not in page.text


def test_an_edit_is_a_revision_by_the_operator(admin_client, admin_user, mosque, address):
    fields = opened(admin_client, address) | {"name": "Renamed", "slug": "renamed"}
    assert admin_client.post(address, fields).status_code == 302
    latest = mosque.revisions.first()
    assert (latest.number, latest.author) == (2, admin_user)
    assert latest.values == {"name": "Renamed", "slug": "renamed"}
    assert Mosque.objects.get().revision == 2


def test_an_edit_is_checked_like_any_other(admin_client, mosque, address):
    rules = json.dumps([{"prayer": "fajar", "after": 5}])
    page = admin_client.post(address, opened(admin_client, address) | {"iqamah": rules})
    assert "iqamah[0].prayer" in page.text
    assert Mosque.objects.get().iqamah == mosque.iqamah


def test_a_stale_form_overwrites_nothing(admin_client, mosque, address):
    fields = opened(admin_client, address)
    change_mosque(mosque, {"city": "London"}, action="profile")
    assert "Nothing was saved" in admin_client.post(address, fields | {"name": "Renamed"}).text
    assert Mosque.objects.get().city == "London"


def test_revisions_are_read_only_and_a_mosque_is_not_deleted_here(admin_client, mosque):
    revision = mosque.revisions.get().pk
    for page in (
        f"revision/{revision}/change",
        f"revision/{revision}/delete",
        "revision/add",
        f"mosque/{mosque.pk}/delete",
        "mosque/add",
    ):
        assert admin_client.post(f"{ADMIN}/{page}/", {"post": "yes"}).status_code == 403


def test_no_page_here_leaves_a_mosque_without_an_owner(admin_client, mosque, owner):
    membership = mosque.memberships.get().pk
    for page, fields in [
        (f"membership/{membership}/change", {"role": "editor"}),
        (f"membership/{membership}/delete", {"post": "yes"}),
        (f"user/{owner.pk}/change", {"email": owner.email}),
        (f"user/{owner.pk}/delete", {"post": "yes"}),
    ]:
        assert "needs an owner" in admin_client.post(f"{ADMIN}/{page}/", fields, follow=True).text
    assert mosque.memberships.get(role="owner", user__is_active=True).user == owner


def test_the_operator_hands_a_mosque_over(admin_client, mosque, owner, outsider):
    change_mosque(mosque, {"city": "London"}, action="profile", by=owner)
    fields = {"mosque": mosque.pk, "user": outsider.pk, "role": "owner"}
    assert admin_client.post(f"{ADMIN}/membership/add/", fields).status_code == 302
    admin_client.post(f"{ADMIN}/user/{owner.pk}/delete/", {"post": "yes"})
    assert mosque.memberships.get().user == outsider
    assert mosque.revisions.count() == 2


def test_the_operator_cannot_shut_themselves_out(admin_client, admin_user):
    admin_client.post(f"{ADMIN}/user/{admin_user.pk}/change/", {"email": "Chief@example.org"})
    admin_client.post(f"{ADMIN}/user/{admin_user.pk}/delete/", {"post": "yes"})
    assert User.objects.get(is_superuser=True, is_active=True).email == "chief@example.org"


def test_a_maghrib_before_sunset_needs_its_tick_here_too(admin_client, mosque, address):
    early = mosque.calculation | {"adjustments": {"maghrib": -10}}
    fields = opened(admin_client, address) | {"calculation": json.dumps(early)}
    assert "puts Maghrib before sunset" in admin_client.post(address, fields).text
    admin_client.post(address, fields | {"before_sunset": "on"})
    assert Mosque.objects.get().calculation == early

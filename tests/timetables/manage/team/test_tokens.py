import pytest
from django.test import Client

from mosques import accounts, team
from mosques.models import Role
from mosques.tokens import issue_token
from tests.editing import text_of

MANAGE = "/manage/m/east-street/"
TOKENS = MANAGE + "team/tokens/"


def works(token, slug="east-street"):
    answer = Client().get(f"/api/v1/mosques/{slug}/entry/", HTTP_AUTHORIZATION=f"Bearer {token}")
    return answer.status_code == 200


def test_a_token_is_shown_once_works_until_revoked_and_is_in_history(client, as_owner, mosque):
    made = client.post(TOKENS, {"name": "<b>Website"})
    token = made.context["token"]
    assert token in made.text
    assert "Never used" in text_of(client.get(TOKENS))
    assert works(token)
    listed = client.get(TOKENS).text
    assert "Last used" in listed
    assert token not in listed

    client.post(f"{TOKENS}{mosque.api_tokens.get().pk}/revoke/")

    assert not works(token)
    history = client.get(MANAGE + "history/").text
    assert "Made a token for &lt;b&gt;Website (Editor)." in history
    assert "The token for &lt;b&gt;Website no longer works." in history


def test_a_token_needs_a_name_and_is_an_owners_only_by_the_tick(client, as_owner, mosque):
    client.post(TOKENS, {"name": " "})
    client.post(TOKENS, {"name": "Website", "as_owner": "on"})
    assert [(token.name, token.role) for token in mosque.api_tokens.all()] == [("Website", "owner")]


def test_an_owner_cannot_see_or_revoke_another_mosques_token(client, as_owner, outsider):
    other = outsider.memberships.get().mosque
    token = issue_token(other, "Theirs", Role.OWNER, by=outsider)
    client.post(f"{TOKENS}{other.api_tokens.get().pk}/revoke/")
    assert "Theirs" not in client.get(TOKENS).text
    assert works(token, "other")


@pytest.mark.parametrize(
    "going",
    [
        team.remove_member,
        lambda mosque, user: team.change_role(mosque, user, Role.EDITOR),
        lambda mosque, user: accounts.change_account(user, is_active=False),
        lambda mosque, user: accounts.delete_account(user),
    ],
)
def test_a_token_goes_with_the_owner_who_made_it(
    client, as_owner, mosque, owner, make_member, going
):
    second = make_member(mosque, "owner", "second@example.org")
    tokens = [issue_token(mosque, "Website", Role.OWNER, by=by) for by in (second, owner, None)]
    assert "becomes an editor: Website" in text_of(client.get(f"{MANAGE}team/{second.pk}/"))
    going(mosque, second)
    assert list(map(works, tokens)) == [False, True, True]


def test_an_operators_token_goes_with_the_office(mosque, admin_user):
    token = issue_token(mosque, "Website", Role.OWNER, by=admin_user)
    accounts.change_account(admin_user, is_superuser=False)
    assert not works(token)

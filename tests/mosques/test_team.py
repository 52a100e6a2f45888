from functools import partial

import pytest

from mosques import accounts, team
from mosques.links import DeadLink, find_link
from mosques.models import Role
from tests.racing import race

WAYS_OUT = {
    "leaving": team.remove_member,
    "becoming an editor": lambda mosque, user: team.change_role(mosque, user, Role.EDITOR),
    "closing": lambda mosque, user: accounts.change_account(user, is_active=False),
    "deleting": lambda mosque, user: accounts.delete_account(user),
}
every_way_out = pytest.mark.parametrize("step_down", WAYS_OUT.values(), ids=WAYS_OUT)


def active_owners(mosque):
    return mosque.memberships.filter(role="owner", user__is_active=True).count()


@pytest.fixture
def co_owner(make_member, mosque):
    return make_member(mosque, "owner", "second@example.org")


@every_way_out
def test_the_last_owner_stays(mosque, owner, editor, step_down):
    with pytest.raises(team.LastOwner, match="East Street Mosque needs an owner"):
        step_down(mosque, owner)
    assert active_owners(mosque) == 1


@every_way_out
@pytest.mark.django_db(transaction=True)
def test_of_two_owners_who_go_at_once_one_stays(mosque, owner, co_owner, step_down):
    raised = race(partial(step_down, mosque, owner), partial(team.remove_member, mosque, co_owner))
    assert {type(error) for error in raised} == {team.LastOwner, type(None)}
    assert active_owners(mosque) == 1


def test_an_owner_who_cannot_sign_in_does_not_count(mosque, owner, co_owner):
    accounts.change_account(co_owner, is_active=False)
    with pytest.raises(team.LastOwner):
        team.remove_member(mosque, owner)


@every_way_out
def test_an_owners_invitations_go_with_them(mosque, owner, co_owner, step_down):
    theirs, others = (team.invite(mosque, Role.OWNER, by=by) for by in (owner, co_owner))
    step_down(mosque, owner)
    assert find_link(others).mosque == mosque
    with pytest.raises(DeadLink):
        find_link(theirs)


def test_joining_again_can_raise_a_role_but_never_lowers_it(mosque, owner, editor):
    assert team.add_member(mosque, owner, Role.EDITOR).role == "owner"
    assert team.add_member(mosque, editor, Role.OWNER).role == "owner"

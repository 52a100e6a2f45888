from datetime import timedelta
from functools import partial

import pytest
import time_machine
from django.utils import timezone

from mosques import accounts, team
from mosques.links import DeadLink, find_link, issue_link
from mosques.models import Link, Purpose, Role, User
from tests.examples import PASSWORD
from tests.racing import race


def test_the_database_holds_nothing_that_opens_a_link(db):
    token = issue_link(Purpose.OPERATOR)
    stored = Link.objects.values().get()
    assert token not in repr(stored)
    with pytest.raises(DeadLink):
        find_link(stored["digest"])


@pytest.mark.parametrize(
    ("purpose", "days"),
    [("operator", 1), ("demo", 1), ("password", 1), ("team", 7), ("new_mosque", 7)],
)
def test_a_link_expires(db, purpose, days):
    token = issue_link(Purpose(purpose))
    end = timezone.now() + timedelta(days=days)
    with time_machine.travel(end - timedelta(minutes=1)):
        assert find_link(token).purpose == purpose
    with time_machine.travel(end + timedelta(minutes=1)), pytest.raises(DeadLink):
        find_link(token)


@pytest.mark.django_db(transaction=True)
def test_of_four_people_with_one_link_at_once_one_gets_in(mosque, owner):
    link = find_link(team.invite(mosque, Role.EDITOR, by=owner))
    join = partial(accounts.create_account, password=PASSWORD, name="New")

    # Each request has an instance of its own.
    raised = race(
        *(partial(join, f"{n}@example.org", link=Link.objects.get(pk=link.pk)) for n in range(4))
    )

    assert sorted(type(error).__name__ for error in raised) == [*["DeadLink"] * 3, "NoneType"]
    assert User.objects.count() == mosque.memberships.count() == 2


def test_using_one_operator_link_ends_those_of_earlier_starts(db):
    earlier, latest = issue_link(Purpose.OPERATOR), issue_link(Purpose.OPERATOR)
    accounts.create_account("a@example.org", PASSWORD, name="A", link=find_link(latest))
    with pytest.raises(DeadLink):
        find_link(earlier)


@pytest.mark.parametrize(
    "change",
    [
        partial(accounts.change_password, password="another long password"),
        partial(accounts.change_account, email="new@example.org"),
        partial(accounts.change_account, is_active=False),
    ],
)
def test_a_password_link_dies_with_a_change_of_password_address_or_standing(editor, change):
    token = issue_link(Purpose.PASSWORD, user=editor)
    change(editor)
    with pytest.raises(DeadLink):
        find_link(token)

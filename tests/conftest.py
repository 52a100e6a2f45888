import gc

import pytest
from hypothesis import settings

from tests.browser import chromium, new_page  # noqa: F401
from tests.editing import volunteer  # noqa: F401
from tests.examples import LONDON, PASSWORD
from tests.mail import smtp  # noqa: F401
from tests.waqt_site.stack.services import postgresql  # noqa: F401

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Python's own 700 has it search every imported module for garbage many times in each test.
OBJECTS_BETWEEN_COLLECTIONS = 50_000
gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


def pytest_itemcollected(item):
    fixtures = {"db", "transactional_db", "live_server"}
    if fixtures.intersection(item.fixturenames) or item.get_closest_marker("django_db"):
        item.add_marker(pytest.mark.database)


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture
def make_mosque(db):
    """The London example, with any fields replaced."""
    from mosques.actions import create_mosque

    return lambda by=None, **fields: create_mosque(LONDON | fields, by=by)


@pytest.fixture
def mosque(make_mosque):
    return make_mosque()


@pytest.fixture
def make_member(django_user_model):
    def make(mosque, role, email):
        user = django_user_model.objects.create_user(email, PASSWORD)
        mosque.memberships.create(user=user, role=role)
        return user

    return make


@pytest.fixture
def owner(make_member, mosque):
    return make_member(mosque, "owner", "owner@example.org")


@pytest.fixture
def editor(make_member, mosque):
    return make_member(mosque, "editor", "editor@example.org")


@pytest.fixture
def outsider(make_member, make_mosque):
    """The owner of another mosque."""
    return make_member(make_mosque(slug="other", name="Other"), "owner", "outsider@example.org")

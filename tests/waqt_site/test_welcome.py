import re

from django.contrib.auth import get_user

from mosques.models import Mosque
from tests.examples import PASSWORD
from waqt_site.demo import add_demo
from waqt_site.welcome import ways_in

SITE = "http://testserver"


def printed_links(*, demo):
    return re.findall(r"http\S+", "\n".join(ways_in(SITE, demo=demo)))


def test_starts_print_a_link_until_the_site_has_an_operator(client, db):
    [link] = printed_links(demo=False)
    fields = {"name": "Operator", "email": "operator@example.org", "password": PASSWORD}
    client.post(link, fields | {"password_again": PASSWORD})
    assert get_user(client).is_superuser
    assert printed_links(demo=False) == []


def test_the_demo_link_signs_in_an_owner_of_the_examples_who_has_no_password(client, db):
    add_demo()
    demo, operator = printed_links(demo=True)
    client.get(demo)
    assert get_user(client).is_anonymous

    client.post(demo)

    user = get_user(client)
    assert not user.has_usable_password()
    assert user.memberships.filter(role="owner").count() == Mosque.objects.count() > 0
    assert client.get(demo).status_code == 410
    assert "Create an account" in client.post(operator).text
    assert not get_user(client).is_superuser


def test_a_site_with_mosques_of_its_own_gets_no_demo_account(mosque, admin_user):
    add_demo()
    assert printed_links(demo=True) == []

import pytest

from mosques import team
from mosques.models import Link, Role

TEAM = "/manage/m/east-street/team/"

pytestmark = pytest.mark.usefixtures("as_owner")


def roles(mosque):
    return dict(mosque.memberships.values_list("user__email", "role"))


def test_an_owner_hands_over_and_leaves(client, mosque, owner, editor):
    assert "needs an owner" in client.post(f"{TEAM}leave/", follow=True).text
    assert "needs an owner" in client.post(f"{TEAM}{owner.pk}/", {"role": "editor"}).text

    client.post(f"{TEAM}{editor.pk}/", {"role": "owner"})
    assert client.post(f"{TEAM}leave/").url == "/manage/"

    assert roles(mosque) == {"editor@example.org": "owner"}
    assert client.get(TEAM).status_code == 404


def test_an_owner_removes_an_editor(client, mosque, editor):
    client.post(f"{TEAM}{editor.pk}/remove/")
    assert roles(mosque) == {"owner@example.org": "owner"}


def test_an_invitation_is_listed_without_its_link_until_withdrawn(client):
    made = client.post(f"{TEAM}invite/", {"role": "editor", "label": "<the imam>"})
    page = client.get(TEAM).text
    assert "&lt;the imam&gt;" in page
    assert made.context["address"] not in page

    client.post(f"{TEAM}invitations/{Link.objects.get().pk}/withdraw/")
    assert client.get(made.context["address"]).status_code == 410


def test_another_mosques_people_and_invitations_are_out_of_reach(client, outsider):
    other = outsider.memberships.get().mosque
    team.invite(other, Role.EDITOR, by=outsider)
    assert client.get(f"{TEAM}{outsider.pk}/").status_code == 404
    client.post(f"{TEAM}invitations/{Link.objects.get().pk}/withdraw/")
    assert other.invitations.count() == 1

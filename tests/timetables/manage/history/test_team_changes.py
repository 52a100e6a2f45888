from mosques import accounts, team
from tests.editing import change, text_of

TEAM, HISTORY = "/manage/m/east-street/team/", "/manage/m/east-street/history/"


def test_the_teams_changes_stand_in_order_among_the_others(
    client, mosque, owner, django_user_model
):
    client.force_login(owner)
    client.post(f"{TEAM}invite/", {"role": "editor"})
    new = django_user_model.objects.create_user("new@example.org", name="<b>New</b>")
    team.add_member(mosque, new, "editor")
    change(mosque, phone="020 7946 0000")
    for _twice in range(2):
        client.post(f"{TEAM}{new.pk}/", {"role": "owner"})
    client.post(f"{TEAM}{new.pk}/remove/")

    page = text_of(client.get(HISTORY))

    lines = [
        "<b>New</b> is no longer on the team.",
        "<b>New</b> has a new role: Owner.",
        "020 7946 0000",
        "<b>New</b> joined the team (Editor).",
        "Made an invitation (Editor).",
        "Added the mosque",
    ]
    assert sorted(lines, key=page.rindex) == lines
    assert page.count("has a new role") == 1
    accounts.delete_account(new)
    assert "New" not in text_of(client.get(HISTORY))

from datetime import timedelta

import pytest

from mosques.bulk import digest_of
from tests.editing import change
from tests.media import in_base64, jpeg, mp3


def address(content, slug="east-street"):
    return f"/m/{slug}/display/media/{digest_of(content)}"


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(display={"sound": {"adhan": in_base64(mp3())}})


def test_a_recording_is_served_as_it_came_and_may_be_kept_for_ever(client, mosque):
    response = client.get(address(mp3()), headers={"Accept-Encoding": "gzip"})
    assert (response["Content-Type"], response.content) == ("audio/mpeg", mp3())
    assert response["Cache-Control"] == "public, max-age=31536000, immutable"
    assert response["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    ("asked", "status", "part"),
    [
        ("bytes=0-1", 206, slice(2)),
        ("bytes=384-", 206, slice(384, None)),
        ("bytes=-400", 206, slice(-400, None)),
        ("bytes=5-99999999", 206, slice(5, None)),
        ("bytes=99999999-", 416, slice(0)),
        ("bytes=0-1,5-6", 200, slice(None)),
        ("pages=1", 200, slice(None)),
    ],
)
def test_a_player_gets_the_part_that_it_asks_for(client, mosque, asked, status, part):
    response = client.get(address(mp3()), headers={"Range": asked})
    assert (response.status_code, response.content) == (status, mp3()[part])


def test_only_the_team_gets_what_screens_are_not_sent(client, mosque, editor, outsider):
    starts = f"{mosque.now() + timedelta(days=8):%Y-%m-%dT%H:%M}"
    later = {"text": "Later", "starts": starts, "picture": in_base64(jpeg())}
    change(mosque, display={}, notices=[later])
    addresses = [address(mp3()), address(jpeg())]
    assert [client.get(each).status_code for each in addresses] == [404, 404]
    client.force_login(outsider)
    addresses_tried = [*addresses, address(mp3(), "other")]
    assert [client.get(each).status_code for each in addresses_tried] == [404, 404, 404]
    client.force_login(editor)
    assert [client.get(each)["Cache-Control"] for each in addresses] == ["private, no-store"] * 2


def test_a_private_mosques_recording_is_for_its_team_alone(client, mosque, editor):
    assert client.get(address(mp3())).status_code == 200
    change(mosque, public=False)
    assert client.get(address(mp3())).status_code == 404
    client.force_login(editor)
    response = client.get(address(mp3()))
    assert (response.content, response["Cache-Control"]) == (mp3(), "private, no-store")

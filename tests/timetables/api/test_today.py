import gzip
from datetime import UTC, datetime

import pytest
import time_machine
from django.db import connection

from mosques.actions import change_mosque
from tests.examples import LONDON

TODAY = "/api/v1/mosques/east-street/today/"


def dhuhr_iqamah(response):
    return response.json()["today"]["iqamah"]["dhuhr"][11:16]


def test_a_warm_feed_takes_one_query_whether_or_not_the_client_has_it(
    client, mosque, django_assert_num_queries
):
    etag = client.get(TODAY)["ETag"]
    for headers, status in (({}, 200), ({"If-None-Match": etag}, 304)):
        with django_assert_num_queries(1):
            assert client.get(TODAY, headers=headers).status_code == status


def test_it_is_compressed_only_for_those_who_ask(client, mosque):
    plain, packed = client.get(TODAY), client.get(TODAY, headers={"Accept-Encoding": "br, gzip"})
    assert (plain.get("Content-Encoding"), packed["Content-Encoding"]) == (None, "gzip")
    assert gzip.decompress(packed.content) == plain.content
    assert plain["Vary"] == packed["Vary"] == "Accept-Encoding"


def test_its_tag_is_found_in_a_list(client, mosque):
    known = f'"other", {client.get(TODAY)["ETag"].removeprefix("W/")}'
    assert client.get(TODAY, headers={"If-None-Match": known}).status_code == 304


def test_an_edit_shows_at_once(client, mosque):
    known = {"If-None-Match": client.get(TODAY)["ETag"]}
    change_mosque(mosque, {"iqamah": [{"prayer": "dhuhr", "at": "14:10"}]}, action="iqamah")
    assert dhuhr_iqamah(client.get(TODAY, headers=known)) == "14:10"


def test_a_new_mosque_at_an_old_address_gets_its_own_times(client, mosque, make_mosque):
    assert dhuhr_iqamah(client.get(TODAY)) == "13:30"
    mosque.delete()
    make_mosque(iqamah=[*LONDON["iqamah"], {"prayer": "dhuhr", "at": "14:10"}])
    assert dhuhr_iqamah(client.get(TODAY)) == "14:10"


def test_it_turns_at_the_mosques_midnight(client, mosque):
    with time_machine.travel(datetime(2027, 6, 1, 22, 59, 59, tzinfo=UTC), tick=False) as clock:
        before = client.get(TODAY)
        clock.shift(1)
        after = client.get(TODAY, headers={"If-None-Match": before["ETag"]})
    assert [r.json()["today"]["date"] for r in (before, after)] == ["2027-06-01", "2027-06-02"]


def test_other_methods_are_refused(client, mosque):
    assert client.post(TODAY).status_code == 405


@pytest.mark.skipif(connection.vendor == "sqlite", reason="SQLite has no server to hang up")
@pytest.mark.django_db(transaction=True)
def test_a_connection_that_the_server_has_dropped_fails_no_request(client, mosque):
    other = connection.copy()
    with other.cursor() as cursor:
        cursor.execute(
            "SELECT pg_terminate_backend(%s, 5000)", [connection.connection.info.backend_pid]
        )
    other.close()
    assert client.get(TODAY).status_code == 200

"""The write API, as a program with a token uses it."""

import io
import json
from datetime import UTC, datetime

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.test import Client

from mosques.models import ApiToken, Role
from mosques.mosque_file import dump_mosques
from mosques.tokens import issue_token
from tests.editing import change, saved, text_of
from tests.examples import LONDON
from tests.racing import race
from tests.routes import sample_logo

ENTRY = "/api/v1/mosques/east-street/entry/"
TABLE = {"days": {"2027-01-15": {"iqamah": {"isha": "20:00"}}}}


@pytest.fixture(autouse=True)
def _in_january():
    with time_machine.travel(datetime(2027, 1, 12, 10, tzinfo=UTC)):
        yield


def holder_of(token):
    return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {token}"})


def printed_token(*arguments):
    call_command("api_token", *arguments, stdout=(printed := io.StringIO()))
    return printed.getvalue().splitlines()[-1]


@pytest.fixture
def program(mosque):
    return holder_of(issue_token(mosque, "Website", Role.OWNER))


def patch(program, body, query="", **headers):
    text = body if isinstance(body, str | bytes) else json.dumps(body)
    return program.patch(ENTRY + query, text, content_type="application/json", headers=headers)


def test_the_commands_token_reads_a_private_mosque_as_its_file_has_it(mosque):
    mosque = change(mosque, public=False, tables=[TABLE], logo=sample_logo())
    token = printed_token("east-street")
    answer = holder_of(token).get(ENTRY)
    assert [answer.json()] == json.loads(dump_mosques([mosque]))
    assert answer.json()["iqamah"] == LONDON["iqamah"]
    assert answer["Cache-Control"] == "private, no-store"
    assert token.removeprefix("waqt_") not in str(list(ApiToken.objects.values()))


@pytest.mark.parametrize(
    ("arguments", "refusal"),
    [(["nowhere"], "No mosque has the slug 'nowhere'"), (["east-street", "--name= "], "--name")],
)
def test_the_command_names_what_is_wrong(mosque, arguments, refusal):
    with pytest.raises(CommandError, match=refusal):
        printed_token(*arguments)


def test_a_patch_replaces_what_it_names_as_one_revision_that_visitors_see(program, mosque, client):
    today = "/api/v1/mosques/east-street/today/"
    client.get(today)
    read = program.get(ENTRY)
    changes = {"iqamah": [{"prayer": "isha", "at": "20:15"}], "phone": "020 7946 0000"}

    answer = patch(program, changes, if_match=read["ETag"])

    assert (answer.status_code, answer.json()) == (200, program.get(ENTRY).json())
    assert read["ETag"] != answer["ETag"] == program.get(ENTRY)["ETag"]
    assert (saved(mosque, "revision"), mosque.name) == (2, "East Street Mosque")
    assert mosque.revisions.get(number=2).fields == ["iqamah", "phone"]
    iqamah = client.get(today).json()["today"]["iqamah"]
    assert (iqamah["isha"], iqamah["dhuhr"]) == ("2027-01-12T20:15:00+00:00", None)


def test_sending_back_what_was_read_makes_no_revision(program, mosque):
    notices = [{"text": "Open day", "picture": sample_logo()}]
    change(mosque, notices=notices, logo=sample_logo(), tables=[TABLE])
    read = program.get(ENTRY)
    assert patch(program, read.json())["ETag"] == patch(program, {})["ETag"] == read["ETag"]
    assert saved(mosque, "revision") == 2


def test_adding_a_notice_keeps_the_others_with_their_ids_and_pictures(program, mosque):
    [first] = change(mosque, notices=[{"text": "Open day", "picture": sample_logo()}]).notices
    patch(program, {"notices": [{"text": "Parking"}, *program.get(ENTRY).json()["notices"]]})
    mosque.refresh_from_db()
    assert [mosque.notices[0]["text"], mosque.notices[1]] == ["Parking", first]


def test_an_afternoon_on_a_twelve_hour_clock_is_read_as_the_forms_read_it(program, mosque):
    patch(program, {"iqamah": [{"prayer": "dhuhr", "at": "1:45"}]})
    assert saved(mosque, "iqamah") == [{"prayer": "dhuhr", "at": "13:45"}]


def test_a_stale_if_match_saves_nothing(program, mosque):
    stale = program.get(ENTRY)["ETag"]
    change(mosque, city="London")
    for tag in (stale, f"W/{stale}", '"other"', "", "unquoted"):
        assert patch(program, {"phone": "1"}, if_match=tag).status_code == 412, tag
    assert saved(mosque, "revision") == 2


@pytest.mark.parametrize("written", ["{}", "W/{}", '"other", {}', "*"])
def test_a_current_if_match_saves(program, mosque, written):
    patch(program, {"phone": "1"}, if_match=written.format(program.get(ENTRY)["ETag"]))
    assert saved(mosque, "phone") == "1"


def test_a_program_that_polls_gets_304_and_only_with_its_token(program, client):
    known = {"If-None-Match": program.get(ENTRY)["ETag"]}
    assert program.get(ENTRY, headers=known).status_code == 304
    assert client.get(ENTRY, headers=known).status_code == 401


def test_of_two_programs_that_read_the_same_entry_one_saves(transactional_db, mosque):
    token, statuses = issue_token(mosque, "Website", Role.OWNER), []
    tag = holder_of(token).get(ENTRY)["ETag"]

    def writing(phone):
        program = holder_of(token)
        return lambda: statuses.append(patch(program, {"phone": phone}, if_match=tag).status_code)

    assert race(writing("1"), writing("2")) == [None, None]
    assert (sorted(statuses), saved(mosque, "revision")) == ([200, 412], 2)


def test_only_the_mosques_own_token_counts(program, mosque, owner, editor, outsider):
    assert program.get(ENTRY).status_code == 200
    others = holder_of(issue_token(outsider.memberships.get().mosque, "Theirs", Role.OWNER))
    callers = [(others, 403), (Client(), 401), (holder_of("waqt_0"), 401), (holder_of(""), 401)]
    for user in (owner, editor, outsider):
        callers.append((browser := Client(), 401))
        browser.force_login(user)
    for caller, status in callers:
        for answer in (caller.get(ENTRY), patch(caller, {"phone": "1"})):
            assert (answer.status_code, list(answer.json())) == (status, ["detail"])
            assert answer.get("WWW-Authenticate") == ("Bearer" if status == 401 else None)
    assert others.get("/api/v1/mosques/nowhere/entry/").json() == others.get(ENTRY).json()
    assert saved(mosque, "revision") == 1


@pytest.mark.parametrize("method", ["post", "put", "delete"])
def test_nothing_else_is_done_to_an_entry(program, method):
    assert getattr(program, method)(ENTRY).status_code == 405


@pytest.mark.parametrize(("field", "value"), [("public", False), ("slug", "west-street")])
def test_an_editors_token_cannot_do_what_is_for_owners(program, mosque, field, value):
    editors = holder_of(printed_token("east-street", "--role=editor"))
    refused = patch(editors, {field: value, "phone": "1"})
    assert (refused.status_code, refused.json()["field"]) == (403, field)
    assert saved(mosque, "revision") == 1
    assert patch(editors, LONDON | {"public": True, "phone": "1"}).status_code == 200
    assert patch(program, {field: value}).json()[field] == value
    assert editors.get(ENTRY).json()[field] == value


@pytest.mark.parametrize(
    "changes",
    [
        {"calculation": {"method": "mwl", "madhab": "hanafi", "adjustments": {"maghrib": -10}}},
        {"reference_point": {"latitude": 51.5, "longitude": 1.2}},
        # In London the Sun sets at 16:19 on 15 January.
        {"own_times": {"2027-01-15": {"begins": {"maghrib": "16:10"}}}},
        {"tables": [{"days": {"2029-01-15": {"begins": {"maghrib": "4:10"}}}}]},
    ],
)
def test_a_maghrib_before_sunset_needs_consent(program, mosque, changes):
    for query in ("?before_sunset=perhaps", "", "?before_sunset=false"):
        refused = patch(program, changes, query)
        assert (refused.status_code, refused.json()["field"]) == (400, "before_sunset")
    assert "Maghrib is before the Sun sets" in refused.json()["detail"]
    assert saved(mosque, "revision") == 1
    assert patch(program, changes, "?before_sunset=true").status_code == 200
    assert patch(program, {"iqamah": []}).status_code == 200


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"iqamha": []}, "iqamha"),
        ({"requires_two_step": False}, "requires_two_step"),
        ({"name": None}, "name"),
        ({"name": "a\0b"}, "name"),
        ({"name": "\ud800"}, "name"),
        ({"latitude": float("nan")}, "latitude"),
        ({"latitude": 10**400}, "latitude"),
        ({"timezone": ["Europe/London"]}, "timezone"),
        ({"slug": "other"}, "slug"),
        ({"website": "javascript:alert(1)"}, "website"),
        ({"logo": "bm90IGEgcGljdHVyZQ=="}, "logo"),
        ({"iqamah": [{"prayer": "isha", "at": "25:00"}]}, "iqamah[0].at"),
        ({"notices": [{"text": "x", "picture": "digest:" + "0" * 32}]}, "notices"),
        ({"notices": [{"text": "x"}] * 101}, "notices"),
        ({"tables": [TABLE] * 101}, "tables"),
    ],
)
def test_a_bad_value_is_named_and_nothing_is_saved(program, mosque, outsider, changes, field):
    refused = patch(program, {"phone": "1"} | changes)
    assert (refused.status_code, refused.json()["field"]) == (400, field)
    assert saved(mosque, "revision") == 1


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("", "is empty"),
        ("phone=1", "is not JSON"),
        ("[]", "one object"),
        ('{"phone": "1", "phone": "2"}', "'phone' twice"),
        (b'{"phone": "\xe9"}', "UTF-8"),
        ('{"\\ud800": 1}', ""),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_body_is_explained(program, body, said):
    refused = patch(program, body)
    assert refused.status_code == 400
    assert said in refused.json()["detail"]


def test_a_body_beyond_the_limit_of_uploads_is_refused(program, monkeypatch):
    monkeypatch.setattr("timetables.api.entry.MAX_BYTES", 100)
    assert patch(program, {"address": "x" * 1000}).status_code == 413


def test_days_beyond_the_first_and_last_that_have_times_do_no_harm(program, client):
    days = {day: {"iqamah": {"isha": "20:00"}} for day in ("0001-01-01", "9999-12-31")}
    assert patch(program, {"own_times": days}).status_code == 400
    assert client.get("/m/east-street/").status_code == 200


def test_history_names_the_token_even_once_it_is_revoked(program, mosque, volunteer):
    patch(program, {"phone": "020 7946 0000"})
    mosque.api_tokens.all().delete()
    history = text_of(volunteer.get("/manage/m/east-street/history/"))
    assert "Website Program" in history
    assert "020 7946 0000" in history
    volunteer.post("/manage/m/east-street/history/1/", {"seen": 2})
    assert saved(mosque, "phone") == ""


def test_an_admin_whose_form_was_open_is_told_which_program_got_there_first(program, volunteer):
    patch(program, {"phone": "1"})
    refused = volunteer.post("/manage/m/east-street/history/1/", {"seen": 1}, follow=True)
    assert "Website made a change meanwhile" in text_of(refused)

"""Pairing a TV, and what the admin then learns of it."""

from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test import Client

from mosques.actions import undo_revision
from mosques.entry.screens import MAX_SCREENS
from tests.editing import change, saved, submit, text_of
from timetables.display.heard import quiet_screens
from timetables.models import PairingCode
from waqt_site.settings import RATE_LIMITS

OVERVIEW = "/manage/m/east-street/"
PAIR = f"{OVERVIEW}display/pair/"
SCREENS = f"{OVERVIEW}display/screens/"
DATA = "/m/east-street/display/data.json"
WRONG = "No TV shows this code."


class TV:
    def __init__(self):
        self.client, self.key = Client(enforce_csrf_checks=True), ""
        self.code = self.ask()["code"]

    def ask(self):
        answer = self.client.post("/tv/pairing", headers={"Waqt-Key": self.key}).json()
        self.key = answer.get("key", self.key)
        return answer

    def report(self, sound=""):
        return self.client.get(DATA, headers={"Waqt-Key": self.key, "Waqt-Sound": sound})


@pytest.fixture
def admin(client, editor, time_machine):
    time_machine.move_to(datetime(2027, 7, 12, 10, tzinfo=UTC), tick=False)
    client.force_login(editor)
    return client


@pytest.fixture
def tv(admin):
    return TV()


@pytest.fixture
def lobby(admin, tv, mosque):
    submit(admin, PAIR, code=tv.code, name="Lobby", new_id="lobby")
    mosque.refresh_from_db()
    return tv


@pytest.fixture
def limited(settings, tmp_path):
    settings.DATA_DIR, settings.RATE_LIMITS = tmp_path, dict(RATE_LIMITS)


def test_a_code_typed_any_way_leads_the_tv_to_its_screen_and_is_used_up(admin, tv, mosque):
    PairingCode.objects.update(code="CD37XW")
    assert tv.ask()["code"] == "CD37XW"
    submit(admin, PAIR, code=" cd٣ ৭-xw", name="Lobby", new_id="lobby")
    assert tv.ask() == {"address": f"/m/east-street/display/?screen=lobby#{tv.key}"}
    assert WRONG in text_of(submit(admin, PAIR, code="CD37XW", name="Again"))
    assert saved(mosque, "screens") == [{"name": "Lobby"}]


def test_the_admin_is_told_that_the_tv_is_paired(admin, lobby):
    assert "The TV is paired." in text_of(admin.get(SCREENS))


def test_a_code_expires_after_ten_minutes_and_the_tv_gets_another(admin, tv, mosque, time_machine):
    time_machine.shift(599)
    assert tv.ask()["code"] == tv.code
    time_machine.shift(1)
    assert WRONG in text_of(submit(admin, PAIR, code=tv.code, name="Lobby"))
    assert saved(mosque, "screens") == []
    fresh = tv.ask()["code"]
    assert list(PairingCode.objects.values_list("code", flat=True)) == [fresh]


def test_after_ten_wrong_codes_even_the_right_one_must_wait(limited, admin, tv, time_machine):
    for _ in range(10):
        assert WRONG in text_of(submit(admin, PAIR, code="AAAAAA", name="Lobby"))
    admin.defaults["REMOTE_ADDR"] = "192.0.2.7"
    assert submit(admin, PAIR, code=tv.code, name="Lobby").status_code == 429
    time_machine.shift(361)
    assert submit(admin, PAIR, code=tv.code, name="Lobby").status_code == 302


def test_one_address_gets_only_so_many_codes(limited, settings, admin):
    settings.RATE_LIMITS["pairing_codes"] = 2
    first, _ = TV(), TV()
    assert Client().post("/tv/pairing").status_code == 429
    assert first.ask()["code"] == first.code


def test_a_refused_form_leaves_the_code_good(admin, tv, mosque):
    assert "This field is required." in text_of(submit(admin, PAIR, code=tv.code))
    change(mosque, screens=[{"name": f"Room {n}"} for n in range(MAX_SCREENS)])
    assert "There is no room" in text_of(submit(admin, PAIR, code=tv.code, name="One more"))
    assert tv.ask()["code"] == tv.code


def test_a_new_tv_takes_the_place_of_a_screens_old_one(admin, lobby, mosque):
    new = TV()
    submit(admin, PAIR, code=new.code, screen="lobby")
    assert "screen=lobby" in new.ask()["address"]
    assert "code" in lobby.ask()
    assert saved(mosque, "screens") == [{"name": "Lobby"}]


def test_removing_a_screen_frees_its_tv_and_undoing_that_binds_it_again(admin, lobby, mosque):
    key = lobby.key
    admin.post(f"{SCREENS}lobby/remove/")
    assert "code" in lobby.ask()
    undo_revision(mosque, 3)
    lobby.key = key
    assert "screen=lobby" in lobby.ask()["address"]


def test_a_private_mosque_pairs_nothing_and_its_tv_learns_nothing(admin, lobby, mosque):
    change(mosque, public=False)
    assert lobby.ask() == {"isGone": True}
    new = TV()
    assert "once the mosque is published" in text_of(submit(admin, PAIR, code=new.code, name="X"))
    assert new.ask()["code"] == new.code


def test_the_qr_codes_link_leads_to_ones_own_mosques_only(admin, editor, outsider, make_mosque):
    assert admin.get("/manage/pair/?code=CD37XW")["Location"] == f"{PAIR}?code=CD37XW"
    make_mosque(by=editor, slug="annexe", name="Annexe")
    page = admin.get("/manage/pair/?code=CD37XW").text
    assert "/manage/m/annexe/display/pair/?code=CD37XW" in page
    assert "/m/other/" not in page


def test_a_screen_has_its_own_settings_and_follows_the_mosque_in_the_rest(admin, lobby, mosque):
    change(mosque, display={"theme": "plum", "dark_overnight": True, "rotation": 90})
    submit(admin, f"{SCREENS}lobby/", language="fr", rotation=0, dark_overnight="False")
    own = {"name": "Lobby", "language": "fr", "rotation": 0, "dark_overnight": False}
    assert saved(mosque, "screens") == [own]
    submit(admin, f"{SCREENS}lobby/", dark_overnight="False")
    assert saved(mosque, "screens") == [own]
    french, usual = (admin.get(DATA, {"screen": name}).json() for name in ("lobby", ""))
    assert "juillet" in str(french["days"][3])
    assert "July" in str(usual["days"][3])
    assert french["theme"] == "plum"
    assert "Lobby" not in str(french)
    history = text_of(admin.get(f"{OVERVIEW}history/"))
    assert "Lobby · Language: Français · Rotation: None · Go dark overnight: No" in history


def test_the_overview_says_when_a_screen_has_gone_quiet(admin, lobby, mosque, time_machine):
    time_machine.shift(timedelta(minutes=5))
    lobby.report()
    time_machine.shift(timedelta(minutes=29))
    assert "Lobby" not in text_of(admin.get(OVERVIEW))
    assert "In use Last heard from on Mon 12 Jul 2027 at 11:05." in text_of(admin.get(SCREENS))
    Client().get(DATA, {"screen": "lobby"}, headers={"Waqt-Key": "0" * 32})
    time_machine.shift(timedelta(minutes=1))
    assert "Lobby This screen has gone quiet." in text_of(admin.get(OVERVIEW))
    assert [status.screen.name for status in quiet_screens(mosque)] == ["Lobby"]
    lobby.report()
    assert "Lobby" not in text_of(admin.get(OVERVIEW))


def test_a_screen_without_a_tv_is_never_quiet(admin, mosque):
    assert quiet_screens(change(mosque, screens=[{"name": "Lobby"}]), timedelta(0)) == []


@pytest.mark.parametrize(
    ("trouble", "told"), [("blocked", "has blocked the sound"), ("failed", "could not play")]
)
def test_the_admin_is_told_of_a_silent_screen_until_it_mends(admin, lobby, trouble, told):
    lobby.report(trouble)
    for page in (OVERVIEW, SCREENS, f"{OVERVIEW}display/sound/"):
        assert told in text_of(admin.get(page))
    lobby.report()
    assert told not in text_of(admin.get(OVERVIEW))


def test_reports_make_no_revision_and_write_once_a_minute(lobby, mosque, django_assert_num_queries):
    headers = {"If-None-Match": lobby.report()["ETag"], "Waqt-Key": lobby.key}
    with django_assert_num_queries(2):
        assert lobby.client.get(DATA, headers=headers).status_code == 304
    assert saved(mosque, "revision") == 2


def test_after_a_report_edits_wait_for_the_disk_as_before(transactional_db, admin, lobby):
    def waiting():
        ask = "PRAGMA synchronous" if connection.vendor == "sqlite" else "SHOW synchronous_commit"
        with connection.cursor() as cursor:
            cursor.execute(ask)
            return cursor.fetchall()

    before = waiting()
    lobby.report("blocked")
    assert "has blocked the sound" in text_of(admin.get(SCREENS))
    assert waiting() == before

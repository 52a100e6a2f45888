"""Alerts from real processes, which are killed, restarted and restored."""

import threading
from collections import Counter
from datetime import datetime

import pytest

from tests.push_service import PushService
from tests.waqt_site.processes import PATIENCE_SECONDS, eventually
from timetables.alerts.sending import MAX_IN_FLIGHT

API = "/api/v1/mosques/east-street/alerts/"
MORNING = "2027-01-05 10:{:02}Z".format


@pytest.fixture
def service():
    with PushService() as running:
        running.now = datetime.fromisoformat(MORNING(0)).timestamp
        yield running


def subscribe(site, phone):
    assert site.request("POST", API, json={"subscription": phone.subscription}).status_code == 201
    return phone


def move_clock(site, minute):
    site.set_clock(MORNING(minute))
    site.get("/livez")  # by which a lone web process notices


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_sender_that_is_killed_midway_loses_none(make_site, service, request, database):
    """On SQLite the web process sends, and on PostgreSQL a Celery worker."""
    by_celery = database == "postgresql"
    variables = {"REDIS_URL": request.getfixturevalue("redis").url} if by_celery else {}
    site = make_site(database, WAQT_PUSH_ORIGINS=service.origin, **variables)
    site.set_clock(MORNING(0))
    sender = site.serve("--workers", 1)
    if by_celery:
        sender, _ = site.start_worker(), site.start_beat()
    phones = [subscribe(site, service.new_phone()) for _ in range(2 * MAX_IN_FLIGHT)]

    answered, killed = threading.Semaphore(20), threading.Event()
    service.before_answering = lambda: answered.acquire(False) or killed.wait(PATIENCE_SECONDS)
    site.move_dhuhr("13:45")
    move_clock(site, 5)
    eventually(lambda: len(service.taken) == 20 + MAX_IN_FLIGHT)
    sender.kill()
    killed.set()

    site.set_clock(MORNING(10))
    site.start_worker() if by_celery else site.serve()
    eventually(lambda: not site.query("SELECT 1 FROM timetables_delivery"))
    assert Counter(len(phone.got) for phone in phones) == {1: MAX_IN_FLIGHT, 2: MAX_IN_FLIGHT}
    pushes = [push for phone in phones for push in phone.got]
    assert ":45" in pushes[0].lines[1]
    assert all(push.message == pushes[0].message for push in pushes)
    assert {push.headers["Topic"] for push in pushes} == {pushes[0].message["tag"]}


def test_subscribers_and_the_key_survive_a_back_up_into_the_other_database(
    make_site, service, tmp_path
):
    lost = make_site("sqlite", WAQT_PUSH_ORIGINS=service.origin)
    restored = make_site("postgresql", empty=True, WAQT_PUSH_ORIGINS=service.origin)
    lost.set_clock(MORNING(0)), restored.set_clock(MORNING(10))
    server = lost.serve("--workers", 1)
    key, phone = lost.get(API).json()["public_key"], subscribe(lost, service.new_phone())
    # This alert is waiting when the back-up is made, and the old site may yet send it.
    phone.answers = [(429, {"Retry-After": 120})]
    lost.move_dhuhr("13:40")
    move_clock(lost, 5)
    eventually(lambda: phone.requests)
    server.kill()
    lost.run("backup", tmp_path / "back-up")

    restored.run("restore", tmp_path / "back-up")
    restored.serve("--workers", 1)
    restored.move_dhuhr("13:50")
    move_clock(restored, 15)
    (push,) = eventually(lambda: phone.got)
    assert push.site_key == key
    assert ":50" in push.lines[1]

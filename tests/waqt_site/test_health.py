"""What monitors and the operator are told."""

import io
import os
from datetime import timedelta
from types import SimpleNamespace

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.utils import timezone

from timetables.background import jobs
from waqt_site import database, status

NOW = "2027-03-10T12:00Z"


@pytest.fixture
def disk(monkeypatch):
    made = SimpleNamespace(f_frsize=1000, f_bavail=5_000_000, f_files=9, f_favail=9, f_flag=0)
    monkeypatch.setattr(os, "statvfs", lambda folder: made)
    return made


@pytest.fixture
def well_kept(mosque, settings, tmp_path, disk, monkeypatch):
    """A site with nothing to see to. Gives its one back-up."""
    settings.AUTOMATIC_BACKUPS, settings.BACKUP_DIR = True, tmp_path
    monkeypatch.setattr(status, "ZONE_DATA_VERSION", "2026f")
    (backup := tmp_path / "2027-03-10-070000-daily.sqlite3").touch()
    with time_machine.travel(NOW, tick=False):
        jobs.add_periodic_jobs()
        jobs.Job.objects.update(due_at=timezone.now() + timedelta(minutes=1))
        yield backup


def wanting():
    return {line.subject: line.state for line in status.site_status() if line.advice}


def test_livez_needs_no_database(client):
    reply = client.get("/livez")
    assert (reply.status_code, reply.text, bool(reply.cookies)) == (200, "ok\n", False)


def test_a_site_without_redis_is_ready(client, well_kept):
    ready = {"status": "ok", "database": "ok", "broker": "unused", "backlog": 0}
    assert client.get("/readyz").json() == ready | {"disk": "ok", "backup": "ok"}


@pytest.mark.parametrize("fault", [{"f_bavail": 0}, {"f_favail": 0}, {"f_flag": os.ST_RDONLY}])
def test_a_disk_that_takes_no_more_is_told_of(client, well_kept, disk, fault):
    vars(disk).update(fault)
    reply = client.get("/readyz")
    # PostgreSQL's own disk is another, so edits are still saved.
    expected = (503, "down") if connection.vendor == "sqlite" else (200, "degraded")
    assert (reply.status_code, reply.json()["status"], reply.json()["disk"]) == (*expected, "full")
    assert wanting()["Disk"].startswith("0 MB free")
    said = database.explain(OperationalError("disk I/O error"))
    assert ("disk is full or read-only" in said) == (connection.vendor == "sqlite")


def test_a_disk_that_is_filling_up_and_an_old_back_up_degrade_the_site(client, well_kept, disk):
    disk.f_bavail = 150_000
    assert client.get("/readyz").json().items() >= {"status": "degraded", "disk": "low"}.items()
    disk.f_bavail = 250_000
    well_kept.rename(well_kept.with_name("2027-03-07-070000-daily.sqlite3"))
    well_kept.with_name("2037-01-01-000000-daily.sqlite3").touch()  # by a wrong clock
    assert client.get("/readyz").json().items() >= {"status": "degraded", "backup": "old"}.items()
    assert list(wanting()) == ["Back-ups"] and "3 days old" in wanting()["Back-ups"]


def test_a_site_that_has_never_been_backed_up_is_told_so_after_two_days(mosque, well_kept):
    well_kept.unlink()
    mosque.revisions.update(made_at=timezone.now())
    assert wanting() == {}
    mosque.revisions.update(made_at=timezone.now() - timedelta(days=3))
    assert wanting()["Back-ups"].startswith("None yet")


def test_work_that_nothing_does_is_told_of(well_kept):
    jobs.add_job("waqt.read_documents")
    assert wanting() == {}
    jobs.Job.objects.filter(periodic=False).update(due_at=timezone.now() - timedelta(hours=2))
    assert wanting() == {"Backlog": "Tasks waiting: 1. The oldest has waited 2 hours."}
    jobs.Job.objects.all().delete()
    assert wanting() == {"Backlog": "The schedule has not run yet."}


@pytest.mark.parametrize(
    ("day", "old"),
    [
        ("2027-06-30", []),
        ("2027-07-01", ["Time zones"]),
        ("2029-12-31", ["Time zones"]),
        ("2030-01-01", ["Time zones", "Magnetic model"]),  # WMM2025 is for 2025 to 2029
    ],
)
def test_reference_data_is_told_of_once_it_is_old(well_kept, day, old):
    with time_machine.travel(f"{day}T12:00Z"):
        assert [each for each in wanting() if each not in ("Back-ups", "Backlog")] == old


def test_the_operator_sees_it_on_their_pages_and_by_a_command(well_kept, admin_client, disk):
    call_command("status", stdout=(printed := io.StringIO()))
    pages = [admin_client.get(path).text for path in ("/admin/", "/manage/site/")]
    for fact in ("5 hours old", "5.0 GB free", "Nothing is waiting", "2026f", "end of 2029"):
        assert all(fact in shown for shown in (printed.getvalue(), *pages))
    disk.f_bavail = 0
    assert "Free some space" in admin_client.get("/manage/site/").text
    with pytest.raises(CommandError, match="Needs attention: disk"):
        call_command("status", stdout=printed)

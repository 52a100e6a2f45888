import threading
from datetime import UTC, datetime, timedelta

import pytest
from celery import shared_task

from tests.racing import race
from tests.waqt_site.processes import eventually
from timetables.background import jobs
from timetables.background.soon import run_soon
from timetables.models import Job

pytestmark = pytest.mark.django_db

calls = []
may_finish = threading.Event()


@shared_task(name="tests.note")
def note(value="periodic"):
    calls.append(value)
    if value == "fails":
        raise ValueError(value)
    if value == "dies":
        raise SystemExit
    if value == "long":
        may_finish.wait(60)


@shared_task(name="tests.urgent")
def urgent():
    calls.append("urgent")


@pytest.fixture(autouse=True)
def clock(time_machine, settings):
    calls.clear()
    settings.SCHEDULE = {"tests.note": 300}
    time_machine.move_to(datetime(2027, 1, 12, tzinfo=UTC), tick=False)
    return time_machine


def tick():
    jobs.add_periodic_jobs()
    return jobs.run_due_jobs()


def test_a_periodic_task_runs_once_in_each_period_however_often_it_is_looked_for(clock):
    done = []
    for seconds in (0, 10, 289, 1, 10):
        clock.shift(seconds)
        done.append(tick())
    assert done == [1, 0, 0, 1, 0]


def test_the_schedule_goes_on_after_the_clock_is_put_back(clock):
    tick()
    clock.shift(timedelta(days=-400))
    assert tick() == 1


def test_a_task_that_has_left_the_schedule_is_forgotten(settings):
    jobs.add_periodic_jobs()
    settings.SCHEDULE = {}
    assert (tick(), Job.objects.count()) == (0, 0)


@pytest.mark.django_db(transaction=True)
def test_each_job_is_done_once_by_processes_that_look_together():
    for number in range(20):
        jobs.add_job("tests.note", number)
    assert race(tick, tick, tick, tick) == [None] * 4
    assert sorted(calls, key=str) == sorted([*range(20), "periodic"], key=str)


def test_a_job_whose_process_died_is_taken_up_when_its_claim_runs_out(clock):
    jobs.add_job("tests.note", "dies")
    with pytest.raises(SystemExit):
        jobs.run_due_jobs()
    Job.objects.update(arguments=["recovered"])
    assert jobs.run_due_jobs() == 0
    clock.shift(jobs.CLAIM)
    jobs.run_due_jobs()
    assert (calls, Job.objects.count()) == (["dies", "recovered"], 0)


def test_a_failing_job_holds_up_no_other_and_is_given_up(clock, caplog):
    jobs.add_job("tests.note", "fails")
    jobs.add_job("tests.note", "works")
    for _ in range(5):
        jobs.run_due_jobs()
        clock.shift(jobs.CLAIM)
    assert sorted(calls) == ["fails"] * 3 + ["works"]
    assert "given up after 3 attempts" in caplog.text
    assert not Job.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_without_redis_a_thread_does_a_long_job_and_keeps_its_claim(clock, monkeypatch):
    monkeypatch.setattr(jobs, "RENEW_SECONDS", 0.01)
    run_soon(note, "long")
    eventually(lambda: calls)
    clock.shift(jobs.CLAIM * 2)
    eventually(lambda: not jobs.any_due())
    assert jobs.run_due_jobs() == 0
    may_finish.set()
    eventually(lambda: not Job.objects.exists())
    assert calls == ["long"]


def test_an_urgent_task_goes_before_jobs_that_were_waiting(settings):
    settings.URGENT_TASKS = ["tests.urgent"]
    settings.SCHEDULE = {"tests.note": 300, "tests.urgent": 300}
    jobs.add_job("tests.note", "single")
    tick()
    assert calls == ["urgent", "single", "periodic"]

import os
import signal
import subprocess

import pytest

from tests.examples import LONDON
from tests.waqt_site.processes import eventually

BLOCKED = "FROM pg_stat_activity WHERE wait_event_type = 'Lock'"


def test_a_real_worker_takes_a_change_through_redis_into_postgresql(site, redis):
    worker = site.start_worker()
    site.serve()
    worker.wait_for("succeeded")
    site.move_dhuhr("13:45")
    site.wait_until_built(2)
    assert "waqt.refresh_mosques" in worker.output
    assert site.dhuhr() == "13:45"
    eventually(redis.is_idle)
    healthy = {"status": "ok", "database": "ok", "broker": "ok", "backlog": 0}
    healthy |= {"disk": "ok", "backup": "unused"}
    eventually(lambda: site.get("/readyz").json() == healthy)


def test_a_load_of_many_mosques_is_queued_in_batches(site, redis):
    site.load([LONDON | {"slug": f"m{number}"} for number in range(201)])
    assert redis.client.llen("waqt") == 3
    assert site.stored() == [1, 1]
    site.start_worker()
    eventually(lambda: site.stored() == [1] * 2 * 202)


@pytest.mark.parametrize("fault", ["down", "hanging"])
def test_without_redis_edits_save_pages_are_fresh_and_all_recovers(site, redis, fault):
    worker, beat = site.start_worker(), site.start_beat()
    server = site.serve()
    worker.wait_for("succeeded")
    beat.wait_for("Sending due task")

    redis.kill() if fault == "down" else redis.freeze()
    for at in ("13:41", "13:42", "13:43"):
        assert site.move_dhuhr(at).ok
        assert site.dhuhr() == at
        assert site.get("/m/east-street/").ok
    health = site.get("/readyz")
    assert (health.status_code, health.json()["status"]) == (200, "degraded")
    if fault == "down":
        server.wait_for("Redis did not take the work")

    redis.start() if fault == "down" else redis.thaw()
    site.wait_until_built(4)
    eventually(lambda: site.get("/readyz").json()["status"] == "ok")


def test_a_command_finishes_while_redis_hangs(site, redis):
    redis.freeze()
    assert "1 updated" in site.load([LONDON | {"city": "London"}])


@pytest.mark.parametrize("victim", ["its child", "the whole worker"])
def test_a_worker_killed_midway_loses_nothing(site, redis, victim):
    worker = site.start_worker()
    site.serve()
    worker.wait_for("succeeded")
    with site.connect() as obstacle:
        obstacle.execute("LOCK timetables_storedyear IN EXCLUSIVE MODE")
        site.move_dhuhr("13:45")
        [(backend,)] = eventually(lambda: site.query(f"SELECT pid {BLOCKED}"))
        if victim == "its child":
            os.kill(child_of(worker.popen.pid), signal.SIGKILL)
        else:
            worker.kill()
        site.query(f"SELECT pg_terminate_backend({backend}, 60000)")
        assert site.stored() == [1, 1]
    assert site.dhuhr() == "13:45"
    if victim == "the whole worker":
        site.start_worker()
    site.wait_until_built(2)


def test_a_task_that_comes_twice_or_late_brings_back_no_old_time(site, redis):
    site.serve()
    site.move_dhuhr("13:45")
    first_task = eventually(lambda: redis.client.lindex("waqt", 0))
    eventually(lambda: site.get("/readyz").json()["backlog"] == 1)
    site.move_dhuhr("13:50")
    worker = site.start_worker()
    site.wait_until_built(3)
    eventually(lambda: worker.output.count("succeeded") >= 3 and redis.is_idle())
    built, done = site.stored("packed"), worker.output.count("succeeded")

    redis.client.lpush("waqt", first_task, first_task)
    eventually(lambda: worker.output.count("succeeded") >= done + 2)
    assert (site.stored(), site.stored("packed"), site.dhuhr()) == ([3, 3], built, "13:50")


def child_of(pid):
    listed = subprocess.check_output(["ps", "-A", "-o", "ppid=,pid="], text=True).splitlines()
    [child] = [int(line.split()[1]) for line in listed if int(line.split()[0]) == pid]
    return child

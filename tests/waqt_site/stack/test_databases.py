import json
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest

from tests.waqt_site.processes import eventually

TIMES = [f"14:{minute:02}" for minute in range(20)]
FEED = "/api/v1/mosques/east-street/today/"


def all_at_once(act, arguments):
    barrier = threading.Barrier(len(arguments))
    with ThreadPoolExecutor(len(arguments)) as pool:
        return list(pool.map(lambda argument: (barrier.wait(), act(argument))[1], arguments))


def added_times(site):
    [entry] = json.loads(site.run("dump_mosques"))
    return [rule["at"] for rule in entry["iqamah"][5:]]


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_of_twenty_simultaneous_edits_none_is_lost_or_overwritten_unseen(make_site, database):
    site = make_site(database)
    site.serve()

    replies = all_at_once(site.move_dhuhr, TIMES)
    saved = {reply.json()["revision"]: at for at, reply in zip(TIMES, replies, strict=True)}
    assert sorted(saved) == list(range(2, 22))
    assert (site.stored(), site.dhuhr()) == ([21, 21], saved[21])

    replies = all_at_once(lambda at: site.move_dhuhr(at, seen=21), TIMES)
    statuses = [reply.status_code for reply in replies]
    assert sorted(statuses) == [200] + [409] * 19
    saved[22] = TIMES[statuses.index(200)]
    assert site.dhuhr() == saved[22]
    assert added_times(site) == [saved[revision] for revision in sorted(saved)]


def test_postgresql_restarted_under_load_loses_no_edit_and_serves_no_old_time(site, postgresql):
    worker = site.start_worker()
    site.serve()
    worker.wait_for("succeeded")
    confirmed, statuses, stop = [], [], threading.Event()

    def edit():
        """Each later than the last, so that an old time is an earlier one."""
        for number in count():
            at = f"{14 + number // 60}:{number % 60:02}"
            while not site.move_dhuhr(at).ok:
                if stop.wait(0.05):
                    return
            confirmed.append(at)
            if stop.wait(0.05) or number == 500:
                return

    def read():
        while not stop.wait(0.01):
            known = max(confirmed, default="")
            reply = site.get(FEED)
            statuses.append(reply.status_code)
            assert not reply.ok or reply.json()["today"]["iqamah"]["dhuhr"][11:16] >= known

    with ThreadPoolExecutor() as pool:
        load = [pool.submit(task) for task in (edit, read, read, read)]
        try:
            eventually(lambda: len(confirmed) >= 5)
            postgresql.crash()
            try:
                eventually(lambda: 503 in statuses)
                assert site.get("/livez").status_code == 200
                assert site.get("/readyz").status_code == 503
                assert "Please try again" in site.get("/m/east-street/").text
            finally:
                postgresql.start()
            before = len(confirmed)
            eventually(lambda: len(confirmed) >= before + 5)
        finally:
            stop.set()
    for task in load:
        task.result()

    assert site.get(FEED).ok
    assert set(confirmed) <= set(added_times(site))
    site.wait_until_built(site.query("SELECT revision FROM mosques_mosque")[0][0])


def test_no_request_fails_after_a_restart_that_none_noticed(make_site, postgresql):
    site = make_site("postgresql")
    site.serve()
    all_at_once(site.get, [FEED] * 20)
    postgresql.crash()
    postgresql.start()
    assert {reply.status_code for reply in all_at_once(site.get, [FEED] * 20)} == {200}

import multiprocessing
from contextlib import suppress
from datetime import timedelta

import pytest
import time_machine
from django.core.exceptions import ImproperlyConfigured
from django.utils import timezone

from timetables.rate_limits import Limit, RateLimited, admit, charge, check, ledger, network_of
from waqt_site import environment


def admitted(tries, who="192.0.2.1"):
    count = 0
    for _ in range(tries):
        with suppress(RateLimited):
            admit(Limit.SIGN_UPS, who)
            count += 1
    return count


def test_every_limit_has_a_usual_allowance(limits):
    assert set(limits) == set(Limit)


def test_an_hours_allowance_may_go_at_once_and_comes_back_evenly():
    with time_machine.travel(timezone.now(), tick=False) as clock:
        assert admitted(40) == 30
        assert admitted(1, "192.0.2.2") == 1
        with pytest.raises(RateLimited) as refusal:
            check(Limit.SIGN_UPS, "192.0.2.1")
        assert refusal.value.wait_seconds == 120
        clock.shift(timedelta(minutes=11))
        assert admitted(40) == 5
        clock.shift(timedelta(days=1))
        assert admitted(40) == 30


def test_a_clock_that_is_set_back_shuts_nobody_out():
    admitted(1)
    with time_machine.travel(timezone.now() - timedelta(days=1)):
        assert admitted(1) == 1


def test_an_address_is_forgotten_after_two_hours():
    admitted(1)
    with time_machine.travel(timezone.now() + timedelta(minutes=121)):
        admitted(1, "192.0.2.2")
        assert ledger.level("sign_ups 192.0.2.1", leak_per_second=0) == 0


def test_processes_share_the_count():
    charge(Limit.SIGN_UPS, "192.0.2.1")
    fork = multiprocessing.get_context("fork")
    others = [fork.Process(target=admitted, args=[8]) for _ in range(3)]
    for process in others:
        process.start()
    for process in others:
        process.join()
    assert admitted(30) == 30 - 1 - 3 * 8


def test_with_a_damaged_file_each_process_counts_alone(tmp_path, caplog):
    (tmp_path / ledger.FILE_NAME).write_text("damaged " * 100)
    assert admitted(40) == 30
    assert "Each process counts alone" in caplog.text


@pytest.mark.parametrize(
    ("address", "network"),
    [
        ("192.0.2.1", "192.0.2.1"),
        ("::ffff:192.0.2.1", "192.0.2.1"),
        ("2001:db8:0:7:a:b:c:d", "2001:db8:0:7::"),
        ("fe80::1%eth0", "fe80::"),
        ("", None),
    ],
)
def test_an_ipv6_visitor_is_known_by_their_prefix(rf, address, network):
    assert network_of(rf.get("/", REMOTE_ADDR=address)) == network


@pytest.mark.parametrize(
    ("value", "expected"),
    [("", {"a": 1, "b": 2}), ("off", {}), ("a=7", {"a": 7, "b": 2}), ("a=off, b=3", {"b": 3})],
)
def test_the_operator_may_change_any_allowance(monkeypatch, value, expected):
    monkeypatch.setenv("WAQT_RATE_LIMITS", value)
    assert environment.rate_limits({"a": 1, "b": 2}) == expected


@pytest.mark.parametrize("value", ["c=1", "a", "a=0", "a=-1", "a=1.5", "7"])
def test_a_bad_allowance_names_the_fix(monkeypatch, value):
    monkeypatch.setenv("WAQT_RATE_LIMITS", value)
    with pytest.raises(ImproperlyConfigured, match="set some of a, b, like"):
        environment.rate_limits({"a": 1, "b": 2})

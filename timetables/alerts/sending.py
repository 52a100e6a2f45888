"""Sending what is due. Each push service has threads of its own, so a slow one delays no other.

Only the calling thread uses the database.
"""

import logging
import time
from collections import Counter, deque
from concurrent.futures import Future, ThreadPoolExecutor, wait

import urllib3
from django.db import transaction

from timetables.alerts import keys, queue, subscriptions, watching
from timetables.alerts.models import Delivery
from timetables.alerts.web_push import Answer, Outcome, push

log = logging.getLogger(__name__)

# For each service. At a tenth of a second a request, that is up to 600 alerts a second.
MAX_IN_FLIGHT = 64
# Answers are gathered for so long, and then recorded together.
GATHER_SECONDS = 0.1
# While sending goes on, how often we look for new alerts, and for how long at a time.
LOOK_EVERY_SECONDS = 2
LOOK_FOR_SECONDS = 0.5
# For a service that has put off a whole round of requests without saying for how long.
PAUSE_SECONDS = 20


def send_due_alerts() -> None:
    """Queue what is due and send it, until nothing more is. Any number may run at once."""
    lanes: dict[str, _Lane] = {}
    mosque_ids: deque[int] = deque()
    looked = float("-inf")
    try:
        while True:
            is_fresh = not mosque_ids and time.monotonic() - looked >= LOOK_EVERY_SECONDS
            if is_fresh:
                looked = time.monotonic()
                mosque_ids.extend(watching.due_mosque_ids())
            if is_fresh or mosque_ids:
                _look_at_some(mosque_ids)
                queue.drop_unwanted()
                for service in queue.services_due():
                    if service not in lanes:
                        lanes[service] = _Lane(service)
                    lanes[service].may_have_more = True
            for lane in lanes.values():
                lane.record_answers()
                lane.fill()
            in_flight = [future for lane in lanes.values() for future in lane.in_flight]
            if not in_flight and not mosque_ids:
                return
            wait(in_flight, timeout=GATHER_SECONDS)
    finally:
        for lane in lanes.values():
            lane.close()


def _look_at_some(mosque_ids: deque[int]) -> None:
    ends = time.monotonic() + LOOK_FOR_SECONDS
    while mosque_ids and time.monotonic() < ends:
        watching.look_at(mosque_ids.popleft())


class _Lane:
    """The requests to one push service."""

    def __init__(self, service: str) -> None:
        self.service = service
        self.in_flight: dict[Future[Answer], Delivery] = {}
        self.may_have_more = True
        self._key = keys.site_key()
        self._pool = urllib3.PoolManager(maxsize=MAX_IN_FLIGHT)
        self._threads = ThreadPoolExecutor(MAX_IN_FLIGHT, thread_name_prefix="push")
        self._put_off_in_a_row = 0
        self._faults: Counter[str] = Counter()

    def fill(self) -> None:
        room = MAX_IN_FLIGHT - len(self.in_flight)
        if not (room and self.may_have_more):
            return
        flying = [delivery.pk for delivery in self.in_flight.values()]
        claimed = queue.claim(self.service, room, but=flying)
        self.may_have_more = len(claimed) == room
        for delivery in claimed:
            self.in_flight[self._threads.submit(push, self._pool, self._key, delivery)] = delivery

    def record_answers(self) -> None:
        done = [future for future in self.in_flight if future.done()]
        answers = [(self.in_flight.pop(future), _answer_of(future)) for future in done]
        if not answers:
            return
        self.may_have_more = True  # these subscribers' next alerts are now free to go
        self._faults.update(answer.reason for _, answer in answers if answer.reason)
        later = [(each, a.wait_seconds) for each, a in answers if a.outcome is Outcome.LATER]
        queue.finish([each for each, a in answers if a.outcome is not Outcome.LATER])
        if gone := [each.subscription_id for each, a in answers if a.outcome is Outcome.GONE]:
            with transaction.atomic():
                subscriptions.end(gone)
        if later:
            queue.retry(later)
        # A service may limit one phone or the whole site, and only their number tells which.
        all_put_off = len(later) == len(answers)
        self._put_off_in_a_row = self._put_off_in_a_row + len(later) if all_put_off else 0
        if self._put_off_in_a_row >= MAX_IN_FLIGHT:
            queue.postpone(self.service, min(seconds for _, seconds in later) or PAUSE_SECONDS)

    def close(self) -> None:
        """Wait for what is in flight, so that a process that is asked to stop repeats nothing."""
        self._threads.shutdown()
        self._pool.clear()
        self.record_answers()
        for reason, count in self._faults.most_common(3):
            log.warning("%s did not take %s alerts: %s", self.service, count, reason)


def _answer_of(future: Future[Answer]) -> Answer:
    try:
        return future.result()
    except Exception as error:
        return Answer(Outcome.REFUSED, type(error).__name__)

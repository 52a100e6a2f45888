from datetime import datetime, timedelta

import pytest

from mosques.actions import change_mosque
from tests.push_service import PushService
from tests.timetables.pages.reading import at
from timetables.tasks import send_alerts

# Fixed times, so that what to expect is the test's and not the engine's. London is on UTC.
IQAMAHS = {"fajr": "07:00", "dhuhr": "13:30", "asr": "15:45", "isha": "20:00"}


@pytest.fixture
def clock():
    """Tuesday morning."""
    with at("2027-01-05 10:00") as traveller:
        yield traveller


@pytest.fixture
def mosque(clock, make_mosque):
    rules = [{"prayer": prayer, "at": time} for prayer, time in IQAMAHS.items()]
    return make_mosque(
        clock=24,
        iqamah=[*rules, {"prayer": "maghrib", "after": 5}],
        jumuah=[{"khutbah": "13:00", "iqamah": "13:20"}],
    )


@pytest.fixture
def service(settings):
    with PushService() as running:
        settings.PUSH_ORIGINS = [running.origin]
        yield running


@pytest.fixture
def subscribe(client, mosque, service):
    def subscribe(phone=None, slug=mosque.slug, **choices):
        phone = phone or service.new_phone()
        body = {"subscription": phone.subscription, **choices}
        reply = client.post(f"/api/v1/mosques/{slug}/alerts/", body, "application/json")
        assert reply.status_code == 201, reply.text
        return phone

    return subscribe


@pytest.fixture
def phone(subscribe):
    return subscribe(changes=True)


@pytest.fixture
def tick(clock):
    """Run the task at a time in UTC, or some seconds from now."""

    def tick(when=60):
        if isinstance(when, str):
            clock.move_to(datetime.fromisoformat(f"{when}Z"))
        else:
            clock.shift(timedelta(seconds=when))
        send_alerts()

    return tick


@pytest.fixture
def edit(mosque):
    return lambda **values: change_mosque(mosque, values, action="edit")


@pytest.fixture
def add_rule(mosque):
    def add_rule(prayer, at, **when):
        rule = {"prayer": prayer, "at": at} | ({"when": when} if when else {})
        change_mosque(mosque, lambda entry: {"iqamah": [*entry["iqamah"], rule]}, action="edit")

    return add_rule

import pytest

from mosques.entry import check_entry
from mosques.plan import Plan
from tests.examples import LONDON

# Far enough south for no estimates, with a clock that changes.
MADRID = LONDON | {
    "latitude": 40.4168,
    "longitude": -3.7038,
    "timezone": "Europe/Madrid",
    "iqamah": [*LONDON["iqamah"], {"prayer": "dhuhr", "at": "14:30"}],
}


@pytest.fixture
def plan():
    """Madrid with any fields replaced; `rules` come after its own."""

    def make(*rules, **fields):
        entry = MADRID | {"iqamah": [*MADRID["iqamah"], *rules]} | fields
        return Plan.from_entry(check_entry(entry))

    return make

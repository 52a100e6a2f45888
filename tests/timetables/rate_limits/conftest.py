import pytest

from waqt_site.settings import RATE_LIMITS


@pytest.fixture(autouse=True)
def limits(settings, tmp_path):
    """The usual allowances, none of them used yet. A test may change them in place."""
    settings.DATA_DIR = tmp_path
    settings.RATE_LIMITS = dict(RATE_LIMITS)
    return settings.RATE_LIMITS

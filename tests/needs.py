import os

import pytest


def need(available, what):
    """Skip where a service or program is missing, except in CI, which must have them all."""
    if not available:
        (pytest.fail if os.environ.get("WAQT_TEST_EVERYTHING") else pytest.skip)(f"needs {what}")
    return available

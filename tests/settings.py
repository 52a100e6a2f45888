"""The site's settings, with a scratch data folder and cheap passwords."""

import atexit
import os
import shutil
import tempfile

# Whoever runs the tests may have a real site's settings in their environment.
for name in list(os.environ):
    if name.startswith(("CELERY_", "EMAIL_URL", "REDIS_URL", "WAQT_")) and "_TEST_" not in name:
        del os.environ[name]
os.environ["WAQT_DATA_DIR"] = tempfile.mkdtemp(prefix="waqt-tests-")
atexit.register(shutil.rmtree, os.environ["WAQT_DATA_DIR"], ignore_errors=True)

# DATABASE_URL names the server on which Django makes a test_ database. A command that a test starts
# would use the real one, so it goes under another name, by which parallel workers still find it.
if inherited := os.environ.get("WAQT_TEST_DATABASE_URL"):
    os.environ.setdefault("DATABASE_URL", inherited)

from waqt_site.settings import *  # noqa: E402, F403

os.environ["WAQT_TEST_DATABASE_URL"] = os.environ.pop("DATABASE_URL", "")

# Every test comes from one address. The tests of the limits turn them on.
RATE_LIMITS = {}
# No real push service is ever contacted. The tests of alerts name their own.
PUSH_ORIGINS = []
AUTOMATIC_BACKUPS = False
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Or each test's client would begin by listing every static file.
WHITENOISE_AUTOREFRESH = True
if "sqlite" in DATABASES["default"]["ENGINE"]:  # noqa: F405
    # A file, so that the live server's threads each have a connection, as in production.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "tests.sqlite3")}  # noqa: F405
    # Nothing here need outlast a power cut.
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"  # noqa: F405

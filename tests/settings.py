"""The site's settings, with a scratch data folder and cheap passwords."""

import atexit
import os
import shutil
import tempfile

os.environ["WAQT_DATA_DIR"] = tempfile.mkdtemp(prefix="waqt-tests-")
atexit.register(shutil.rmtree, os.environ["WAQT_DATA_DIR"], ignore_errors=True)

from waqt_site.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if "sqlite" in DATABASES["default"]["ENGINE"]:  # noqa: F405
    # A file, so that the live server's threads each have a connection, as in production.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "tests.sqlite3")}  # noqa: F405

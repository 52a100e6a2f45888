"""A mark that changes whenever what browsers are sent does, so that none keeps an old copy."""

import hashlib
from functools import cache

from django.conf import settings
from django.contrib.staticfiles.storage import StaticFilesStorage


@cache
def release_id() -> str:
    digest = hashlib.sha256()
    for folder in ("static", "templates", "locale", "docs/pictures"):
        for path in sorted((settings.ASSETS_DIR / folder).rglob("*")):
            if path.is_file():
                digest.update(path.read_bytes())
    return digest.hexdigest()[:10]


class ReleaseStorage(StaticFilesStorage):
    """Static files are served from where they are installed, with no step that collects them."""

    def url(self, name: str | None) -> str:
        address = super().url(name)
        return address if address.endswith("/") else f"{address}?v={release_id()}"

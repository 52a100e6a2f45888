"""Sending a file that is costly to make: not at all if the client has it, else made only once."""

import hashlib
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from django.core.cache.backends.locmem import LocMemCache
from django.http import HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response
from django.utils.http import content_disposition_header

import timetables
from mosques.models import Mosque
from timetables.rate_limits import admit_costly_work
from timetables.web.published import version_of

_TYPES = {
    "pdf": "application/pdf",
    "png": "image/png",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "ics": "text/calendar; charset=utf-8",
}
_OPENED_IN_THE_BROWSER = ("pdf", "png")

# In each process. The largest files, the pictures, are under half a megabyte.
MAX_KEPT = 48
_recent = LocMemCache("exports", {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": MAX_KEPT}})


def deliver(
    request: HttpRequest,
    mosque: Mosque,
    name: str,
    make: Callable[[], bytes],
    depends_on: tuple[object, ...] = (),
) -> HttpResponse:
    """`depends_on` is all that the file's content follows from, beside its name and the mosque."""
    key = version_of(mosque.stamp, _code_id(), name, depends_on)
    # Weak, because a workbook holds the time at which it was saved.
    etag = f'W/"{key}"'
    response = get_conditional_response(request, etag)
    if response is None:
        suffix = name.rpartition(".")[2]
        response = HttpResponse(_made_once(key, make), content_type=_TYPES[suffix])
        saved = suffix not in _OPENED_IN_THE_BROWSER
        disposition = content_disposition_header(saved, f"{mosque.slug}-{name}")
        response["Content-Disposition"] = str(disposition)
    response["ETag"] = etag
    # Safari holds its own PDF viewer to the file's policy, and the pages' policy breaks it.
    response["Content-Security-Policy"] = "frame-ancestors 'none'"
    return response


def _made_once(key: str, make: Callable[[], bytes]) -> bytes:
    if (file := _recent.get(key)) is None:
        admit_costly_work()
        _recent.set(key, file := make())
    return file


@cache
def _code_id() -> str:
    digest = hashlib.sha256(version("typst").encode())
    for source in sorted(Path(timetables.__path__[0]).rglob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()

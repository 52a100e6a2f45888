"""Reading a document in a process of its own, so that no file can harm the server."""

import json
import logging
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from django.utils.translation import gettext as _

import timetables
from timetables.documents import kinds
from timetables.documents.found import Document, Fault, Refused
from timetables.imports.results import Unreadable

logger = logging.getLogger(__name__)

MAX_SILENT_SECONDS = 120  # a reading tells its progress every few seconds
MAX_SECONDS = 1800  # for the most scanned pages, on a busy server

_ROOT = Path(timetables.__file__).parent.parent
_PASSED_ON = ("PATH", "PYTHONHOME", "PYTHONUSERBASE", "HOME", "LD_LIBRARY_PATH")  # and no secret


def read_document(content: bytes, progress: Callable[[float], None] | None = None) -> Document:
    """Return the document's tables, telling `progress` the share that is done. Raises Refused."""
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as errors:
        given.write(content)
        given.seek(0)
        with _start(given, errors) as process:
            last = _follow(process, progress)
        errors.seek(0)
        if process.returncode:
            trace = errors.read()[-2000:].decode(errors="replace")
            logger.info("A document's reading ended with %s: %s", process.returncode, trace)
    if "document" in last:
        return Document.from_json(last["document"])
    raise Refused(Fault(last.get("fault", Fault.TOO_INTRICATE)))


def refusal(name: str, fault: Fault) -> Unreadable:
    """Return the fault of this file as a sentence for the admin."""
    text = {
        Fault.LOCKED: _("%(file)s has a password: save a copy without one."),
        Fault.DAMAGED: _("%(file)s is damaged and cannot be opened: save or download it again."),
        Fault.TOO_MANY_PAGES: _(
            "%(file)s has too many pages: the limit is %(pages)s, or %(scans)s if they are scanned."
        ),
        Fault.TOO_MANY_PIXELS: _("%(file)s is too large: the limit is %(pixels)s megapixels."),
        Fault.TOO_INTRICATE: _(
            "%(file)s takes too much time or memory to read: upload only the timetable’s pages."
        ),
        Fault.NO_RECOGNITION: _(
            "%(file)s is a picture or a scan, which this site cannot read yet. Whoever runs the "
            "site can add that with this command in Waqt’s folder: %(command)s"
        ),
    }[fault]
    values = {
        "file": name,
        "pages": kinds.MAX_PAGES,
        "scans": kinds.MAX_SCANNED_PAGES,
        "pixels": kinds.MAX_PIXELS // 1_000_000,
        "command": "scripts/install --pictures" if _is_in_clone() else "pip install '.[pictures]'",
    }
    return Unreadable(text % values)


def _is_in_clone() -> bool:
    return Path(sys.prefix).resolve() == (_ROOT / ".venv").resolve()


def _start(given: IO[bytes], errors: IO[bytes]) -> subprocess.Popen[bytes]:
    paths = os.pathsep.join(filter(None, [str(_ROOT), os.environ.get("PYTHONPATH")]))
    environment = {name: os.environ[name] for name in _PASSED_ON if name in os.environ}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "timetables.documents"],
        stdin=given,
        stdout=subprocess.PIPE,
        stderr=errors,
        env=environment | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
    )


def _follow(
    process: subprocess.Popen[bytes], progress: Callable[[float], None] | None
) -> dict[str, Any]:
    """Return the last thing that the process says. It is ended if it stalls or we are stopped."""
    heard, ended = threading.Event(), threading.Event()

    def watch() -> None:
        while heard.wait(MAX_SILENT_SECONDS) and not ended.is_set():
            heard.clear()
        if not ended.is_set():
            process.kill()

    deadline = threading.Timer(MAX_SECONDS, process.kill)
    threading.Thread(target=watch, daemon=True).start()
    deadline.daemon = True
    deadline.start()
    last: dict[str, Any] = {}
    try:
        for line in process.stdout or ():
            heard.set()
            if line.startswith(b"{") and line.endswith(b"}\n"):
                last = json.loads(line)
                if progress and "progress" in last:
                    progress(last["progress"])
    except BaseException:
        process.kill()
        raise
    finally:
        deadline.cancel()
        ended.set()
        heard.set()
    return last

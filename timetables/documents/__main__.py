"""Reads the document on standard input, under a ceiling on memory and processor time.

Prints a line of JSON for each step of progress, and last the document or the fault.
"""

import contextlib
import json
import os
import resource
import sys
from dataclasses import asdict

from timetables.documents.found import Fault, Refused

MAX_MEMORY = 2 * 1024**3  # that may be written to; a photo of 50 megapixels takes a third
MAX_PROCESSOR_SECONDS = 900  # for the most scanned pages


def say(**values: object) -> None:
    print(json.dumps(values), flush=True)


def main() -> None:
    os.nice(5)  # the site's pages come first
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    for limit, most in (
        (resource.RLIMIT_DATA, MAX_MEMORY),
        (resource.RLIMIT_CPU, MAX_PROCESSOR_SECONDS),
    ):
        with contextlib.suppress(ValueError):  # macOS refuses, or a lower one is set already
            resource.setrlimit(limit, (most, most))
    from timetables.documents.reader import read_document

    try:
        document = read_document(sys.stdin.buffer.read(), lambda share: say(progress=share))
    except Refused as refusal:
        say(fault=refusal.fault)
    except MemoryError:
        say(fault=Fault.TOO_INTRICATE)
    except ImportError:
        say(fault=Fault.NO_RECOGNITION)
        raise
    except Exception:  # each decoder has errors of its own; the trace goes to the log
        say(fault=Fault.DAMAGED)
        raise
    else:
        say(document=asdict(document))


if __name__ == "__main__":
    main()

"""What a page costs when it is not kept: python -m benchmarks.uncached [OTHER_CHECKOUT]

Each checkout answers in a process of its own, through all its middleware and with gzip, but with
no web server. They take turns, and each figure is the median of the rounds' processor times.
A ratio is the median of each round's own, since a shared machine's speed drifts.
"""

import json
import os
import subprocess
import sys
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import hosting
from tests.waqt_site.processes import ROOT, environment

MOSQUES = 10
ROUNDS = 61
# Without the khatibs, which the first release does not know.
TIMETABLE = hosting.FULL_TIMETABLE | {
    "jumuah": [
        {name: held[name] for name in held if name in ("khutbah", "iqamah", "round_to", "when")}
        for held in hosting.FULL_TIMETABLE["jumuah"]
    ]
}
ROUTES = {
    "Today's page": "/m/{}/",
    "A month's page": f"/m/{{}}/{date.today():%Y/%m}/",
    "A display's year": "/m/{}/display/data.json",
}

# It loads a mosque file, and then prints the seconds that each line's addresses take. It must run
# in a release too, which has no page cache.
ANSWERER = """
import contextlib, gc, io, sys, time
import django
from django.core.management import call_command
django.setup()
for command in (["migrate"], ["load_mosques", sys.argv[1]], ["precompute"]):
    call_command(*command, stdout=io.StringIO(), stderr=io.StringIO())
with contextlib.suppress(ImportError):
    from timetables.web import page_cache
    page_cache.MAX_BYTES = 0
from django.core.wsgi import get_wsgi_application
from django.test import RequestFactory
application = get_wsgi_application()
asking = RequestFactory(headers={"Accept-Encoding": "gzip", "Accept-Language": "en"})
def start(status, headers):
    assert status == "200 OK", status
for line in sys.stdin:
    requests = [asking.get(address).environ for address in line.split()]
    gc.freeze()
    started = time.thread_time()
    for request in requests:
        application(request, start).close()
    print(time.thread_time() - started, flush=True)
"""


def answerer(stack: ExitStack, checkout: Path) -> subprocess.Popen[str]:
    folder = Path(stack.enter_context(TemporaryDirectory()))
    (folder / "mosques.json").write_text(json.dumps(hosting.mosques(MOSQUES, TIMETABLE)))
    variables = {"DJANGO_SETTINGS_MODULE": "waqt_site.settings", "WAQT_DATA_DIR": folder}
    process = subprocess.Popen(
        [sys.executable, "-c", ANSWERER, folder / "mosques.json"],
        cwd=checkout,
        env=environment(**variables) | {"PYTHONPATH": os.fspath(checkout)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )
    return stack.enter_context(process)


def milliseconds(process: subprocess.Popen[str], route: str) -> float:
    assert process.stdout
    addresses = (route.format(f"mosque-{number}") for number in range(MOSQUES))
    print(*addresses, file=process.stdin, flush=True)
    return float(process.stdout.readline()) / MOSQUES * 1000


def measure(checkouts: list[Path]) -> dict[str, list[list[float]]]:
    """Return, for each route, every round's milliseconds in each checkout."""
    with ExitStack() as stack:
        processes = [answerer(stack, checkout) for checkout in checkouts]
        return {
            name: [[milliseconds(each, route) for each in processes] for _ in range(ROUNDS)]
            for name, route in ROUTES.items()
        }


def figures(rounds: list[list[float]]) -> list[str]:
    times = [f"{median(checkout):.1f}" for checkout in zip(*rounds, strict=True)]
    if len(times) == 1:
        return times
    return [*times, f"{median(ours / theirs for ours, theirs in rounds):.2f}"]


if __name__ == "__main__":
    others = [Path(name).resolve() for name in sys.argv[1:2]]
    rows = [[name, *figures(rounds)] for name, rounds in measure([ROOT, *others]).items()]
    headings = ["Not kept", "Processor, ms", *["The other checkout's, ms", "Ratio"] * len(others)]
    hosting.print_table(headings, rows)

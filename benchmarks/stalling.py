"""Visitors' pages while 200 connections stall, beside none: python -m benchmarks.stalling

The cases take turns, and each figure is the median of its rounds.
"""

import select
from collections import defaultdict
from statistics import median

from benchmarks import hosting
from benchmarks.load import Load, burst
from tests.waqt_site.slow_clients import STALLS, stalled
from tests.waqt_site.stack.site import Site

STALLED = 200
ROUNDS = 5
PAGES = Load([f"/m/mosque-{number}/" for number in range(20)], seconds=2, connections=4)
CASES = {"None": []} | {kind.capitalize(): [kind] for kind in STALLS}


def measure(site: Site) -> dict[str, list[float]]:
    """Return each case's pages a second, p99 and processor time for a page."""
    site.load(hosting.mosques(len(PAGES.lines)))
    server = site.serve()
    burst(site, PAGES)
    rounds = defaultdict(list)
    for _ in range(ROUNDS):
        for name, kinds in CASES.items():
            with stalled(site.port, STALLED if kinds else 0, kinds) as clients:
                hosting.wait_until_idle(server)
                before = hosting.processor_seconds(server)
                done = burst(site, PAGES)
                used = hosting.processor_seconds(server) - before
                closed = select.poll()
                for client in clients:
                    closed.register(client, select.POLLRDHUP)
                if closed.poll(0):
                    raise SystemExit(f"{name}: some were closed before the round had ended.")
            rounds[name].append((done.per_second, done.p99_ms, used / done.requests * 1000))
    return {name: [*map(median, zip(*each, strict=True))] for name, each in rounds.items()}


if __name__ == "__main__":
    with hosting.site() as site:
        figures = measure(site)
    hosting.print_table(
        [f"{STALLED} stalled", "Pages a second", "Of none", "p99, ms", "Processor, ms"],
        [
            [name, f"{rate:.0f}", f"{rate / figures['None'][0]:.2f}", f"{p99:.0f}", f"{used:.1f}"]
            for name, (rate, p99, used) in figures.items()
        ],
    )

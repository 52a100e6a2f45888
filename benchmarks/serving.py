"""What `waqt serve` answers in a second, beside /livez: python -m benchmarks.serving

The routes take turns, and each figure is the median of its rounds.
"""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from statistics import median

from benchmarks import hosting
from benchmarks.load import Load, burst
from tests.waqt_site.processes import Process
from tests.waqt_site.stack.site import Site

MOSQUES = 200
VISITED = 20  # the mosques whose pages and years are asked for
WARMING_VISITS = 10
ROUNDS = 5
FEED, POLL, YEAR = "Today's feed", "A display's poll, 304", "A display's year"
TODAY, MONTH = "Today's page", "A month's page"
CLOSED = "The same, on a new connection each"
POLLS_A_DAY = 86400 / 30


@dataclass(frozen=True)
class Figures:
    per_second: float
    p99_ms: float
    processor_ms: float


def routes(site: Site) -> dict[str, Load]:
    def of_all(path: str) -> list[str]:
        return [path.format(f"mosque-{number}") for number in range(MOSQUES)]

    def known(paths: list[str]) -> list[str]:
        etags = {path: site.get(path).headers["ETag"] for path in paths}
        assert site.get(paths[0], headers={"If-None-Match": etags[paths[0]]}).status_code == 304
        return [f"{path} {etag}" for path, etag in etags.items()]

    feeds, years = of_all("/api/v1/mosques/{}/today/"), of_all("/m/{}/display/data.json")[:VISITED]
    polls = known(years)
    return {
        "`/livez`": Load(["/livez"]),
        FEED: Load(feeds),
        "Today's feed, 304": Load(known(feeds)),
        POLL: Load(polls),
        CLOSED: Load(polls, keep_alive=False),
        TODAY: Load(of_all("/m/{}/")[:VISITED]),
        MONTH: Load(of_all(f"/m/{{}}/{date.today():%Y/%m}/")[:VISITED]),
        YEAR: Load(years),
    }


def warm_up(site: Site, load: Load) -> None:
    """Ask so often that every process has made each answer once."""
    paths = load.lines * WARMING_VISITS
    headers = {"Accept-Encoding": "gzip", "Accept-Language": "en"}
    with ThreadPoolExecutor(4) as visitors:
        list(visitors.map(lambda path: site.get(path, headers=headers), paths))


def measure(site: Site, *database: Process) -> dict[str, Figures]:
    site.load(hosting.mosques(MOSQUES))
    server = site.serve()
    asked = routes(site)
    burst(site, Load(asked[FEED].lines, seconds=3))
    for name in (TODAY, MONTH, YEAR):
        warm_up(site, asked[name])
    rounds = defaultdict(list)
    for _ in range(ROUNDS):
        for name, load in asked.items():
            before = hosting.processor_seconds(server, *database)
            done = burst(site, load)
            used = hosting.processor_seconds(server, *database) - before
            rounds[name].append((done.per_second, done.p99_ms, used / done.requests * 1000))
            hosting.wait_until_idle(server)  # wrk does not wait for its last requests
    return {name: Figures(*map(median, zip(*each, strict=True))) for name, each in rounds.items()}


def report(database: str, figures: dict[str, Figures]) -> None:
    livez = figures["`/livez`"].per_second
    hosting.print_table(
        [database, "A second", "Of `/livez`", "p99, ms", "Processor, ms"],
        [
            [
                name,
                f"{route.per_second:,.0f}",
                f"{route.per_second / livez:.2f}",
                f"{route.p99_ms:.0f}",
                f"{route.processor_ms:.2f}",
            ]
            for name, route in figures.items()
        ],
    )


def screens(figures: dict[str, Figures]) -> str:
    """That take half the server's time, each polling on a new connection and renewing daily."""
    seconds_a_day = POLLS_A_DAY / figures[CLOSED].per_second + 1 / figures[YEAR].per_second
    return f"{round(86400 / 2 / seconds_a_day, -3):,.0f}"


if __name__ == "__main__":
    measured = {}
    with hosting.site() as site:
        measured["SQLite"] = measure(site)
    with hosting.postgresql() as server, hosting.site(DATABASE_URL=server.create("waqt")) as site:
        measured["PostgreSQL"] = measure(site, server.process)
    for name, figures in measured.items():
        report(name, figures)
    hosting.print_table(
        ["Database", "Displays, at half load"],
        [[name, screens(figures)] for name, figures in measured.items()],
    )

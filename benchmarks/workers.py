"""Many mosques through Celery workers, on PostgreSQL and Redis: python -m benchmarks.workers

Each run starts with no stored year, as after an upgrade, and ends when every mosque has two.
"""

import random
import time
from dataclasses import dataclass, field
from statistics import quantiles

from benchmarks import hosting
from tests.waqt_site.stack.services import PostgreSQL, Redis
from tests.waqt_site.stack.site import Site

FEW, MANY = 1_000, 10_000
PAUSE_SECONDS = 0.1
LONGEST_SECONDS = 600


@dataclass
class Feeds:
    """Today's feed of one mosque after another, whether or not a worker has reached it."""

    site: Site
    mosques: int
    milliseconds: list[float] = field(default_factory=list)
    failures: int = 0

    def ask(self) -> None:
        started = time.perf_counter()
        answer = self.site.get(f"/api/v1/mosques/mosque-{random.randrange(self.mosques)}/today/")
        self.milliseconds.append((time.perf_counter() - started) * 1000)
        self.failures += answer.status_code != 200


def fill(site: Site, mosques: int) -> None:
    """Copies of the first thousand, each a little further east: loading them all takes longer."""
    with site.connect() as connection:
        connection.execute("CREATE TEMP TABLE copy AS SELECT * FROM mosques_mosque")
        for _ in range(mosques // FEW - 1):
            connection.execute(
                f"UPDATE copy SET id = id + {FEW}, longitude = longitude + 0.01,"
                f" slug = 'mosque-' || (split_part(slug, '-', 2)::int + {FEW})"
            )
            connection.execute("INSERT INTO mosques_mosque SELECT * FROM copy")


def run(site: Site, database: PostgreSQL, broker: Redis, mosques: int, workers: int) -> list[str]:
    broker.client.flushdb()
    with site.connect() as connection:
        # The lock holds the workers back until all have started.
        connection.execute("TRUNCATE timetables_storedyear")
        started = [site.start_worker() for _ in range(workers)]
        for worker in started:
            worker.wait_for("keep_years_ready[")
        used = -hosting.processor_seconds(*started, database.process, broker.process)
    began, feeds = time.monotonic(), Feeds(site, mosques)
    while not broker.is_idle() and time.monotonic() < began + LONGEST_SECONDS:
        feeds.ask()
        time.sleep(PAUSE_SECONDS)
    elapsed = time.monotonic() - began
    used += hosting.processor_seconds(*started, database.process, broker.process)
    memory = max(map(hosting.peak_megabytes, started))
    for worker in started:
        worker.kill()
    if site.query("SELECT count(*) FROM timetables_storedyear") != [(2 * mosques,)]:
        raise SystemExit(f"Not every year was built:\n{started[0].output[-2000:]}")
    return [
        f"{mosques:,}",
        str(workers),
        f"{elapsed:.0f}",
        f"{used / mosques * 1000:.1f}",
        f"{memory:.0f}",
        f"{feeds.failures} of {len(feeds.milliseconds):,}",
        f"{quantiles(feeds.milliseconds, n=100, method='inclusive')[-1]:.0f}",
    ]


if __name__ == "__main__":
    with (
        hosting.postgresql() as database,
        hosting.redis() as broker,
        hosting.site(DATABASE_URL=database.create("waqt"), REDIS_URL=broker.url) as site,
    ):
        site.load(hosting.mosques(FEW))
        site.serve()
        rows = [run(site, database, broker, FEW, workers=1)]
        fill(site, MANY)
        rows += [run(site, database, broker, MANY, workers) for workers in (1, 2)]
    headings = ["Mosques", "Workers", "Seconds", "Processor, ms a mosque", "A worker's peak, MB"]
    hosting.print_table([*headings, "Feeds failed", "Their p99, ms"], rows)

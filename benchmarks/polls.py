"""Paired screens' polls beside /livez, with "last heard from" recorded: python -m benchmarks.polls

A screen adds its key to one poll in ten, five minutes after it last did, so each such poll is
written down. Here too no key comes twice in a round, and the rows that were written are counted.
"""

from statistics import median

from benchmarks import hosting
from benchmarks.load import Load, burst
from tests.waqt_site.stack.site import Site

MOSQUES, SCREENS = 150, 20
ROUNDS, SECONDS, POLLS_PER_REPORT = 5, 2, 10
TABLE, LONG_AGO = "timetables_pairedscreen", "2020-01-01 00:00:00"


def write(site: Site, *statements: str) -> None:
    with site.connect() as connection:
        for statement in statements:
            connection.execute(statement)
        connection.commit()


def paired_screens(site: Site) -> list[str]:
    """Load the mosques, pair a TV with each of their screens, and return the keys."""
    screens = [{"id": f"s{number}", "name": f"Hall {number}"} for number in range(SCREENS)]
    site.load([mosque | {"screens": screens} for mosque in hosting.mosques(MOSQUES)])
    rows = {
        f"{its_id:016x}{number:016x}": (its_id, number)
        for number in range(SCREENS)
        for (its_id,) in site.query("SELECT id FROM mosques_mosque")
    }
    values = (f"({its}, 's{n}', '{key}', '{LONG_AGO}', '')" for key, (its, n) in rows.items())
    columns = "mosque_id, screen_id, key, heard_at, trouble"
    write(site, f"INSERT INTO {TABLE} ({columns}) VALUES {', '.join(values)}")
    return list(rows)


def measure(name: str, site: Site) -> list[str]:
    keys = paired_screens(site)
    server = site.serve()
    paths = [f"/m/mosque-{n}/display/data.json?screen=s0" for n in range(POLLS_PER_REPORT)]
    polls = [f"{path} {site.get(path).headers['ETag']}" for path in paths]
    reporting = [line for key in keys for line in (f"{polls[0]} {key}", *polls[1:])]
    burst(site, Load(reporting))
    rounds = []
    for _ in range(ROUNDS):
        write(site, f"UPDATE {TABLE} SET heard_at = '{LONG_AGO}'")
        loads = (Load(lines, SECONDS) for lines in (["/livez"], polls, reporting))
        livez, unpaired, paired = (burst(site, load) for load in loads)
        hosting.wait_until_idle(server)
        [(written,)] = site.query(f"SELECT count(*) FROM {TABLE} WHERE heard_at > '2021-01-01'")
        # wrk leaves a few requests unanswered when it stops.
        if written < paired.requests // POLLS_PER_REPORT - 2:
            raise SystemExit(f"Of {paired.requests} polls, only {written} were written down.")
        shares = (each.per_second / livez.per_second for each in (unpaired, paired))
        rounds.append((livez.per_second, paired.per_second, *shares))
    livez_rate, paired_rate, *ratios = map(median, zip(*rounds, strict=True))
    return [name, f"{livez_rate:,.0f}", f"{paired_rate:,.0f}", *(f"{r:.2f}" for r in ratios)]


if __name__ == "__main__":
    with hosting.site() as site:
        measured = [measure("SQLite", site)]
    with hosting.postgresql() as server, hosting.site(DATABASE_URL=server.create("waqt")) as site:
        measured.append(measure("PostgreSQL", site))
    hosting.print_table(
        ["Database", "`/livez` a second", "Paired polls", "Unpaired, of `/livez`", "Paired"],
        measured,
    )

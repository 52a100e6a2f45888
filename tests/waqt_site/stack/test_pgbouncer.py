import json

import pytest

from tests.waqt_site.processes import WAQT, eventually, free_port
from tests.waqt_site.stack.services import PgBouncer
from tests.waqt_site.stack.site import rows_in


@pytest.fixture
def pgbouncer(postgresql):
    made = PgBouncer(postgresql)
    yield made
    made.process.kill()


def test_everything_works_in_transaction_mode(pgbouncer, postgresql, make_released_site):
    site = make_released_site("postgresql", WAQT_BACKUPS=1)
    direct = site.variables["DATABASE_URL"]
    site.variables["DATABASE_URL"] = direct.replace(f":{postgresql.port}/", f":{pgbouncer.port}/")

    servers = [
        site.start(*WAQT, "serve", "--workers", 1, "--skip-checks", "--port", port)
        for port in (site.port, free_port())
    ]
    for server in servers:
        server.wait_for("Waqt is running")
    assert sum("Before the upgrade" in server.output for server in servers) == 1
    assert site.move_dhuhr("13:45").ok
    eventually(lambda: len(set(site.stored("mosque_id"))) == 10)
    [daily] = eventually(lambda: site.backups("daily"))
    assert rows_in(daily, "SELECT count(*) FROM mosques_mosque") == [(10,)]
    assert [server.stop() for server in servers] == [0, 0]
    assert not any("ERROR" in server.output for server in servers)

    site.run("restore", *site.backups("before-upgrade"), "--replace", "--skip-checks")
    assert len(json.loads(site.run("dump_mosques", "--skip-checks"))) == 10

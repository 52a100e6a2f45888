"""Periodic work, by Celery beat and by the web process alone."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from tests.waqt_site.processes import eventually
from tests.waqt_site.stack.site import rows_in

OLD_SESSION = "INSERT INTO django_session VALUES ('old', '', '2020-01-01 00:00:00')"


@pytest.mark.parametrize("runner", ["the web process", "celery"])
def test_old_sessions_and_years_are_cleared_new_years_built_and_a_back_up_made(
    make_site, request, runner
):
    site = request.getfixturevalue("site") if runner == "celery" else make_site("sqlite")
    site.variables["WAQT_BACKUPS"] = 1
    with site.connect() as database:
        database.execute(OLD_SESSION)
        database.execute("UPDATE timetables_storedyear SET year = year - 10")
        database.commit()
    if runner == "celery":
        site.start_worker(), site.start_beat()
    else:
        site.serve()
    eventually(lambda: not site.query("SELECT * FROM django_session"))
    this_year = datetime.now(ZoneInfo("Europe/London")).year
    eventually(lambda: site.stored("year") == [this_year, this_year + 1])
    [daily] = eventually(site.backups)
    assert rows_in(daily, "SELECT slug FROM mosques_mosque") == [("east-street",)]

"""Periodic work, by Celery beat and by the web process alone."""

import pytest

from tests.waqt_site.processes import eventually

OLD_SESSION = "INSERT INTO django_session VALUES ('old', '', '2020-01-01 00:00:00')"


@pytest.mark.parametrize("runner", ["the web process", "celery"])
def test_old_sessions_are_cleared_and_lost_years_are_built(make_site, request, runner):
    site = request.getfixturevalue("site") if runner == "celery" else make_site("sqlite")
    with site.connect() as database:
        database.execute(OLD_SESSION)
        database.execute("DELETE FROM timetables_storedyear")
        database.commit()
    if runner == "celery":
        site.start_worker(), site.start_beat()
    else:
        site.serve()
    eventually(lambda: not site.query("SELECT * FROM django_session"))
    eventually(lambda: site.stored() == [1, 1])

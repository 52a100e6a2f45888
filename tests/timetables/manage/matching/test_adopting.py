import io
from datetime import date, timedelta

import pytest
from django.core.management import CommandError, call_command

from mosques.actions import change_mosque
from mosques.plan import draft_plan
from tests.editing import saved
from timetables.build import build_days
from timetables.manage.tables.stored import table_key

FIRST = date(2027, 1, 1)
ISNA = {"method": "isna", "madhab": "hanafi"}
NAMES = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")


def table_of(mosque, wobble=0):
    """January by ISNA with Asr's iqamah after 25 minutes, or off by up to `wobble` minutes."""
    days = build_days(draft_plan(mosque, {"calculation": ISNA}), FIRST, date(2027, 1, 31))
    table = {}
    for day in days:
        off = timedelta(minutes=wobble * (day.date.day * 7 % 5 - 2) // 2)
        table[str(day.date)] = {
            "begins": {name: f"{day.begins[name].at + off:%H:%M}" for name in NAMES},
            "iqamah": {"asr": f"{day.begins['asr'].at + timedelta(minutes=25):%H:%M}"},
        }
        if wobble:
            del table[str(day.date)]["iqamah"]
    return table


def page_of(client, owner, mosque, table):
    client.force_login(owner)
    change_mosque(mosque, {"tables": [table]}, action="import")
    address = f"/manage/m/{mosque.slug}/tables/{table_key(table)}/match/"
    return address, client.get(address)


def adopt(client, address, page):
    form = page.context["form"]
    return client.post(address, {name: form[name].value() for name in form.fields})


def test_one_click_adopts_what_the_page_showed_and_ends_the_repeating(client, owner, mosque):
    address, page = page_of(client, owner, mosque, {"repeat": True, "days": table_of(mosque)})
    assert "Islamic Society of North America" in page.text
    assert "25 minutes after it begins" in page.text
    assert "100% on the minute" in page.text
    assert "only 31 days" in page.text
    assert adopt(client, address, page).status_code == 302
    mosque.refresh_from_db()
    assert (mosque.calculation, mosque.tables[0].get("repeat")) == (ISNA, None)
    assert {"prayer": "asr", "after": 25} in saved(mosque, "iqamah")
    assert {"prayer": "fajr", "after": 20} in saved(mosque, "iqamah")


def test_adopting_never_overwrites_an_edit_made_meanwhile(client, owner, mosque):
    address, page = page_of(client, owner, mosque, {"days": table_of(mosque)})
    change_mosque(mosque, {"iqamah": []}, action="iqamah")
    assert "nothing was saved" in adopt(client, address, page).text
    mosque.refresh_from_db()
    assert mosque.iqamah == []


@pytest.mark.parametrize("days", [3, 31])
def test_where_nothing_fits_the_page_offers_to_repeat_the_table(client, owner, mosque, days):
    table = {"days": dict(list(table_of(mosque, wobble=4).items())[:days])}
    _, page = page_of(client, owner, mosque, table)
    assert "No rules fit" in page.text
    assert "Repeat yearly" in page.text
    assert "Adopt" not in page.text


def run(mosque, table, tmp_path, *flags):
    rows = [",".join([day, *times["begins"].values()]) for day, times in table.items()]
    path = tmp_path / "table.csv"
    path.write_text("\n".join([",".join(["date", *NAMES]), *rows]))
    out = io.StringIO()
    call_command("match_timetable", mosque.slug, path, *flags, stdout=out)
    mosque.refresh_from_db()
    return out.getvalue()


def test_the_command_changes_the_mosque_only_when_told_to(mosque, tmp_path):
    assert "Islamic Society of North America" in run(mosque, table_of(mosque), tmp_path)
    run(mosque, table_of(mosque), tmp_path, "--apply", "--dry-run")
    assert mosque.revision == 1
    run(mosque, table_of(mosque), tmp_path, "--apply")
    assert (mosque.calculation, mosque.tables) == (ISNA, [])


def test_the_command_adopts_nothing_that_does_not_fit(mosque, tmp_path):
    with pytest.raises(CommandError, match=r"No settings or rules fit.*--repeat"):
        run(mosque, table_of(mosque, wobble=4), tmp_path, "--apply")

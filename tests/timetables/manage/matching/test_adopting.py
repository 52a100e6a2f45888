import io
from datetime import date, timedelta

import pytest
from django.core.management import CommandError, call_command

from mosques.actions import change_mosque
from mosques.plan import draft_plan, plan_of
from tests.editing import saved, submit, text_of
from tests.timetables.matching.tables import after, table_by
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


def summer_table(mosque):
    """June with a Fajr of its own, and Isha prayed at 23:00 although it begins after midnight."""
    days = build_days(draft_plan(mosque, {}), date(2027, 6, 1), date(2027, 6, 30))
    return table_by(days, {"fajr": after("sunrise", -120)}, {"isha": lambda day: "23:00"})


def test_a_month_is_told_apart_into_what_is_known_and_what_is_a_guess(client, owner, mosque):
    _, page = page_of(client, owner, mosque, {"days": summer_table(mosque)})
    known, guessed = text_of(page).split("Upload each new month")[0].split("A guess")
    assert "The times of 1 Jun – 30 Jun 2027" in known
    assert "Fajr in other seasons" in guessed
    assert 'class="guess"' in page.text


def test_an_isha_before_it_begins_is_adopted_only_once_the_admin_confirms_it(client, owner, mosque):
    address, page = page_of(client, owner, mosque, {"days": summer_table(mosque)})
    assert "Isha iqamah before Isha begins" in page.text
    assert "before_begins" not in page.context["form"]["found"].value()
    adopt(client, address, client.get(f"{address}?early_isha"))
    mosque.refresh_from_db()
    [day] = build_days(plan_of(mosque), date(2029, 6, 20), date(2029, 6, 20))
    assert f"{day.iqamah['isha'].at:%H:%M}" == "23:00"
    assert day.iqamah["isha"].at < day.begins["isha"].at


def test_the_command_asks_before_it_adopts_an_early_isha(mosque, tmp_path):
    path = tmp_path / "june.csv"
    rows = [f"{day},{times['begins']['fajr']},23:00" for day, times in summer_table(mosque).items()]
    path.write_text("\n".join(["date,fajr,isha_iqamah", *rows]))
    for flags, confirmed in (((), False), (("--early-isha",), True)):
        out = io.StringIO()
        call_command("match_timetable", mosque.slug, path, "--apply", *flags, stdout=out)
        assert ("confirm it with --early-isha" in out.getvalue()) != confirmed
        assert any("before_begins" in rule for rule in saved(mosque, "iqamah")) == confirmed


def test_another_table_that_would_hide_the_findings_is_named(client, owner, mosque):
    old = {"name": "old", "repeat": True, "days": {"2020-01-05": {"begins": {"fajr": "06:20"}}}}
    new = {"days": summer_table(mosque)}
    client.force_login(owner)
    change_mosque(mosque, {"tables": [old, new]}, action="import")
    page = client.get(f"/manage/m/{mosque.slug}/tables/{table_key(new)}/match/")
    assert "repeats every year, and hides these rules" in page.text


def test_a_curve_is_named_on_the_prayer_times_page_and_can_be_given_up(client, owner, mosque):
    address, page = page_of(client, owner, mosque, {"days": summer_table(mosque)})
    adopt(client, address, page)
    settings = f"/manage/m/{mosque.slug}/calculation/"
    assert "do not move them: Fajr" in text_of(client.get(settings))
    submit(client, f"{settings}curves/", calculated=["fajr"])
    assert saved(mosque, "curves") == {}

from datetime import date
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from mosques.plan import plan_of
from tests.timetables.imports.tables import (
    BEGINS,
    EVERY_COLUMN,
    IQAMAHS,
    as_csv,
    as_xlsx,
    shifted,
    sighted_a_day_later,
    stored,
    table,
    written,
)
from timetables.store import read_days


@pytest.fixture
def run(mosque, tmp_path):
    def run(rows, *options, name="table.csv", slug=mosque.slug):
        (tmp_path / name).write_bytes(as_csv(rows))
        printed = StringIO()
        call_command("import_timetable", slug, str(tmp_path / name), *options, stdout=printed)
        mosque.refresh_from_db()
        return printed.getvalue()

    return run


def published(mosque, day, name):
    return f"{read_days(mosque, day, day)[0].begins[name].at:%H:%M}"


def test_january_alone_is_one_revision_and_says_what_is_not_covered(run, mosque):
    rows = written(table(1))
    printed = run(rows)
    assert "31 days imported: 2026-01-01 to 2026-01-31." in printed
    assert "Not covered by this table: 2026-02-01 to 2026-12-31." in printed
    assert [revision.action for revision in mosque.revisions.all()] == ["import", "create"]
    assert published(mosque, date(2026, 1, 9), "fajr") == rows[9][1]


def test_a_dry_run_warns_and_saves_nothing(run, mosque):
    rows = written(table(1))
    rows[9][1] = "7:26 pm"
    printed = run(rows, "--dry-run")
    assert "Warning: Row 10, 2026-01-09, Fajr begins “7:26 pm”" in printed
    assert "31 days would be imported" in printed
    assert (mosque.revision, mosque.tables) == (1, [])


def test_a_doubt_names_the_options_that_settle_it(run, mosque):
    rows = written(table(1), dates=lambda day: [day.day])
    with pytest.raises(CommandError, match=r"--year Y.*--month M, probably 1\)\.$"):
        run(rows)
    run(rows, "--year", "2026", "--month", "1", "--column", "c=unused")
    assert mosque.tables[0]["days"] == stored(table(1), set(BEGINS) - {"sunrise"})


def test_another_citys_table_is_not_imported_unless_the_operator_insists(run, mosque):
    rows = written(table(1, place="dublin"))
    with pytest.raises(CommandError, match=r"another city.*--anyway"):
        run(rows)
    assert "31 days imported" in run(rows, "--anyway")


@pytest.mark.parametrize(
    "option", ["--year=soon", "--month=13", "--start=2026-02-30", "--clock=x", "--column=B"]
)
def test_a_bad_option_is_named(run, option):
    with pytest.raises(CommandError, match=f"^{option.partition('=')[0]}"):
        run(written(table(1)), option)


def test_a_missing_mosque_or_file_is_named(run, mosque):
    with pytest.raises(CommandError, match="No mosque has the slug 'west'"):
        run([], slug="west")
    with pytest.raises(CommandError, match=r"Cannot read absent\.csv: No such file"):
        call_command("import_timetable", mosque.slug, "absent.csv")


def test_the_same_file_twice_changes_nothing_and_goes_on_repeating(run, mosque):
    run(written(table(1)), "--repeat")
    assert "nothing has changed" in run(written(table(1)), name="copy.csv")
    assert (mosque.revision, mosque.tables[0]["repeat"]) == (2, True)


def test_a_year_that_comes_month_by_month_becomes_one_table(run, mosque):
    for month in (1, 2, 3, 2):
        run(written(table(month)), name=f"{month}.csv")
    run(written(table(1, year=2027)), name="next.csv")
    assert mosque.tables == [
        {"name": "1.csv … 3.csv", "days": stored(table(1, 2, 3))},
        {"name": "next.csv", "days": stored(table(1, year=2027))},
    ]


def test_a_new_table_replaces_only_the_columns_that_it_has(run, mosque):
    run(written(table(1), EVERY_COLUMN))
    rows = written(table(1), IQAMAHS)
    rows[9][2] = ""
    run(rows)
    older, newer = (each["days"] for each in mosque.tables)
    assert older == stored(table(1))
    assert ("dhuhr" in newer["2026-01-08"]["iqamah"], "dhuhr" in newer["2026-01-09"]["iqamah"]) == (
        True,
        False,
    )


def test_a_repeated_table_keeps_its_days_for_other_years(run, mosque):
    rows = written(table(2, 3))
    assert "29 February has the times of the 28th" in run(rows, "--repeat")
    run(written(table(2, place="dublin")), "--anyway")
    assert published(mosque, date(2026, 2, 28), "maghrib") != rows[28][5]
    assert published(mosque, date(2028, 2, 29), "maghrib") == rows[28][5]


def test_a_mosque_keeps_only_so_many_days(run, mosque, monkeypatch):
    monkeypatch.setattr("timetables.imports.storing.MAX_STORED_DAYS", 40)
    run(written(table(1)))
    with pytest.raises(CommandError, match="Remove an old one"):
        run(written(table(2)))


def test_the_sheets_are_listed_and_one_can_be_chosen(mosque, tmp_path):
    rows = written(table(1))
    workings = written(table(1), clock=lambda at: shifted(at, 2))
    (path := tmp_path / "a.xlsx").write_bytes(as_xlsx({"Workings": workings, "January": rows}))
    with pytest.raises(
        CommandError, match=r"“Workings”, “January”.*--sheet NAME, probably January"
    ):
        call_command("import_timetable", mosque.slug, path)
    call_command("import_timetable", mosque.slug, path, "--sheet", "January", stdout=StringIO())
    mosque.refresh_from_db()
    assert published(mosque, date(2026, 1, 9), "fajr") == rows[9][1]


def test_the_tables_hijri_dates_are_offered_and_used_only_when_asked_for(run, mosque):
    rows, first = sighted_a_day_later(), date(2026, 2, 19)
    assert "1 Ramadan is 2026-02-19, not 2026-02-18. Give --hijri" in run(rows)
    assert plan_of(mosque).settings.calendar.from_gregorian(first).day == 2
    assert "The table's are used." in run(rows, "--hijri")
    assert plan_of(mosque).settings.calendar.from_gregorian(first).day == 1
    assert "Hijri dates" not in run(rows)


def test_sehri_and_azan_are_published_as_the_end_of_suhoor_and_the_adhan(run, mosque):
    head = ["Date", "Sehri", "Fajr Begins", "Fajr Azan", "Fajr Iqamah"]
    run([head, ["2027-02-10", "05:31", "05:41", "06:15", "06:30"]])
    (day,) = read_days(mosque, date(2027, 2, 10), date(2027, 2, 10))
    times = (day.fast["suhoor_ends"], day.begins["fajr"], day.adhan["fajr"], day.iqamah["fajr"])
    assert [f"{each.at:%H:%M}" for each in times] == ["05:31", "05:41", "06:15", "06:30"]

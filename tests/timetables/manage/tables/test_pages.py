from datetime import date, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from mosques.actions import change_mosque
from mosques.plan import plan_of
from tests.timetables.imports.tables import (
    as_csv,
    as_xlsx,
    shifted,
    sighted_a_day_later,
    stored,
    table,
    written,
)
from timetables.models import PendingFile

TABLES = "/manage/m/east-street/tables/"


@pytest.fixture
def client(client, editor):
    client.force_login(editor)
    return client


def upload(client, *tables, name="times.csv"):
    return client.post(TABLES, {"chosen": [SimpleUploadedFile(name, as_csv(t)) for t in tables]})


def confirm(client, address, **answers):
    token = client.post(address, answers).context["token"]
    return client.post(address, {**answers, "confirm": token}, follow=True)


def tables_of(mosque):
    mosque.refresh_from_db()
    return mosque.tables


def test_the_preview_shows_dates_and_doubts_and_saves_nothing(client, mosque):
    rows = written(table(1))
    rows[9][1] = "<b>late</b>"
    page = client.get(upload(client, rows, written(table(2))).url).text
    page = page.replace("\N{NO-BREAK SPACE}", " ")
    for shown in ("59 days", "1 Mar 2026 – 31 Dec 2026", "Row 10", "&lt;b&gt;late", "Left out"):
        assert shown in page
    assert (tables_of(mosque), mosque.revision) == ([], 1)


def test_a_pasted_table_is_asked_about_and_confirmed_as_one_revision(client, mosque, editor):
    text = as_csv(written(table(1), dates=lambda day: [f"{day:%d %b}"]), "\t").decode()
    address = client.post(TABLES, {"text": text}).url
    assert "Which year is the first row for?" in client.get(address).text
    page = confirm(client, address, year="2026", repeat="on").text
    assert "31 days imported." in page and "Find the rules behind it" in page
    assert tables_of(mosque) == [{"name": "Pasted table", "repeat": True, "days": stored(table(1))}]
    assert list(mosque.revisions.values_list("action", "author")[:1]) == [("import", editor.pk)]
    assert (mosque.revision, PendingFile.objects.count()) == (2, 0)
    assert "no longer waiting" in client.get(address, follow=True).text


def test_an_answer_changed_after_the_preview_is_shown_before_it_is_saved(client, mosque):
    address = upload(client, written(table(1))).url
    token = client.get(address).context["token"]
    page = client.post(address, {"confirm": token, "column_C": "unused"}).text
    assert "The preview has changed" in page
    assert tables_of(mosque) == []


def test_bad_answers_are_shown_and_save_nothing(client, mosque):
    address = upload(client, written(table(1))).url
    assert "greater than or equal to 1950" in confirm(client, address, year="26").text
    assert "no column ZZ" in client.post(address, {"column_ZZ": "date"}).text
    assert tables_of(mosque) == []


def test_a_refusal_keeps_what_was_pasted(client):
    page = client.post(TABLES, {"text": "our times"}).text
    assert "No timetable was found" in page and "our times</textarea>" in page
    assert "Choose a file" in client.post(TABLES).text
    assert "the limit is 5 MB" in upload(client, [["1" * 6_000_000]]).text
    assert not PendingFile.objects.exists()


def test_a_file_above_the_limit_on_form_fields_survives_the_round_trips(client, mosque):
    rows = [[*row, "note " * 20_000] for row in written(table(1))]
    assert len(as_csv(rows)) > 3_000_000
    confirm(client, upload(client, rows).url)
    assert tables_of(mosque)[0]["days"] == stored(table(1))


def test_abandoned_uploads_do_not_pile_up(client, make_mosque):
    long_ago = timezone.now() - timedelta(days=2)
    make_mosque(slug="other").pending_files.create(upload="0" * 32, made_at=long_ago)
    addresses = [upload(client, written(table(1))).url for _ in range(4)]
    assert PendingFile.objects.count() == 3
    client.post(addresses[-1], {"cancel": "1"})
    assert [client.get(address).status_code for address in addresses] == [302, 200, 200, 302]


def test_undoing_an_import_keeps_other_edits(client, mosque):
    confirm(client, upload(client, written(table(1))).url)
    change_mosque(mosque, {"name": "Renamed"}, action="profile")
    assert f"{TABLES}undo/2/" in client.get(TABLES).text
    client.post(f"{TABLES}undo/2/")
    assert (tables_of(mosque), mosque.name) == ([], "Renamed")


def test_an_undo_never_takes_a_later_import_with_it(client, mosque):
    for month in (1, 2):
        confirm(client, upload(client, written(table(month))).url)
    assert "nothing was restored" in client.post(f"{TABLES}undo/2/", follow=True).text
    assert len(tables_of(mosque)[0]["days"]) == 59


def test_a_table_is_repeated_and_removed_and_a_stale_page_touches_no_other(client, mosque):
    given = [{"name": str(month), "days": stored(table(month))} for month in (2, 3)]
    change_mosque(mosque, {"tables": given}, action="load")
    address = f"{TABLES}{client.get(TABLES).context['tables'][1].key}/change/"
    assert "no 29 February" in client.post(address, {"do": "repeat"}, follow=True).text
    assert [each.get("repeat") for each in tables_of(mosque)] == [True, None]
    for _ in range(2):
        client.post(address, {"do": "remove"})
    assert tables_of(mosque) == given[1:]


def test_another_mosques_admin_reaches_neither_tables_nor_uploads(client, outsider):
    address = upload(client, written(table(1))).url
    client.force_login(outsider)
    for page in (TABLES, address, f"{TABLES}undo/1/", f"{TABLES}abc/change/"):
        assert client.post(page).status_code == 404
    assert client.get(address.replace("east-street", "other")).url == "/manage/m/other/tables/"


def test_the_admin_picks_the_sheet_and_may_pick_again(client, mosque):
    workings = written(table(1), clock=lambda at: shifted(at, 2))
    book = as_xlsx({"<Workings>": workings, "Final": written(table(1))})
    address = client.post(TABLES, {"chosen": SimpleUploadedFile("a.xlsx", book)}).url
    page = client.get(address).text
    assert "Which sheet is your timetable" in page and '<option value="Final" selected>' in page
    assert 'value="&lt;Workings&gt;"' in client.post(address, {"sheet": "Final"}).text
    confirm(client, address, sheet="Final")
    assert tables_of(mosque)[0]["days"] == stored(table(1))


@pytest.mark.parametrize(("answers", "day"), [({}, 2), ({"hijri": "on"}, 1)])
def test_the_tables_hijri_dates_are_offered(client, mosque, answers, day):
    address = upload(client, sighted_a_day_later()).url
    page = client.get(address).text.replace("\N{NO-BREAK SPACE}", " ")
    assert "on 11 days. Ramadan begins on 19 Feb 2026 in the table, and on 18 Feb 2026" in page
    confirm(client, address, **answers)
    mosque.refresh_from_db()
    assert plan_of(mosque).settings.calendar.from_gregorian(date(2026, 2, 19)).day == day
    assert mosque.revision == 2


def test_undoing_an_import_takes_its_hijri_dates_back_too(client, mosque):
    confirm(client, upload(client, sighted_a_day_later()).url, hijri="on")
    client.post(f"{TABLES}undo/2/")
    assert tables_of(mosque) == []
    assert plan_of(mosque).settings.calendar.from_gregorian(date(2026, 2, 18)).day == 1


def test_a_column_can_be_called_an_adhan_or_the_end_of_suhoor(client, mosque):
    address = upload(client, written(table(1))).url
    assert all(role in client.get(address).text for role in ("Suhoor ends", "Isha adhan"))
    confirm(client, address, column_B="suhoor_ends", column_G="isha_adhan")
    first, plain = tables_of(mosque)[0]["days"]["2026-01-01"], stored(table(1))["2026-01-01"]
    assert first["fast"] == {"suhoor_ends": plain["begins"]["fajr"]}
    assert first["adhan"] == {"isha": plain["begins"]["isha"]}


def test_a_maghrib_before_sunset_is_imported_and_restored_only_with_the_tick(
    client, mosque, time_machine
):
    time_machine.move_to("2026-01-02")
    client.force_login(mosque.memberships.get().user)
    rows = written(table(1))
    rows[15][5] = "16:16"  # the Sun sets at 16:20
    address = upload(client, rows).url
    assert "tick the box below" in confirm(client, address).text
    assert tables_of(mosque) == []
    confirm(client, address, before_sunset="1")
    assert tables_of(mosque)[0]["days"]["2026-01-15"]["begins"]["maghrib"] == "16:16"

    confirm(client, upload(client, written(table(1))).url)
    undo = f"{TABLES}undo/3/"
    assert 'name="before_sunset"' in client.post(undo).text
    assert tables_of(mosque)[0]["days"]["2026-01-15"]["begins"]["maghrib"] != "16:16"
    client.post(undo, {"before_sunset": "1"})
    assert tables_of(mosque)[0]["days"]["2026-01-15"]["begins"]["maghrib"] == "16:16"

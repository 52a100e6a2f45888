from datetime import timedelta
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.utils import timezone

from tests.timetables.documents.posters import pdf_of, printed, times_in
from tests.timetables.documents.recognised import PLAIN, recognised
from timetables import tasks
from timetables.background.jobs import run_due_jobs
from timetables.imports import pending, uploads
from timetables.models import PendingFile

TABLES = "/manage/m/east-street/tables/"
MISREAD = {(15, "dhuhr iqamah"): ("1:46", 0.9)}
POLL = {"HX-Request": "true"}


@pytest.fixture
def client(client, editor):
    client.force_login(editor)
    return client


def upload(client, content=b"%PDF-1.7", field="chosen"):
    return client.post(TABLES, {field: SimpleUploadedFile("<january>.pdf", content)}).url


def saved(mosque):
    mosque.refresh_from_db()
    return {key: time for table in mosque.tables for key, time in times_in(table["days"]).items()}


def test_a_pdf_is_read_in_the_background_then_previewed_and_confirmed(client, mosque):
    address = upload(client, pdf_of(PLAIN))
    assert '<progress value="0"' in client.get(address, headers=POLL).text
    assert run_due_jobs() == 1
    assert client.get(address, headers=POLL)["HX-Refresh"] == "true"
    page = client.get(address)
    assert "31 days" in page.text and "What do these say?" not in page.text
    assert saved(mosque) == {}
    client.post(address, {"confirm": page.context["token"]})
    assert saved(mosque) == printed(PLAIN)


def test_a_refused_document_leads_back_to_the_form_with_its_cause(client):
    address = upload(client, field="photo")
    run_due_jobs()
    page = client.get(address, follow=True).text
    assert "&lt;january&gt;.pdf is damaged" in page and "Choose one or more files" in page
    assert not PendingFile.objects.exists()


def test_progress_is_shown_and_cancelling_ends_the_reading(client, monkeypatch):
    address, seen = upload(client), []

    def read_slowly(content, progress):
        progress(0.4)
        seen.append(client.get(address).context["progress"])
        client.post(address, {"cancel": "1"})
        progress(0.5)
        seen.append("went on")

    monkeypatch.setattr(pending, "_SAVE_EVERY_SECONDS", -1)
    monkeypatch.setattr(pending, "read_document", read_slowly)
    run_due_jobs()
    assert seen == [40]


@pytest.mark.parametrize(
    ("answers", "published"),
    [
        ({}, None),
        ({"tapped": "1:45"}, "13:45"),
        ({"tapped": "1:46"}, "13:46"),
        ({"tapped": "1:46", "typed": "١٤٠"}, "13:40"),
    ],
)
def test_a_doubtful_time_is_published_only_as_the_admin_gives_it(
    client, mosque, monkeypatch, answers, published
):
    monkeypatch.setattr(pending, "read_document", lambda *_: recognised(misread=MISREAD))
    address = upload(client)
    run_due_jobs()
    page = client.get(address)
    (shown,) = page.context["doubtful_cells"]
    assert shown.choices == ["1:46", "1:45"] and "data:image/jpeg;base64,/9j/" in page.text
    confirm = {"confirm": page.context["token"]}
    refused = client.post(address, confirm | {f"typed_{shown.cell.key}": "<1:99>"}).text
    assert "This time is impossible" in refused and "&lt;1:99&gt;" in refused
    assert saved(mosque) == {}
    fields = {f"{kind}_{shown.cell.key}": text for kind, text in answers.items()}
    client.post(address, confirm | fields)
    assert saved(mosque).get(("2026-01-15", "iqamah", "dhuhr")) == published
    assert len(saved(mosque)) == len(printed(PLAIN)) - (not published)


@pytest.mark.parametrize("command", [["import_timetable"], ["match_timetable", "--apply"]])
def test_the_commands_take_what_is_sure_and_list_the_rest(mosque, monkeypatch, tmp_path, command):
    monkeypatch.setattr(uploads, "read_document", lambda _: recognised(misread=MISREAD))
    (tmp_path / "photo.jpg").write_bytes(b"\xff\xd8\xff")
    said = StringIO()
    call_command(*command, mosque.slug, str(tmp_path / "photo.jpg"), stdout=said)
    assert "2026-01-15, Dhuhr iqamah “1:46”: This may be misread" in said.getvalue()
    assert "13:46" not in saved(mosque).values()
    assert mosque.revision == 2


def test_an_upload_that_nobody_confirms_is_cleared_after_a_day(client):
    upload(client)
    tasks.clear_unused()
    assert PendingFile.objects.update(made_at=timezone.now() - timedelta(hours=25)) == 1
    tasks.clear_unused()
    assert not PendingFile.objects.exists()

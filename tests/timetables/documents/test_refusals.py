import io
import struct
import zlib

import docx
import pypdf
import pytest

from tests.timetables.documents.posters import DESIGNS, pdf_of, picture_of
from timetables.documents import reader
from timetables.documents.found import Fault, Refused
from timetables.imports import Options, Unreadable, read_table
from timetables.imports.from_documents import process

PLAIN = DESIGNS["plain"]


def saved(save):
    content = io.BytesIO()
    save(content)
    return content.getvalue()


def blank_pdf(pages, password=None):
    writer = pypdf.PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(595, 842)
    if password:
        writer.encrypt(password)
    return saved(writer.write)


def picture(kind):
    return saved(lambda file: picture_of(PLAIN, 30).save(file, kind))


def png_that_claims(width, height):
    header = b"IHDR" + struct.pack(">II", width, height) + picture("PNG")[24:29]
    return (
        picture("PNG")[:12] + header + struct.pack(">I", zlib.crc32(header)) + picture("PNG")[33:]
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: blank_pdf(1, "secret"), "times has a password"),
        (lambda: pdf_of(PLAIN)[:3000], "times is damaged"),
        (lambda: picture("JPEG")[:3000], "times is damaged"),
        (lambda: saved(docx.Document().save)[:-200], "times is damaged"),
        (lambda: saved(docx.Document().save), "No timetable was found in times"),
        (lambda: blank_pdf(61), "too many pages: the limit is 60, or 30 if they are scanned"),
        (lambda: blank_pdf(31), "too many pages"),
        (lambda: png_that_claims(20_000, 20_000), "the limit is 120 megapixels"),
        (lambda: b"%PDF-1.7" + bytes(45 * 1024 * 1024), "the limit is 45 MB"),
    ],
)
def test_a_refusal_names_its_cause(content, message):
    with pytest.raises(Unreadable, match=message):
        read_table([("times", content())], PLAIN.plan, Options())


@pytest.mark.parametrize("limit", ["MAX_SILENT_SECONDS", "MAX_SECONDS"])
def test_a_reading_that_overruns_is_ended(monkeypatch, limit):
    monkeypatch.setattr(process, limit, 0)
    with pytest.raises(Unreadable, match="takes too much time or memory"):
        read_table([("times", picture("PNG"))], PLAIN.plan, Options())


def test_without_the_extra_text_is_read_and_a_picture_names_the_command(monkeypatch):
    monkeypatch.setattr(reader, "find_spec", lambda name: None)
    assert len(reader.read_document(pdf_of(PLAIN)).tables[0].rows) == 31
    with pytest.raises(Refused) as refused:
        reader.read_document(picture("PNG"))
    assert refused.value.fault is Fault.NO_RECOGNITION
    for in_clone, command in ((True, "scripts/install --pictures"), (False, "'.[pictures]'")):
        monkeypatch.setattr(process, "_is_in_clone", lambda answer=in_clone: answer)
        assert str(process.refusal("times", Fault.NO_RECOGNITION)).endswith(command)

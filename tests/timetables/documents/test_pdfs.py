import io
from dataclasses import replace

import pypdf
import pytest
import typst

from tests.timetables.documents.posters import DESIGNS, pdf_of, picture_of, printed, times_in
from timetables.documents import pdf
from timetables.documents.reader import read_document
from timetables.imports import Options, read_table

PLAIN = DESIGNS["plain"]


def read(content, design=PLAIN):
    return read_table([("times.pdf", read_document(content))], design.plan, Options())


def rewritten(writer):
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


def writer_of(*contents):
    writer = pypdf.PdfWriter()
    for content in contents:
        writer.append(io.BytesIO(content))
    return writer


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_each_design_is_read_cell_for_cell(design):
    reading = read(pdf_of(design), design)
    assert times_in(reading.days) == printed(design)
    assert not reading.doubtful


def test_months_in_different_designs_make_one_table():
    designs = [PLAIN, DESIGNS["striped, with dots"], DESIGNS["merged cells"]]
    expected = {key: time for design in designs for key, time in printed(design).items()}
    assert times_in(read(pdf_of(*designs)).days) == expected


def test_arabic_headings_are_read_from_the_right():
    design = DESIGNS["right to left"]
    headings = [column.heading for column in read(pdf_of(design), design).columns]
    assert headings[::-1] == ["التاريخ", *dict(design.names).values()]


@pytest.mark.parametrize("degrees", [90, 180, 270])
@pytest.mark.parametrize("for_good", [False, True])
def test_a_turned_page_is_read_with_its_merged_cells(degrees, for_good):
    design = DESIGNS["merged and turned"]
    writer = writer_of(pdf_of(design))
    writer.pages[0].rotate(degrees)
    if for_good:
        writer.pages[0].transfer_rotation_to_content()
    assert times_in(read(rewritten(writer), design).days) == printed(design)


def test_cells_that_are_merged_without_rules_are_known_by_their_middles():
    design = replace(DESIGNS["merged cells"], rules="none")
    assert times_in(read(pdf_of(design), design).days) == printed(design)


def test_text_that_is_printed_twice_to_look_bold_is_read_once():
    writer = writer_of(pdf_of(PLAIN))
    writer.pages[0].merge_translated_page(writer_of(pdf_of(PLAIN)).pages[0], 0.4, 0.2)
    assert times_in(read(rewritten(writer)).days) == printed(PLAIN)


def test_a_time_that_is_pasted_over_another_is_doubted():
    old = read_document(pdf_of(PLAIN)).tables[0].rows[9][3]
    points = 841.89 / pdf.PAGE_PIXELS
    patch = typst.compile(
        f'#set page("a4", margin: 0pt, fill: none)\n#place(dx: {old.left * points}pt, '
        f"dy: {old.top * points}pt, box(fill: white)[6:45])".encode()
    )
    writer = writer_of(pdf_of(PLAIN))
    writer.pages[0].merge_page(writer_of(patch).pages[0])
    reading = read(rewritten(writer))
    assert [(str(cell.dates[0]), cell.role) for cell in reading.doubtful] == [
        ("2026-01-10", "fajr_iqamah")
    ]
    assert "fajr" not in reading.days["2026-01-10"]["iqamah"]


def test_a_scanners_hidden_text_is_not_taken_on_trust():
    writer = writer_of(pdf_of(PLAIN))
    contents = writer.pages[0].get_contents()
    contents.set_data(contents.get_data().replace(b"0 Tr", b"3 Tr"))
    writer.pages[0].replace_contents(contents)
    assert pdf.words_on(pdf.open_pdf(rewritten(writer))[0]) == []


def test_a_picture_among_pages_of_text_is_named_as_unread():
    cover = io.BytesIO()
    picture_of(PLAIN, 20).save(cover, "PDF")
    reading = read(rewritten(writer_of(cover.getvalue(), pdf_of(PLAIN))))
    assert times_in(reading.days) == printed(PLAIN)
    assert [str(warning)[:27] for warning in reading.warnings] == ["Page 1: No times were read "]


def test_a_file_that_only_forbids_copying_is_read():
    writer = writer_of(pdf_of(PLAIN))
    writer.encrypt("", "the owner's", permissions_flag=0)
    assert times_in(read(rewritten(writer)).days) == printed(PLAIN)

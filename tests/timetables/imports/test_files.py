import io
import zipfile
from datetime import time

import openpyxl
import pytest

from tests.timetables.imports.tables import (
    BEGINS,
    EVERY_COLUMN,
    as_csv,
    as_xlsx,
    body,
    plan_at,
    read,
    stored,
    table,
    written,
)
from timetables.imports import Options, Unreadable, read_table

MARCH = table(3)
TURKISH = ["Tarih", "İMSAK", "GÜNEŞ", "ÖĞLE", "İKİNDİ", "AKŞAM", "YATSI"]
ARABIC = ["التاريخ", "الفجر", "الشروق", "الظهر", "العصر", "المغرب", "العشاء"]


def package(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx_with(sheet_data):
    with zipfile.ZipFile(io.BytesIO(as_xlsx({}))) as empty:
        parts = {name: empty.read(name) for name in empty.namelist()}
    sheet = f"<worksheet><sheetData>{sheet_data}</sheetData></worksheet>"
    return package(parts | {"xl/worksheets/sheet1.xml": sheet})


def ods_with(rows):
    sheet = f'<table:table table:name="Times">{rows}</table:table>'
    return package(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:spreadsheet>{sheet}</office:spreadsheet>",
        }
    )


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("ending", ["\n", "\r", "\r\n"])
def test_any_separator_and_line_ending_gives_the_same_days(separator, ending):
    rows = written(MARCH, dates=lambda day: [f"{day:%B %d, %Y}"])
    assert read(as_csv(rows, separator, ending=ending)).days == stored(MARCH)


@pytest.mark.parametrize(
    ("heads", "encoding"),
    [
        *((TURKISH, each) for each in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1254")),
        *((ARABIC, each) for each in ("utf-8", "utf-16-le", "cp1256")),
    ],
)
def test_the_encoding_is_the_one_in_which_the_headings_are_words(heads, encoding):
    reading = read(as_csv([heads, *body(MARCH)], encoding=encoding))
    assert [column.heading for column in reading.columns] == heads
    assert (reading.days, reading.warnings) == (stored(MARCH), ())


def test_text_copied_from_a_pdf_has_only_spaces():
    rows = written(MARCH, clock=lambda at: f"{at:%I:%M %p}")
    assert read("\n".join(map(" ".join, rows)).encode()).days == stored(MARCH)


def test_a_web_page_named_xls_is_read():
    rows = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in written(MARCH))
    page = f"<!DOCTYPE html><![bad]><table>{rows}</table>".encode()
    assert read(page, name="times.xls").days == stored(MARCH)


def test_a_stray_quotation_mark_swallows_no_rows():
    text = as_csv(written(MARCH)).replace(b"2026-03-04,", b'2026-03-04,"')
    assert read(text).days == stored(MARCH)


def test_a_workbook_named_csv_with_a_sheet_a_month_and_afternoons_stored_as_mornings():
    def sheet(month):
        return written(
            table(month),
            dates=lambda day: [day.day],
            clock=lambda at: time((at.hour - 1) % 12 + 1, at.minute),
        )

    lessons = [["Class", "From"], *(["Tajweed", f"{hour}:00"] for hour in range(9, 16))]
    reading = read(as_xlsx({"Feb": sheet(2), "Mar": sheet(3), "Lessons": lessons}), year=2026)
    assert reading.days == stored(table(2, 3))
    assert list(map(str, reading.warnings)) == ["Lessons, Rows 2–8: These lines are not read."]


def test_cells_merged_downwards_hold_for_each_day_and_hidden_sheets_are_skipped():
    sheets = {"March": written(MARCH, EVERY_COLUMN), "Draft": written(table(4))}
    workbook, file = openpyxl.load_workbook(io.BytesIO(as_xlsx(sheets))), io.BytesIO()
    workbook["March"].merge_cells("F2:F32")
    workbook["Draft"].sheet_state = "hidden"
    workbook.save(file)
    assert read(file.getvalue()).days == stored(MARCH, EVERY_COLUMN)


def test_an_opendocument_workbook_is_read():
    def cell(kind, value):
        return f'<table:table-cell office:value-type="{kind}" office:{kind}-value="{value}"/>'

    rows = "".join(
        f"<table:table-row>{cell('date', day)}"
        + "".join(cell("time", f"PT{times[name]:%HH%MM}00S") for name in BEGINS)
        + "</table:table-row>"
        for day, times in MARCH.items()
    )
    assert read(ods_with(rows)).days == stored(MARCH)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b" \n\n", "is empty"),
        (lambda: b"Name,Telephone\nOffice,0123\n", "No timetable was found"),
        (lambda: b"{\\rtf1 05:30", "of a kind that we cannot read"),
        (lambda: as_xlsx({"a": written(MARCH)})[:900], "is damaged"),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(range(256)) * 9, "is damaged"),
        (lambda: b"1" * (5 * 1024 * 1024 + 1), "the limit is 5 MB"),
        (lambda: b"5:30\n" * 20_001, "20,000 rows"),
        (lambda: b"5:30," * 401, "400 columns"),
        (lambda: xlsx_with(" " * 53_000_000), "once unpacked"),
        (lambda: xlsx_with('<row><c r="XFD1048576"><v>1</v></c></row>'), "1,000,000 cells"),
        (
            lambda: xlsx_with(
                '<row><c><v>1</v></c></row><row><c t="n" r="CZ900000"><v>1</v></c></row>'
            ),
            "1,000,000 cells",
        ),
        (
            lambda: ods_with(
                '<table:table-row table:number-rows-repeated="900000"><table:table-cell '
                'table:number-columns-repeated="100" office:value-type="float" office:value="1"/>'
                "</table:table-row>"
            ),
            "1,000,000 cells",
        ),
    ],
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(Unreadable, match=cause):
        read(content())


def test_too_many_files_are_refused():
    with pytest.raises(Unreadable, match="at most 60 files"):
        read_table([("a.csv", b"5:30")] * 61, plan_at(), Options())


@pytest.mark.parametrize("where", ["A1048576", "XFD1", "XFD1048576", "CA20000"])
@pytest.mark.parametrize("stray", [" ", "."])
def test_a_stray_cell_far_from_the_table_is_passed_over(where, stray):
    workbook, file = (
        openpyxl.load_workbook(io.BytesIO(as_xlsx({"a": written(MARCH)}))),
        io.BytesIO(),
    )
    workbook["a"][where] = stray
    workbook.save(file)
    assert read(file.getvalue()).days == stored(MARCH)


def test_a_stray_cell_at_the_foot_of_an_ods_sheet_is_passed_over():
    def row(cells):
        cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
        return f"<table:table-row>{''.join(map(cell.format, cells))}</table:table-row>"

    gap = (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="7"/></table:table-row>'
    )
    assert read(ods_with("".join(map(row, written(MARCH))) + gap + row("."))).days == stored(MARCH)

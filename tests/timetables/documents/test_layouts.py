"""Ways of laying out a page that the posters do not have."""

import json

import pytest
import typst

from tests.timetables.documents.posters import DESIGNS, times_in
from tests.timetables.imports.tables import BEGINS, PRAYERS, body, hours_12, stored, table
from timetables.documents.reader import read_document
from timetables.imports import Options, Unreadable, read_table

NAMES = [name.title() for name in BEGINS]
IQAMAHS = tuple(f"{prayer} iqamah" for prayer in PRAYERS)


def grid(*rows, options="align: center + horizon"):
    """A cell that starts with `table.` is code."""
    cells = (c if c.startswith("table.") else json.dumps(c) for row in rows for c in row)
    return f"table(columns: {max(map(len, rows))}, {options}, {', '.join(cells)})"


def month(number, columns=BEGINS, dates=lambda day: [str(day.day)], clock=hours_12):
    return [["Date", *(c.title() for c in columns)], *body(table(number), columns, dates, clock)]


def reading_of(source, size=9, paper="a4", **options):
    page = f'#set page("{paper}", margin: 1cm)\n#set text({size}pt)\n{source}'
    document = read_document(typst.compile(page.encode(), ignore_system_fonts=True))
    return read_table([("times.pdf", document)], DESIGNS["plain"].plan, Options(**options))


def read(source, **options):
    return times_in(reading_of(source, **options).days)


def expected(*months, columns=BEGINS):
    return times_in(stored(table(*months), columns))


def test_a_year_on_one_page():
    names = {day.month: f"{day:%B}" for day in table()}
    blocks = (
        f"[#align(center)[{names[n]}] #{grid(*month(n), options='inset: 2pt')}]" for n in names
    )
    source = f"= Prayer times 2026\n#grid(columns: 4, gutter: 12pt, {', '.join(blocks)})"
    assert read(source, size=8, paper="a3") == expected()


def test_a_table_that_runs_on_without_headings_and_ends_with_one_row():
    rows = month(1)
    parts = [rows[:20], rows[20:-1], rows[-1:]]
    source = "= January 2026\n" + "\n#pagebreak()\n".join(f"#{grid(*part)}" for part in parts)
    assert read(source) == expected(1)


@pytest.mark.parametrize(
    ("dates", "clock"),
    [
        (lambda day: [f"{day:%d.%m}"], lambda at: f"{at:%H.%M}"),
        (lambda day: [f"{day:%a %-d %b %Y}"], lambda at: f"{at:%H%M}"),
        (lambda day: [f"{day:%-m/%-d}"], lambda at: f"{hours_12(at)}\n{at:%p}"),
        (lambda day: [f"{day.day}."], lambda at: f"{at:%H : %M}"),
        (lambda day: [f"{day.day}"], lambda at: f"{at:%Hh%M}"),
    ],
)
def test_forms_of_dates_and_times(dates, clock):
    assert read(f"= March 2026\n#{grid(*month(3, BEGINS, dates, clock))}", size=7) == expected(3)


@pytest.mark.parametrize("align", ["center + horizon", "left + top"])
def test_iqamahs_under_the_beginnings_in_the_same_cells(align):
    def cell(times, name):
        return "\n".join(hours_12(times[key]) for key in (name, f"{name} iqamah") if key in times)

    rows = [[str(day.day), *(cell(times, n) for n in BEGINS)] for day, times in table(2).items()]
    source = f"= February 2026\n#{grid(['Date', *NAMES], *rows, options=f'align: {align}')}"
    assert read(source, size=8) == expected(2, columns=(*BEGINS, *IQAMAHS))


def test_notices_between_the_rows_and_around_the_table():
    rows = month(3)
    rows.insert(29, ["table.cell(colspan: 7)[The clocks go forward from 1:00 to 2:00 tonight]"])
    friday = grid(
        ["Jumu'ah", "Khutbah", "Prayer"], ["First", "12:45", "1:15"], ["Second", "1:45", "2:15"]
    )
    source = f"Quran 4:103\n= March 2026\n#{grid(*rows)}\n#{friday}\nOffice: 9:00 to 5:30"
    assert read(source) == expected(3)


@pytest.mark.parametrize("drop", [0, 60])
def test_a_short_table_of_iqamahs_beside_the_month_never_lends_its_times_to_other_days(drop):
    changes = month(1, IQAMAHS[:3], lambda day: [f"{day:%-d %b}"])
    beside = f"pad(top: {drop}pt, {grid(changes[0], *changes[1::10])})"
    source = f"= January 2026\n#grid(columns: 2, gutter: 14pt, {grid(*month(1))}, {beside})"
    found = read(source).items()
    assert expected(1).items() <= found <= expected(1, columns=(*BEGINS, *IQAMAHS)).items()


def test_a_wall_calendar_with_a_box_for_each_day_gives_no_time():
    boxes = [
        "\n".join([str(day.day), *(f"{n.title()} {hours_12(times[n])}" for n in BEGINS)])
        for day, times in table(2).items()
    ]
    weeks = [boxes[first : first + 7] for first in range(0, 28, 7)]
    try:
        found = read(f"= February 2026\n#{grid(*weeks)}")
    except Unreadable:
        found = {}
    assert found.items() <= expected(2).items()

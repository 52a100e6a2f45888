"""Ways of laying out a page that the posters do not have."""

import json
from itertools import pairwise

import pytest
import typst

from tests.timetables.documents.posters import DESIGNS, times_in
from tests.timetables.imports.tables import (
    BEGINS,
    PRAYERS,
    body,
    hours_12,
    stored,
    table,
    with_column,
)
from timetables.documents.reader import read_document
from timetables.imports import Options, Unreadable, read_table

NAMES = [name.title() for name in BEGINS]
IQAMAHS = tuple(f"{prayer} iqamah" for prayer in PRAYERS)


def grid(*rows, options="align: center + horizon"):
    """A cell that starts with `table.` is code."""
    cells = (
        c if c.startswith("table.") else json.dumps(c, ensure_ascii=False)
        for row in rows
        for c in row
    )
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


@pytest.mark.parametrize(
    "mark",
    [
        "#place(center + horizon, rotate(-35deg, text(60pt, luma(220))[DRAFT 12:00]))",
        "#place(dx: 90pt, dy: 150pt, text(50pt, luma(220))[Masjid])",
    ],
    ids=["slanted", "level"],
)
def test_a_watermark_is_not_read(mark):
    assert read(f"{mark}\n= March 2026\n#{grid(*month(3))}") == expected(3)


def test_a_column_of_workings_in_white_on_white_is_not_read():
    hidden = [f"table.cell(text(white)[{row[1]}])" for row in month(3, ["fajr iqamah"])]
    rows = with_column(month(3), 2, hidden[0], hidden[1:])
    assert read(f"= March 2026\n#{grid(*rows)}") == expected(3)


@pytest.mark.parametrize(
    "page",
    [
        "#text(14pt, tracking: 6pt)[MARCH 2026]\n#{}",
        "#grid(columns: 2, gutter: 9pt, rotate(-90deg, reflow: true)[March 2026], {})",
        "#{}\nMarch 2026",
    ],
    ids=["spaced out", "up the side", "below"],
)
def test_the_month_is_found_however_the_title_is_set(page):
    assert read(page.format(grid(*month(3)))) == expected(3)


def test_the_heading_of_an_empty_column_is_not_its_neighbours():
    rows = with_column(month(3), 2, "Iqamah", [""] * 31)
    assert read(f"= March 2026\n#{grid(*rows)}") == expected(3)


@pytest.mark.parametrize("align", ["left", "right"])
def test_a_prayers_name_heads_both_its_columns_however_it_is_aligned(align):
    columns = [each for prayer in PRAYERS for each in (prayer, f"{prayer} iqamah")]
    names = ["", *(f"table.cell(colspan: 2)[{prayer.title()}]" for prayer in PRAYERS)]
    rows = [names, ["Date", *["Begins", "Jamaat"] * 5], *month(3, columns)[1:]]
    source = f"= March 2026\n#{grid(*rows, options=f'align: {align}')}"
    assert read(source) == expected(3, columns=columns)


def test_months_side_by_side_may_share_one_column_of_days():
    names = ["", *(f"table.cell(colspan: 6)[{name}]" for name in ("July", "August"))]
    rows = [left + right[1:] for left, right in zip(month(7), month(8), strict=True)]
    assert read(f"= 2026\n#{grid(names, *rows)}", size=8) == expected(7, 8)


def test_months_side_by_side_go_on_over_the_page():
    def page(rows, titles=("", "")):
        parts = (f"[{t} #{grid(*month(n)[rows])}]" for n, t in zip((7, 8), titles, strict=True))
        return f"#grid(columns: 2, gutter: 14pt, {', '.join(parts)})"

    first = page(slice(20), ("July 2026", "August 2026"))
    assert read(f"{first}\n#pagebreak()\n{page(slice(20, None))}", size=8) == expected(7, 8)


def test_a_line_of_iqamahs_holds_for_the_days_below_it():
    shown = ("fajr iqamah", "dhuhr iqamah", "asr iqamah", "isha iqamah")
    rows = month(1)
    for day, times in reversed(table(1).items()):
        if day.day in (1, 11, 21):
            cells = [hours_12(times[c]) if (c := f"{n} iqamah") in shown else "" for n in BEGINS]
            rows.insert(day.day, ["Iqamah", *cells])
    assert read(f"= January 2026\n#{grid(*rows)}") == expected(1, columns=(*BEGINS, *shown))


def test_a_hijri_date_may_share_the_days_cell():
    def dates(day):
        hijri = f"{day.day + 11} Rajab" if day.day < 20 else f"{day.day - 19} Shaban"
        return [f"{day:%a %-d}\n{hijri}"]

    assert read(f"= January 2026\n#{grid(*month(1, dates=dates))}", size=7) == expected(1)


@pytest.mark.parametrize("rules", ["none", "(x: 0.5pt)"])
def test_iqamahs_that_are_written_where_they_change_are_not_taken_for_merged_cells(rules):
    columns = (*BEGINS, "fajr iqamah", "isha iqamah")
    rows = month(1, columns)
    for above, row in reversed(list(pairwise(rows))):
        row[-2:] = ["" if a == b else b for a, b in zip(above[-2:], row[-2:], strict=True)]
    source = f"= January 2026\n#{grid(*rows, options=f'stroke: {rules}')}"
    assert read(source) == expected(1, columns=columns)


def test_a_weekday_may_touch_its_number():
    rows = month(1, dates=lambda day: [f"{day:%a}", str(day.day)])
    rows[0].insert(0, "Day")
    rows[12][:2] = ["table.cell(colspan: 2)[Mon12]"]
    options = "align: center, inset: (x: 2pt, y: 4pt), stroke: none"
    reading = reading_of(f"= January 2026\n#{grid(*rows, options=options)}")
    assert (times_in(reading.days), reading.warnings) == (expected(1), ())


@pytest.mark.parametrize("clock", ["%H %M", "%-H h %M"])
def test_hours_and_minutes_that_only_spaces_part_beside_dates_of_ragged_widths(clock):
    rows = month(3, BEGINS, lambda day: [f"{day:%-d %B %A}"], lambda at: at.strftime(clock))
    reading = reading_of(f"= 2026\n#{grid(*rows)}")
    assert (times_in(reading.days), reading.warnings) == (expected(3), ())


def test_a_month_may_be_named_in_a_merged_cell_beside_its_days():
    days = {day: times for day, times in table(1, 2, 3, 4).items() if day.day % 5 == 1}
    rows = body(days, dates=lambda day: [str(day.day)])
    for row, day in zip(rows, days, strict=True):
        count = sum(other.month == day.month for other in days)
        row[:0] = [f"table.cell(rowspan: {count})[{day:%B}]"] * (day.day == 1)
    source = f"= Prayer times 2026\n#{grid(['Month', 'Date', *NAMES], *rows)}"
    assert read(source) == times_in(stored(days))


@pytest.mark.parametrize(
    ("spans", "page"),
    [
        (["Jan 1 - Jan 10", "Jan 11 - Jan 20", "Jan 21 - Jan 31"], "#{box}\n#{main}"),
        (["1st to 10th", "11th to 20th", "21st to end"], "#{main}\n#{box}"),
    ],
)
def test_a_box_of_bare_prayer_names_beside_the_months_beginnings_holds_iqamahs(spans, page):
    shown = [column for column in IQAMAHS if column != "maghrib iqamah"]
    heads = ["Dates", *(column.split()[0].title() for column in shown)]
    rows = [[span, *row[1:]] for span, row in zip(spans, month(1, shown)[1:30:10], strict=True)]
    source = "= January 2026\n" + page.format(box=grid(heads, *rows), main=grid(*month(1)))
    reading = reading_of(source)
    assert times_in(reading.days) == expected(1, columns=(*BEGINS, *shown))
    assert not reading.warnings

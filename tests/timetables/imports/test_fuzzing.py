import contextlib
from datetime import date

from hypothesis import given, settings
from hypothesis import strategies as st

from mosques.entry.times import UploadedTable
from tests.timetables.imports.tables import EVERY_COLUMN, as_csv, as_xlsx, read, table, written
from timetables.imports import Unreadable
from timetables.imports.options import Blanks, Clock, Holds, Order
from timetables.imports.roles import Role

WEEK = dict(list(table(3).items())[-7:])
AWKWARD = (
    '",;,00:00,24:00,99:99,+10,²,٣,1e400,-,〃,29/02/2026,31/12/9999,0001-01-01,2199-12-31,Jan,Fajr,'
    "Iqamah,Jumuah,12:45/1:30,sunset,5.3,0.99999,1,31,2026,1447,<table>,\0,Ramadan,Month,%s,"
)
cells = st.sampled_from(AWKWARD.split(",")) | st.text(max_size=8)
edits = st.lists(st.tuples(st.integers(-1, 7), st.integers(0, 11), st.lists(cells, max_size=2)))
answers = st.fixed_dictionaries(
    {},
    optional={
        "year": st.sampled_from([1950, 2026, 2199]),
        "month": st.integers(1, 12),
        "start": st.sampled_from([date(1950, 1, 1), date(2026, 3, 25), date(2199, 12, 31)]),
        "holds": st.sampled_from(Holds),
        "clock": st.sampled_from(Clock),
        "order": st.sampled_from(Order),
        "blanks": st.sampled_from(Blanks),
        "anyway": st.just(True),
        "columns": st.dictionaries(st.sampled_from("ABCL"), st.sampled_from(Role), max_size=2),
    },
)


def ends_well(content, **options):
    """In a refusal, in a question, or in days that a mosque's entry accepts."""
    with contextlib.suppress(Unreadable):
        reading = read(content, **options)
        assert bool(reading.days) != bool(reading.questions)
        UploadedTable(days=reading.days)


@settings(max_examples=80)
@given(edits, answers)
def test_no_damage_to_a_table_gives_a_traceback(changes, options):
    rows = written(WEEK, EVERY_COLUMN)
    for row, column, replacement in changes:
        for each in rows if row < 0 else [rows[row]]:
            each[column : column + 1] = replacement
    ends_well("\n".join(map(",".join, rows)).encode("utf-8", "replace"), **options)


@settings(max_examples=30)
@given(
    st.sampled_from([as_csv(written(WEEK), encoding="utf-16"), as_xlsx({"a": written(WEEK)}), b""]),
    st.integers(0, 5000),
    st.binary(max_size=40),
)
def test_no_bytes_give_a_traceback(content, position, noise):
    position %= len(content) + 1
    ends_well(content[:position] + noise + content[position + len(noise) :])

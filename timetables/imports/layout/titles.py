"""What titles, dividers and the names of files say about the rows below them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from timetables.imports.cells.date_names import months_in, names_hijri_month, names_ramadan
from timetables.imports.cells.dates import MONTH_NUMBERS
from timetables.imports.cells.headers import Kind, read_header
from timetables.imports.cells.words import fold, words
from timetables.imports.files.sheets import Sheet

_DAY_DIGITS = 2
_SHORTEST_WORD = 4  # letters; "J" and "Iq" mean iqamah over a column, but not in a title
_YEAR = r"(?<!\d)(20[0-9]{2})(?!\d)"
_YEAR_AND_MONTH = re.compile(rf"{_YEAR}[-_./ ](\d\d?)(?!\d)(?![-_./]\d)")
_MONTH_AND_YEAR = re.compile(rf"(?<![\d./-])(\d\d?)[-_./]{_YEAR}")
# A year after these words is when the sheet was made, or a part of a number.
_ASIDE = re.compile(
    r"©|\(c\)|\b(est|since|founded|tel|copyright"
    r"|printed|updated|generated|exported|created|revised)\b"
)
# Neither is a house's number a year, nor a part of a telephone's.
_NUMBER = re.compile(
    r"\b20\d\d,? (?:[^\W\d]+\.? |\d+(?:st|nd|rd|th) ){1,3}"
    r"(?:st|street|ave|avenue|rd|road|blvd|boulevard|dr|drive|ln|lane|way|hwy|highway|pkwy|pike)\b"
    r"|\bbox 20\d\d\b|\b\d{3}\)?[-. ]\d{3,4}[-. ]20\d\d\b",
    re.IGNORECASE,
)
_SHORT_YEAR = re.compile(r"(?<=[^\W\d]) ?['’‘]([2-4]\d)\b")  # March '26
_HIJRI_YEAR = re.compile(r"(?<!\d)14[2-9]\d(?!\d)")
_WHOLE_DATE = re.compile(r"\d+[-/.]\d\d?[-/.]\d+")
_FIRST_OF_A_MONTH = (
    r"(?P<year>20\d\d)-(?P<month>\d\d)-01",
    r"0?1[-/.](?P<month>\d\d?)[-/.](?P<year>20\d\d)",
    r"(?P<month>\d\d?)/0?1/(?P<year>20\d\d)",
)


@dataclass(frozen=True, eq=False)
class Heading:
    """What is written above some rows. One object is shared by those under the same words."""

    months: tuple[int, ...] = ()
    year: int | None = None
    month_of_year: int | None = None  # the month that was written with the year
    firm: bool = False  # a month and its year with no day, which no option outranks
    named_month: int | None = None  # from the name of the file or its tab: weaker than an option
    named_year: int | None = None
    hijri: bool = False  # some Hijri month is named
    ramadan: bool = False
    ramadan_of: int | None = None  # the Hijri year that is written with it


def read_heading(texts: Sequence[str], sheet: Sheet, before: Heading | None) -> Heading:
    """Return the month and year that `texts` give: the lines above the rows, the nearest last."""
    months: list[int] = []
    year = month_of_year = None
    firm = False
    for line in reversed(texts):
        line = _SHORT_YEAR.sub(r" 20\1", _NUMBER.sub("", line))
        text = _month_written_as_date(line) or line
        # Two dates are the table's first and last, but one alone is when it was made.
        if _ASIDE.search(fold(text)) or len(_WHOLE_DATE.findall(fold(text))) == 1:
            continue
        named = months_in(text, cut_short=False) or _numbered_months(text)
        months += named
        # A year beside a month is surer than one that stands alone.
        if (found := re.search(_YEAR, fold(text))) and (not year or (named and not month_of_year)):
            year = int(found[1])
            earlier = months_in(fold(text)[: found.start()], cut_short=False)
            month_of_year = earlier[-1] if earlier else named[0] if named else None
            days = [word for word in words(text) if word.isdigit() and len(word) <= _DAY_DIGITS]
            firm = text == line and bool(named) and len(days) <= len(_numbered_months(text))
    names = [sheet.tab, re.sub(r"\.\w{2,4}$", "", sheet.file)]
    named_months = [month for name in names for month in _months_of_name(name)]
    named_years = [int(year) for name in names for year in re.findall(_YEAR, fold(name))]
    fasts = [year for t in texts if names_ramadan(t) for year in _HIJRI_YEAR.findall(fold(t))]
    return Heading(
        tuple(dict.fromkeys(months)),
        year,
        month_of_year,
        firm,
        named_months[0] if named_months else None,
        (before and (before.year or before.named_year)) or next(iter(named_years), None),
        any(map(names_hijri_month, [*texts, *names])),
        any(map(names_ramadan, [*texts, *names])),
        int(fasts[0]) if len(set(fasts)) == 1 else None,
    )


def says_iqamah(text: str) -> bool:
    kinds = {read_header(word).kind for word in words(text) if len(word) >= _SHORTEST_WORD}
    return Kind.IQAMAH in kinds and kinds.isdisjoint({Kind.BEGINS, Kind.ADHAN})


def _month_written_as_date(line: str) -> str | None:
    """Return the month of a title that a spreadsheet made `Mar-26`, or that month's first day."""
    text = fold(line).removesuffix(" 00:00:00")
    if (short := re.fullmatch(r"([^\W\d]+)\.?-([2-4]\d)", text)) and months_in(short[1]):
        return f"20{short[2]}-{months_in(short[1])[0]}"
    for pattern in _FIRST_OF_A_MONTH:
        if first := re.fullmatch(pattern, text):
            return f"{first['year']}-{first['month']}"
    return None


def _numbered_months(text: str) -> list[int]:
    found = [month for _, month in _YEAR_AND_MONTH.findall(fold(text))]
    found += [month for month, _ in _MONTH_AND_YEAR.findall(fold(text))]
    return [int(month) for month in found if int(month) in MONTH_NUMBERS]


def _months_of_name(name: str) -> list[int]:
    """Return the months in a name: `03` is March, but the 3 of `Sheet3` or `times (3)` is not."""
    alone = re.findall(r"(?:^|[-_ ])(0[1-9]|1[0-2])(?:$|[-_ ])|^([1-9])$", fold(name))
    return (
        months_in(name, cut_short=False)
        or _numbered_months(name)
        or [int("".join(number)) for number in alone]
    )

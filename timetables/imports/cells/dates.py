"""What one cell of a column of dates says."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from timetables.imports.cells.date_names import months_in, names_hijri_month, weekdays_in
from timetables.imports.cells.words import fold, words
from timetables.imports.options import Order

FIRST_YEAR, LAST_YEAR = 1950, 2199
YEAR_DIGITS = 4
MONTH_NUMBERS = range(1, 13)
SHORTEST_MONTH, LONGEST_MONTH = 28, 31
LONGEST_HIJRI_MONTH = 30
HIJRI_YEARS = range(1301, 1700)  # around those, and far from any civil year that is accepted

_TIME_OF_DAY = re.compile(r"[ t]*\d\d?:\d\d.*")
_FRACTION_OF_A_DAY = re.compile(r"(?<=^\d{5})[.,]\d+$")  # of a spreadsheet's count of days
_SPAN = re.compile(r"^(\d\d?)(?:st|nd|rd|th)? ?(?:-|to) ?(\d\d?)(?:st|nd|rd|th)?(?= [^\W\d]|$)")
_UNTIL = (
    r"(?: (?:-|to|till|until|thru|through|au|bis|tot) |(?<=\d)-(?=\d)|(?<=[a-z]{2})-(?=\d+[a-z]))"
)
_NAMED_SPAN = re.compile(rf"(?P<first>\D+ \d\d?\w*|\d\d?\w* [^\W\d]+\.?){_UNTIL}(?P<last>.*\d.*)")
_NUMERIC = re.compile(r"\d+([-/.])\d\d?\1\d+")
_AFTER_A_DAY = re.compile(r"\D*\d\d?(?:\W*[^\W\d]{2,3})? \d\d? ?[^\W\d]\D*$")  # Fri 1 14 Rajab
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_SPREADSHEET_DAYS = range(36_001, 73_000)  # from 1998 to 2099, where no other number is likely
_NO_YEAR = (1900, 1904)  # what a spreadsheet makes of a date with no year
_PACKED_DIGITS = 8  # as in 20260301
_LAST_CENTURY = 80  # and above, as a year of two digits


@dataclass(frozen=True, slots=True)
class Parts:
    day: int | None = None
    month: int | None = None
    year: int | None = None
    hijri: bool = False


@lru_cache(maxsize=4096)
def parts_of(text: str, order: Order | None, with_weekday: bool = False) -> Parts:
    """Return the day, month and year that a cell gives, or of a span its first.

    With no `order`, two bare numbers are a span of days.
    `with_weekday` says that the column's words are weekdays, so that Mar is mardi and not March.
    """
    text = _FRACTION_OF_A_DAY.sub("", _TIME_OF_DAY.sub("", fold(text)))
    if (span := _NAMED_SPAN.fullmatch(text)) and months_in(span["first"]):
        text = " ".join([span["first"], *re.findall(r"\d{4}", text)[:1]])
    if numeric := _NUMERIC.search(text):  # the words beside it can only be a weekday
        text = numeric[0]
    named = [] if numeric or (with_weekday and weekdays_in(text)) else _months(text)
    if named or order is None or "to" in words(text):
        text = _SPAN.sub(r"\1", text)
    text = re.sub(r"(كانون|تشرين) [12]\b", "", text)
    numbers = [word for word in words(text) if word.isdigit()]
    if not numbers or any(len(number) > _PACKED_DIGITS for number in numbers):
        return Parts(month=named[0] if named else None)
    if len(numbers) == 1 and len(numbers[0]) > YEAR_DIGITS:
        return _packed(numbers[0], order)
    years = [int(number) for number in numbers if len(number) == YEAR_DIGITS]
    small = [int(number) for number in numbers if len(number) < YEAR_DIGITS]
    if named:
        return _with_named_month(text, named[0], small, years)
    if names_hijri_month(text) and not years and _AFTER_A_DAY.match(text):
        return Parts(small[0])
    if names_hijri_month(text) or (years and years[0] in HIJRI_YEARS):
        year_first = len(numbers[0]) == YEAR_DIGITS and len(small) > 1
        return Parts(small[year_first] if small else None, hijri=True)
    if len(small) == 1 and not years:
        return Parts(small[0])
    if len(small) < 2 or order is None:
        return Parts()
    if years:
        day_first = order is Order.DMY and len(numbers[0]) < YEAR_DIGITS
        return _checked(small[not day_first], small[day_first], years[0])
    if len(small) == 2:
        return _checked(small[order is not Order.DMY], small[order is Order.DMY], None)
    fields = dict(zip(order, small, strict=False))
    return _checked(fields["d"], fields["m"], _century(fields["y"]))


def last_day_of_span(text: str) -> int | None:
    """Return the day of the month on which a span such as "Aug 22nd to 31st" ends."""
    text = fold(text)
    if (span := _NAMED_SPAN.fullmatch(text)) and months_in(span["first"]):
        return next((int(word) for word in words(span["last"]) if word.isdecimal()), None)
    if text.endswith((" to end", "- end", "-end")):
        return LONGEST_MONTH
    return int(span[2]) if (span := _SPAN.match(text)) else None


def _months(text: str) -> list[int]:
    found = months_in(text)
    if len(set(found)) < 2:
        return found
    # One of them may be a weekday, as in "mar. 3 févr.".
    others = " ".join(word for word in words(text) if not weekdays_in(word))
    return months_in(others) or found[-1:]


def _with_named_month(text: str, month: int, small: list[int], years: list[int]) -> Parts:
    year = next((year for year in years if year not in HIJRI_YEARS), None)
    if years and year is None and not names_hijri_month(text):
        return Parts(small[0] if small else None, hijri=True)
    if len(small) > 1 and names_hijri_month(text):
        # Both calendars in one cell: the day is the number that is not the Hijri month's.
        found = words(text)
        hijri = next(at for at, word in enumerate(found) if names_hijri_month(word))
        civil = next((at for at, word in enumerate(found) if months_in(word)), 0)
        small = small[-1:] if hijri < civil else small[:1]
    if year is None and len(small) == 2 and len(months_in(text)) == 1 and "(" not in text:
        year = _century(small[1])
    return _checked(small[0] if small else None, month, year)


def _packed(digits: str, order: Order | None) -> Parts:
    """Read 20260301, 01032026, or a spreadsheet's count of days."""
    if int(digits) in _SPREADSHEET_DAYS and not digits.startswith("0"):
        day = _SPREADSHEET_EPOCH + timedelta(int(digits))
        return Parts(day.day, day.month, day.year)
    if len(digits) != _PACKED_DIGITS:
        return Parts()
    first = YEAR_DIGITS if order is Order.YMD else 2
    return parts_of(f"{digits[:first]}-{digits[first : first + 2]}-{digits[first + 2 :]}", order)


def _century(year: int) -> int:
    return year + (1900 if year >= _LAST_CENTURY else 2000)


def _checked(day: int | None, month: int, year: int | None) -> Parts:
    if year in _NO_YEAR:
        year = None
    if month not in MONTH_NUMBERS or (year is not None and not FIRST_YEAR <= year <= LAST_YEAR):
        return Parts()
    return Parts(day, month, year)

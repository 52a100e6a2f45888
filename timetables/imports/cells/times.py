"""What one cell of a column of times says."""

import re
from dataclasses import dataclass
from functools import lru_cache

from timetables.build import MAIN_BEGINS
from timetables.imports.cells.headers import Kind, read_header
from timetables.imports.cells.words import fold, words

HALF_DAY, WHOLE_DAY = 720, 1440  # minutes
DITTO = "〃"

_NOON = 12
_LAST_HOUR = 26  # some tables count on past midnight, and no Isha is later than two
_MAX_WORDS_BESIDE = 2  # a time, as in "13:15 first prayer"; with more, the cell is a note
_MAX_WORDS = 6  # of an iqamah such as "20 minutes before the sunrise"
_MAX_DIGITS = 2  # of its minutes; three make a time such as 530

_AM = r"a\.? ?m\.?|a|ص|صباحا|pagi|pg|oo"
_PM = r"p\.? ?m\.?|p|م|مسا|ptg|petang|malam|os"
_HALF = rf"(?:(?P<am>{_AM})|(?P<pm>{_PM}))(?![^\W\d])"
_REST = rf"(?::(?P<second>\d\d?)(?:[.,]\d+)?)?(?!\d)(?: ?{_HALF})?"
_CLOCK = re.compile(rf"(?<![\d:])(?P<hour>\d\d?) ?[:h] ?(?P<minute>\d\d?){_REST}")
_LETTER_FOR_NOUGHT = re.compile(
    r"(?i)(?<=:[\do])o\b|(?<=[\do]:)o(?=[\do])|\bo(?=\d:)|(?<=\d)o(?=:)"
)
# Forms that are times only in a column of times: 08.28, 5;30 and 7 pm.
_LOOSE = re.compile(rf"(?<![\d.,])(?P<hour>\d\d?)[.,; ](?P<minute>\d\d)(?![.,]\d){_REST}")
_LETTER_FOR_A_DIGIT = re.compile(r":\d[b-gi-z]\b")  # 6:1l is not 6:01
_WHOLE_HOUR = re.compile(rf"(?P<hour>\d\d?) ?(?:h|{_HALF})")
_HALF_FIRST = re.compile(rf"^({_AM}|{_PM}) ?(\d[\d:]+)$")
_ZONE = re.compile(r"\([^()]*\)$|(?<=:\d\d:\d\d)(?:\.\d+)?(?:z|[+-]\d\d:?\d\d)$")
_DATED = re.compile(r"^\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ t]+(?=\d\d?:)")
_DITTOS = {DITTO, '"', '""', "''", "’’", "″", "„", "“", "”", ",,", "//", "↓", "-do-", '-"-'}
_DITTO_WORDS = {"do", "ditto", "same", "idem", "dito", "ayni", "sda"}
_NOTHING = re.compile(r"[-_.:*/x ]*|n/?a|nan|null|none|nil")
_AT_ONCE = {"entry", "immediately", "directly", "direct", "ontime", "straight"}
_BEFORE = {"before", "avant", "vor", "voor", "once", "sebelum", "قبل"}
_AFTER = {"after", "apres", "nach", "na", "sonra", "setelah", "selepas", "بعد"}
_MINUTES = {
    "m",
    "mn",
    "min",
    "mins",
    "minute",
    "minutes",
    "minuten",
    "menit",
    "dk",
    "دقيقه",
    "دقايق",
}


@dataclass(frozen=True, slots=True)
class ClockTime:
    minutes: int  # from midnight
    marked: bool  # the cell itself says which half of the day


@dataclass(frozen=True, slots=True)
class Relative:
    """An iqamah in words: minutes from another time, or from its own prayer's beginning."""

    minutes: int
    origin: str | None = None


@lru_cache(maxsize=16384)
def clocks_in(text: str, loosely: bool = False) -> tuple[ClockTime, ...]:
    """Return a cell's clock times; none if it holds other numbers too, or is a sentence."""
    text = _LETTER_FOR_NOUGHT.sub("0", text) if ":" in text else text
    if not loosely and not _CLOCK.search(fold(text)):
        return ()
    text = _DATED.sub("", _ZONE.sub("", fold(text)).strip() or fold(text).strip("()"))
    text = _HALF_FIRST.sub(r"\2 \1", text)
    for pattern in (_CLOCK, _LOOSE, _WHOLE_HOUR) if loosely else (_CLOCK,):
        rest = pattern.sub(" ", text)
        if rest == text or any(map(str.isdigit, rest)) or len(words(rest)) > _MAX_WORDS_BESIDE:
            continue
        if _LETTER_FOR_A_DIGIT.search(text):
            return ()
        found = [_written(match.groupdict()) for match in pattern.finditer(text)]
        return () if None in found else tuple(filter(None, found))
    return ()


@lru_cache(maxsize=4096)
def relative_in(text: str) -> Relative | None:
    """Read `+10`, `Adhan+10`, `10 min after`, `Entry Time`, `sunset`, `20 min before sunrise`."""
    found, folded = words(text), fold(text)
    numbers = [word for word in found if word.isdigit()]
    if len(numbers) > 1 or len(found) > _MAX_WORDS or (numbers and len(numbers[0]) > _MAX_DIGITS):
        return None
    header = read_header(" ".join(word for word in found if not word.isdigit()))
    origin = {"sunset": "maghrib", "imsak": "fajr", "suhoor": "fajr"}.get(
        header.time or "", header.time
    )
    if origin not in (None, *MAIN_BEGINS):
        return None
    named = bool(origin) or header.kind in (Kind.ADHAN, Kind.BEGINS)
    before = bool(_BEFORE.intersection(found)) or bool(re.search(r"- ?\d", folded))
    if not numbers:
        at_once = named or _AT_ONCE.intersection([*found, "".join(found)])
        return Relative(0, origin) if at_once and not before and origin != "sunrise" else None
    others = [word for word in found if word not in {*numbers, *_MINUTES, *_AFTER, *_BEFORE}]
    if not all(read_header(word).all_known or word in ("the", "l") for word in others):
        return None
    if before and origin != "sunrise":
        return None
    return Relative(-int(numbers[0]) if before else int(numbers[0]), origin)


def is_time(text: str) -> bool:
    """Whether a cell is a time wherever it stands: a clock time, or minutes with a plus sign."""
    return bool(text and (clocks_in(text) or (text[0] == "+" and relative_in(text))))


def is_ditto(text: str) -> bool:
    return text in _DITTOS or text.casefold().strip(".") in _DITTO_WORDS


def is_blank(text: str) -> bool:
    return not text or (not text[0].isdigit() and bool(_NOTHING.fullmatch(fold(text))))


def has_date_too(text: str) -> bool:
    return bool(_DATED.match(fold(text)))


def clock_of(minutes: float) -> str:
    hour, minute = divmod(int(minutes) % WHOLE_DAY, 60)
    return f"{hour:02}:{minute:02}"


def _written(parts: dict[str, str | None]) -> ClockTime | None:
    hour, minute, second = (int(parts.get(name) or 0) for name in ("hour", "minute", "second"))
    if hour > _LAST_HOUR or max(minute, second) >= 60:
        return None
    marked = bool(parts["am"] or parts["pm"])
    if marked and hour <= _NOON:
        hour = hour % _NOON + (_NOON if parts["pm"] else 0)
    return ClockTime(hour * 60 + minute + (second >= 60 / 2), marked or hour > _NOON)

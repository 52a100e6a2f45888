"""Lines that are cut at spaces, as copied from a PDF, where a cell of two words shifts the rest."""

import re
from collections import Counter
from itertools import groupby
from statistics import mode

from timetables.imports.cells.headers import MIN_NAMED_TIMES, read_header
from timetables.imports.cells.times import clocks_in, is_blank, is_ditto, relative_in

_DOTTED = re.compile(r"\d\d?\.\d\d?")
_MIN_TIMES = 3  # in a line that is a day


def aligned(rows: list[list[str]]) -> list[list[str]]:
    """Return the rows with each day's first time in the same column.

    Before it, a day may have a word more than the others ("1 SHBN" as its Hijri day) or one fewer.
    """
    firsts = [_first_time(row) for row in rows]
    days = [(row, first) for row, first in zip(rows, firsts, strict=True) if first is not None]
    if not days:
        return rows
    count = mode(len(_with_phrases(row[first:])) for row, first in days)
    if not any(clocks_in(word) for word in days[0][0]):
        # Among times such as 6.3, a first one of 6 is known only by counting from the end.
        firsts = [
            first
            if first is None or not row[-1][0].isdigit()
            else min(first, max(len(row) - count, 0))
            for row, first in zip(rows, firsts, strict=True)
        ]
    leads = Counter(
        tuple(map(_has_digit, row[:first]))
        for row, first in zip(rows, firsts, strict=True)
        if first is not None
    )
    usual = max(leads, key=lambda lead: (leads[lead], -len(lead)))
    return [
        _as_headings(row, len(usual), count)
        if first is None
        else _fitted(row[:first], usual) + _with_phrases(row[first:])
        for row, first in zip(rows, firsts, strict=True)
    ]


def _as_headings(words: list[str], lead: int, count: int) -> list[str]:
    """Return a line of headings with one over each of the `count` times. Others stay as they are.

    Headings that cannot be matched to the columns are dropped, and the Sun names those.
    """
    about = [at for at, word in enumerate(words) if read_header(word).is_about_times]
    if len(about) < MIN_NAMED_TIMES or len(about) < len(words) / 2:
        return words
    before, heads = words[: about[0]], words[about[0] :]
    joined: list[str] = []
    for word in heads:
        header = read_header(word)
        follows = joined and read_header(joined[-1]).time and " " not in joined[-1]
        if follows and header.all_known and not header.time and not header.date:
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    for choice in (heads, joined):
        named = [at for at, head in enumerate(choice) if read_header(head).is_about_times]
        if named[-1] + 1 == count or len(choice) == count:
            fitted = before if len(before) == lead else [" ".join(before), *[""] * lead][:lead]
            return fitted + choice
    return [" ".join(before)]


def _is_clock(word: str) -> bool:
    return bool(clocks_in(word)) or bool(_DOTTED.fullmatch(word))


def _first_time(row: list[str]) -> int | None:
    """Return where a day's times begin; None for another line."""
    # With colons in its times, a line's 19.01 is its date.
    times = [at for at, word in enumerate(row) if clocks_in(word)]
    if len(times) < _MIN_TIMES:
        times = [at for at, word in enumerate(row) if _is_clock(word)]
    if len(times) < _MIN_TIMES:
        return None
    first = times[0]
    while first and (is_ditto(row[first - 1]) or is_blank(row[first - 1])):
        first -= 1
    return first


def _has_digit(word: str) -> bool:
    return any(map(str.isdigit, word))


def _fitted(words: list[str], usual: tuple[bool, ...]) -> list[str]:
    """Return the words in the usual number of cells, numbers under numbers where that can be."""
    if len(words) == len(usual) or not usual:
        return words
    cells, at = [""] * len(usual), 0
    for position, word in enumerate(words):
        spare = len(words) - position - (len(usual) - at)
        while spare < 0 and usual[at] != _has_digit(word):
            at, spare = at + 1, spare + 1
        if at == len(usual) or (spare > 0 and usual[at] != _has_digit(word)):
            cells[max(at - 1, 0)] = f"{cells[max(at - 1, 0)]} {word}".strip()
        else:
            cells[at] = f"{cells[at]} {word}".strip()
            at += 1
    return cells


def _with_phrases(words: list[str]) -> list[str]:
    """Return the words with an iqamah such as "10 min after" as one cell."""
    cells = []
    for is_clock, run in groupby(words, _is_clock):
        phrase = list(run)
        is_one = not is_clock and not any(is_ditto(word) or is_blank(word) for word in phrase)
        cells += [" ".join(phrase)] if is_one and relative_in(" ".join(phrase)) else phrase
    return cells

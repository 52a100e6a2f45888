"""Which of the words above a table head each column, and which are its titles."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import groupby

from engine.terms import PRAYERS
from timetables.documents.found import Table, Word
from timetables.documents.words import is_time, phrase_of, runs_of
from timetables.imports.cells.date_names import months_in
from timetables.imports.cells.headers import Kind, read_header

_MAX_LINES_BETWEEN = 3  # of dividers and banners, between the headings and the first row
_MAX_UNKNOWN_LINES = 4  # among the headings: each word on its side may make a line
_WIDE = 3  # columns: unknown words that reach over so many are a title
_WIDE_SPACES = 1.5  # times the usual, as between capitals
_LONGEST_TITLE = 6  # words that may by chance each stand on a column
_OFF_CENTRE = 0.35  # of a column, by which a heading may miss the middle of its columns
_MAX_GROUP = 12  # columns under one heading
_COMPANIONS = (None, "imsak", "sunrise", "duha", "zawal", "sunset")  # under a prayer's heading
_YEAR = re.compile(r"\d{4}")
_DATE_SPAN = re.compile(r"\d.*(?:-|–|to).*\d")
# Letters that recognition takes for each other.
_CONFUSED = [
    *["IJ", "UJ", "LJ", "ij", "lj", "lI", "Il", "1I", "1l", "0O", "5S", "gq", "qg"],
    ("rn", "m"),
]


def headings_and_titles(table: Table) -> tuple[list[str], list[list[Word]]]:
    """Return a heading for each column, and the other lines above the table."""
    lines = [[_respelt(word) for word in line] for line in table.above]
    edges = table.edges
    pieces = [_pieces(line, edges) for line in lines]
    chosen = _heading_lines(pieces, edges)
    headings = [""] * (len(edges) - 1)
    for at in reversed(chosen):
        below, line = list(headings), pieces[at]
        taken = [_columns(piece, edges) for piece in line]
        groups = _repeated_groups(line, taken, below)
        for position, piece in enumerate(line):
            others = {c for span in taken[:position] + taken[position + 1 :] for c in span}
            own = groups.get(position)
            taken[position] = own or _group(piece, taken[position], others, below, edges)
            for column in taken[position]:
                headings[column] = _under(piece, headings[column], len(taken[position]) > 1)
    beside = [[w for w in lines[at] if not edges[0] < w.x < edges[-1]] for at in chosen]
    titles = [line for at, line in enumerate(lines) if at not in chosen]
    return headings, list(filter(None, beside)) + titles


def _respelt(word: Word) -> Word:
    """Return a recognised word as the heading that it is, but for one letter: FAIR is FAJR."""
    if word.certainty is None or len(word.text) < 3 or read_header(word.text).all_known:
        return word
    spellings = (
        word.text[: found.start()] + right + word.text[found.end() :]
        for wrong, right in _CONFUSED
        for found in re.finditer(wrong, word.text)
    )
    headers = (read_header(text) for text in spellings)
    known = (each.text for each in headers if each.all_known and each.is_about_times)
    return word._replace(text=next(known, word.text))


def respelt_label(cell: Word) -> Word:
    """Return a cell that may name a prayer, respelt as a heading would be."""
    return _respelt(cell) if cell.text.isalpha() else cell


def _pieces(line: Sequence[Word], edges: list[float]) -> list[Word]:
    """Return a line's phrases, parted where close headings each sit on a column of their own."""
    inside = [half for word in line if edges[0] < word.x < edges[-1] for half in _cut(word, edges)]
    if not inside or not any(word.height for word in inside):  # Word's cells are whole
        return inside
    pieces = []
    size = max(min(word.height, word.width * 2) for word in inside)
    for run in runs_of(inside, size * _WIDE_SPACES):
        parts = [phrase_of(words) for _at, words in groupby(run, lambda w: bisect(edges, w.x))]
        is_centred = all(_miss(part, _nearest(part, edges), edges) < _OFF_CENTRE for part in parts)
        are_headings = sum(map(_is_known, parts)) * 2 > len(parts) or len(parts) > _LONGEST_TITLE
        times = {read_header(part.text).time for part in parts} - {None}
        pieces += parts if are_headings and (is_centred or len(times) > 1) else [phrase_of(run)]
    return pieces


def _cut(word: Word, edges: list[float]) -> list[Word]:
    """Return the headings that have run together across columns, as in BeginsJamaat."""
    text, columns = word.text, _columns(word, edges)
    if len(columns) < 2 or not word.height:
        return [word]
    edge = edges[columns.start + 1]
    middle = round((edge - word.left) / word.width * len(text))
    for at in (middle + step for step in (0, -1, 1, -2, 2)):
        halves = [_respelt(word._replace(text=half)) for half in (text[:at], text[at:])]
        if all(len(half.text) > 2 and read_header(half.text).is_about_times for half in halves):
            return [halves[0]._replace(right=edge), *_cut(halves[1]._replace(left=edge), edges)]
    return [word]


def _heading_lines(lines: list[list[Word]], edges: list[float]) -> list[int]:
    """Return the positions of the lines of headings, from the top."""
    chosen: list[int] = []
    unknown: list[int] = []
    for count, at in enumerate(reversed(range(len(lines)))):
        line = lines[at]
        titles = sum(_is_title(piece, edges, is_alone=len(line) == 1) for piece in line)
        known = sum(_is_known(piece) and not _is_title(piece, edges) for piece in line)
        is_row = not chosen and len(line) > max(len(edges) / 3, titles * 2, 1)
        if titles and titles >= known and not is_row:
            if chosen or count >= _MAX_LINES_BETWEEN:
                break
            unknown = []
        elif known or is_row:
            chosen, unknown = [at, *unknown, *chosen], []
        elif len(unknown) < _MAX_UNKNOWN_LINES:
            unknown.insert(0, at)
        else:
            break
    return chosen


def _is_known(piece: Word) -> bool:
    header = read_header(piece.text)
    return bool(header.is_about_times or header.date) and not _YEAR.search(piece.text)


def _is_title(piece: Word, edges: list[float], is_alone: bool = False) -> bool:
    words = piece.text.split()
    is_wide = len(_columns(piece, edges)) >= _WIDE
    if _DATE_SPAN.search(piece.text) and not is_wide:
        return False
    if any(map(is_time, words)) or _YEAR.search(piece.text):
        return True
    header = read_header(piece.text)
    is_wide |= is_alone and len(words) > 1 and bool(header.kind) and not header.all_known
    is_group = header.all_known and header.kind is not Kind.PRAYER and header.date != "hijri"
    return is_wide and (not is_group or bool(months_in(piece.text, cut_short=False)))


def _nearest(piece: Word, edges: list[float]) -> range:
    at = min(max(bisect(edges, piece.x) - 1, 0), len(edges) - 2)
    return range(at, at + 1)


def _columns(piece: Word, edges: list[float]) -> range:
    """Return the columns over which a good part of the piece stands."""
    over = [
        at
        for at in range(len(edges) - 1)
        if min(piece.right, edges[at + 1]) - max(piece.left, edges[at])
        > min(piece.width / 3, (edges[at + 1] - edges[at]) / 2)
    ]
    return range(over[0], over[-1] + 1) if over else _nearest(piece, edges)


def _miss(piece: Word, columns: range, edges: list[float]) -> float:
    """Return how far the piece is from the middle of the columns, in their mean width."""
    left, right = edges[columns.start], edges[columns.stop]
    return abs(piece.x - (left + right) / 2) / (right - left) * len(columns)


def _repeated_groups(line: list[Word], taken: list[range], below: list[str]) -> dict[int, range]:
    """Return the columns of each prayer, by its place in the line, where the same headings come
    under them all: Begins and Jamaat, say. It then does not matter how the names are aligned.
    """
    headers = [read_header(text) for text in below]
    kinds = [at for at, each in enumerate(headers) if each.kind and not each.time]
    starts = [at for at in kinds if headers[at] == headers[kinds[0]]]
    groups = [range(at, at + 2) for at in starts]
    prayers = [at for at, piece in enumerate(line) if read_header(piece.text).time in PRAYERS]
    if len(groups) != len(prayers) or len(groups) < 2 or [c for g in groups for c in g] != kinds:
        return {}
    found = dict(zip(prayers, groups, strict=True))
    is_near = all(g.start - 1 <= taken[at].start <= g.stop for at, g in found.items())
    return found if is_near else {}


def _group(
    piece: Word, own: range, others: set[int], below: list[str], edges: list[float]
) -> range:
    """Return the most columns that the piece can head while it stands in their middle."""
    if not piece.height or not read_header(piece.text).is_about_times:
        return own
    fitting = (
        span
        for span in _spans_around(own, len(below))
        if others.isdisjoint(span)
        and _miss(piece, span, edges) < _OFF_CENTRE
        and _can_head(piece.text, below[span.start : span.stop])
    )
    return max(fitting, key=len, default=own)


def _spans_around(own: range, count: int) -> Iterator[range]:
    for start in range(max(own.stop - _MAX_GROUP, 0), own.start + 1):
        for stop in range(own.stop, min(start + _MAX_GROUP, count) + 1):
            yield range(start, stop)


def _can_head(text: str, below: list[str]) -> bool:
    """Tell whether these headings make a group: a prayer's kinds, or one kind's prayers."""
    group, headers = read_header(text), [read_header(each) for each in below]
    if not all(below) or any(each.date for each in headers) or len(set(below)) < len(below):
        return False
    if group.time:
        return all(each.time in (group.time, *_COMPANIONS) for each in headers)
    times = [each.time for each in headers]
    is_iqamah_of_sunrise = group.kind is Kind.IQAMAH and "sunrise" in times
    return all(times) and len(set(times)) == len(times) and not is_iqamah_of_sunrise


def _under(piece: Word, below: str, is_group: bool) -> str:
    """Return a column's heading with what stands over it, unless that names another time."""
    group, own = read_header(piece.text), read_header(below)
    if is_group and group.time and own.time and group.time != own.time:
        return below
    if is_group and group.kind and own.kind not in (None, Kind.PRAYER):
        return below
    return f"{piece.text} {below}".strip()

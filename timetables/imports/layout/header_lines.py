"""One heading for each column, from the lines above the days."""

from timetables.imports.cells.headers import LONGEST_HEADING, Header, read_header
from timetables.imports.cells.times import clocks_in

_MAX_LINES = 3  # as in Fajr, over Begins, over AM
_MIN_KNOWN = 2  # words about times, in a line of headings; a title may have one
_SHIFTS = (0, 1, -1, 2, -2, 3)  # columns by which headings may miss, the likeliest first


def headers_in(above: list[list[str]], timed: list[bool]) -> list[Header]:
    """Return each column's heading. `timed` says which columns hold times."""
    lines = [cells for cells in above if _is_header(cells, timed)][-_MAX_LINES:]
    headers = [Header()] * len(timed)
    shift = _misalignment(lines, timed)
    for cells in reversed(lines):
        shifted = ([""] * shift + cells[max(-shift, 0) :] + [""] * -shift)[: len(timed)]
        group = Header()
        for index, cell in enumerate(shifted):
            # A heading reaches over the empty cells to its right, where there are words below.
            spans = (
                not cell
                and group.is_about_times
                and headers[index].text
                and not (group.time and headers[index].time)
            )
            group = read_header(cell) if cell else group
            if cell or spans:
                headers[index] = headers[index].under(group)
    return headers


def _is_header(cells: list[str], timed: list[bool]) -> bool:
    filled = [(index, read_header(cell)) for index, cell in enumerate(cells) if cell]
    if len(filled) == 1:
        index, header = filled[0]
        return timed[index] and header.all_known and header.is_about_times and index > 0
    if any(clocks_in(cell) for cell in cells):
        return False
    known = sum(each.is_about_times and len(each.text) < LONGEST_HEADING for _at, each in filled)
    return (
        known >= _MIN_KNOWN
        or sum(timed[index] for index, _header in filled) > sum(timed) / 2
        or (known == 1 and any(header.date for _index, header in filled))
    )


def _misalignment(lines: list[list[str]], timed: list[bool]) -> int:
    """Return by how many columns the headings miss their times, when one heading is left out."""
    named = {index for cells in lines for index, cell in enumerate(cells) if read_header(cell).time}

    def hits(shift: int) -> int:
        return sum(0 <= index + shift < len(timed) and timed[index + shift] for index in named)

    best = max(_SHIFTS, key=hits)
    reach = {index for cells in lines for index, cell in enumerate(cells) if cell}
    unheaded = any(is_timed and index not in reach for index, is_timed in enumerate(timed))
    return best if hits(best) == len(named) and unheaded and len(lines) == 1 else 0

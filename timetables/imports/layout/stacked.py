"""Sheets that give each day several lines: one for each prayer, or for begins and iqamahs."""

from dataclasses import replace
from itertools import pairwise

from timetables.imports.cells.headers import read_header
from timetables.imports.cells.times import is_time
from timetables.imports.files.sheets import Sheet
from timetables.imports.files.text import Lines
from timetables.imports.layout.day_lines import SAMPLE, holds_clocks

_MIN_LABELLED = 0.9  # of the lines with times
_MIN_DAYS = 2  # so that each label comes again
_MAX_LABELS = 16  # the day's times, with their iqamahs and Jumu'ahs


def a_line_a_day(sheet: Sheet) -> Sheet:
    """Return the sheet with each day's lines set side by side, under their labels as headings."""
    timed_lines = [line for line in sheet.lines if any(map(is_time, line[1]))]
    columns = list(zip(*(cells for _number, cells in timed_lines[:SAMPLE]), strict=True))
    side = next((at for at, column in enumerate(columns) if _holds_labels(column)), None)
    if side is None:
        return sheet
    timed = [at for at, column in enumerate(columns) if holds_clocks(column)]
    others = [at for at in range(len(columns)) if at not in timed and at != side]
    labels = list(dict.fromkeys(filter(_is_label, (cells[side] for _n, cells in timed_lines))))
    if len(labels) > _MAX_LABELS:
        return sheet
    days: list[tuple[int, list[str], dict[str, list[str]]]] = []
    lines: Lines = []
    for number, cells in sheet.lines:
        label, rest = cells[side], [cells[at] for at in others]
        times = [cells[at] for at in timed]
        if label in labels:
            if not days or label in days[-1][2] or _is_another_day(rest, days[-1][1]):
                days.append((number, rest, {}))
            days[-1][2][label] = times
        elif sum(map(bool, cells)) == 1:
            lines.append(
                (number, ["".join(cells), *[""] * (len(others) + len(labels) * len(timed) - 1)])
            )
        else:
            heads = [f"{label} {cell}".strip() for label in labels for cell in times]
            lines.append((number, rest + heads))
    blank = [""] * len(timed)
    if not any(number < days[0][0] and sum(map(bool, cells)) > 1 for number, cells in lines):
        lines.append(
            (days[0][0] - 1, [""] * len(others) + [label for label in labels for _ in timed])
        )
    for number, rest, by_label in days:
        lines.append(
            (number, rest + [cell for each in labels for cell in by_label.get(each, blank)])
        )
    return replace(sheet, lines=sorted(lines, key=lambda line: line[0]))


def _is_label(cell: str) -> bool:
    header = read_header(cell)
    return header.all_known and header.is_about_times and not is_time(cell)


def _holds_labels(column: tuple[str, ...]) -> bool:
    if sum(bool(cell) and not cell[0].isdigit() for cell in column) < len(column) * _MIN_LABELLED:
        return False
    labels = list(filter(_is_label, column))
    alternate = sum(a != b for a, b in pairwise(labels)) > len(labels) / 2
    is_labelled = len(labels) >= len(column) * _MIN_LABELLED
    return is_labelled and alternate and len(labels) >= len(set(labels)) * _MIN_DAYS


def _is_another_day(cells: list[str], first: list[str]) -> bool:
    """Whether a line's date, its first cell that is neither a label nor a time, is a new one."""
    return bool(cells and cells[0] and cells[0] != first[0])

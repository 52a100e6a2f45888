"""The cells of a picture that may be misread, each beside its cut-out, and the admin's answers."""

import base64
import re
from collections.abc import Mapping
from dataclasses import dataclass

from timetables.imports import Reading
from timetables.imports.cells.words import fold
from timetables.imports.from_documents.cut_outs import cut_outs
from timetables.imports.results import DoubtfulCell
from timetables.manage.tables.summary import spans_text

MAX_SHOWN = 150  # each has two fields, and Django takes a thousand

# A cell's key follows each of these in the name of a field.
_TAPPED, _TYPED = "tapped_", "typed_"
_LONGEST_ANSWER = 20
_WITHOUT_COLON = re.compile(r"^(\d\d?)[.,; ]?(\d\d)(?!\d)")  # a phone's number pad has none


@dataclass(frozen=True)
class ShownCell:
    cell: DoubtfulCell
    picture: str  # a JPEG in base64
    tapped: str
    typed: str
    is_refused: bool  # the answer is no possible time

    @property
    def dates(self) -> str:
        return spans_text([self.cell.dates])

    @property
    def choices(self) -> list[str]:
        read = self.cell.text if self.cell.is_possible else ""
        return list(filter(None, dict.fromkeys([read, self.cell.suggestion])))


def corrections_in(posted: Mapping[str, str]) -> dict[str, str]:
    """Return the answers by their cells' keys. What is typed outranks what is tapped."""
    return {
        name.removeprefix(prefix): _WITHOUT_COLON.sub(r"\1:\2", fold(text.strip()))
        for prefix in (_TAPPED, _TYPED)
        for name, text in posted.items()
        if name.startswith(prefix) and 0 < len(text.strip()) <= _LONGEST_ANSWER
    }


def shown_cells(as_read: Reading, corrected: Reading, posted: Mapping[str, str]) -> list[ShownCell]:
    """Return each cell that was in doubt, answered or not, so that an answer can be changed."""
    cells = list({cell.key: cell for cell in (*corrected.doubtful, *as_read.doubtful)}.values())
    cells = sorted(cells, key=lambda cell: (cell.dates, cell.role))[:MAX_SHOWN]
    refused, pictures = refused_answers(corrected, posted), cut_outs(cells)
    return [
        ShownCell(
            cell,
            base64.b64encode(pictures[cell.key]).decode(),
            posted.get(_TAPPED + cell.key, ""),
            posted.get(_TYPED + cell.key, ""),
            cell.key in refused,
        )
        for cell in cells
    ]


def refused_answers(corrected: Reading, posted: Mapping[str, str]) -> set[str]:
    return {cell.key for cell in corrected.doubtful} & corrections_in(posted).keys()

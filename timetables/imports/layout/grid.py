"""The rows of an upload that share one layout."""

from dataclasses import dataclass, field

from timetables.imports.cells.headers import Header
from timetables.imports.layout.titles import Heading


@dataclass(frozen=True, slots=True)
class Row:
    sheet: str
    number: int
    cells: list[str]
    heading: Heading
    mended: str = ""  # a time that was typed with a comma


@dataclass(eq=False)
class Grid:
    headers: list[Header]
    titled_iqamah: bool  # a title or a tab's name says that these are iqamahs
    decimal: bool  # as in `Sheet`
    rows: list[Row] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    time_columns: list[int] = field(default_factory=list)

    def column(self, index: int) -> list[str]:
        return [row.cells[index] for row in self.rows]

    @property
    def sheets(self) -> list[str]:
        return list(dict.fromkeys(row.sheet for row in self.rows))

    @property
    def names_prayers(self) -> bool:
        return any(header.time for header in self.headers)

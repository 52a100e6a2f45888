"""What is found in a document. It crosses between processes, and is stored, as JSON."""

from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Any, NamedTuple

ILLEGIBLE = "?"  # the text of a cell in which something is printed that cannot be read


class Fault(StrEnum):
    LOCKED = auto()
    DAMAGED = auto()
    TOO_MANY_PAGES = auto()
    TOO_MANY_PIXELS = auto()
    TOO_INTRICATE = auto()  # for the memory or the time that a reading may take
    NO_RECOGNITION = auto()  # the extra is not installed


class Refused(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault


class Word(NamedTuple):
    """Text and its box on the upright page, measured from the top left. A cell is one too."""

    text: str
    left: float = 0
    top: float = 0
    right: float = 0
    bottom: float = 0
    # From 0 to 1 for what is recognised or inferred; None for what the file itself says.
    certainty: float | None = None
    turned: bool = False  # on its side

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top


@dataclass
class Table:
    page: int  # from 1
    edges: list[float]  # between the columns, and at both ends
    rows: list[list[Word]]
    above: list[list[Word]]  # the lines of titles and headings, the nearest last
    elsewhere: list[str] = field(default_factory=list)  # the page's other lines


@dataclass
class Document:
    tables: list[Table] = field(default_factory=list)
    # By page, a JPEG in base64 on which the boxes lie. Only where a cell may be doubted.
    pictures: dict[int, str] = field(default_factory=dict)
    unread_pages: list[int] = field(default_factory=list)  # which may hold a table all the same

    @classmethod
    def from_json(cls, values: dict[str, Any]) -> "Document":
        """Return the document of which `dataclasses.asdict` made these values."""

        def words(lines: list[list[list[Any]]]) -> list[list[Word]]:
            return [[Word(*word) for word in line] for line in lines]

        tables = [
            Table(**each | {"rows": words(each["rows"]), "above": words(each["above"])})
            for each in values["tables"]
        ]
        pictures = {int(page): picture for page, picture in values["pictures"].items()}
        return cls(tables, pictures, values["unread_pages"])

"""The names of `options` and `results`, at the address that released programs import."""

from timetables.imports.options import Blanks, Clock, Holds, Options, Order
from timetables.imports.results import Column, Question, Reading, Remark, Unreadable

__all__ = [
    "Blanks",
    "Clock",
    "Column",
    "Holds",
    "Options",
    "Order",
    "Question",
    "Reading",
    "Remark",
    "Unreadable",
]

"""Figures that keep their own order inside right-to-left text."""

import re
from unicodedata import bidirectional

# A bank's sort code has six. Anything shorter is more likely a range, such as ages 7-12, which is
# rightly read from the right.
MIN_GROUPED_DIGITS = 6

# Groups of digits, perhaps after a plus or in brackets; but no part of a clock time or of a word.
_GROUP = r"(?:\d++|\(\+?\d++\))(?![:٫]\d)"
_GROUPED_NUMBER = re.compile(
    rf"(?<![\dA-Za-z])(?<!\d[:٫])\+?{_GROUP}(?:(?: ?[-‐‑–] ?|[ \xa0./])?{_GROUP})*+"
)
_ARABIC_DIGITS = re.compile("[\u0660-\u0669]+")


def left_to_right(text: str) -> str:
    return f"\N{LEFT-TO-RIGHT ISOLATE}{text}\N{POP DIRECTIONAL ISOLATE}"


def isolated(text: str) -> str:
    """Return users' text for one of our sentences, in which it keeps its own direction."""
    return (
        f"\N{FIRST STRONG ISOLATE}{as_typed(text)}\N{POP DIRECTIONAL ISOLATE}"
        if _has_right_to_left(text)
        else text
    )


def signed(number: float) -> str:
    """`+2`, or `-1.5`."""
    return left_to_right(f"{number:+g}")


def as_typed(text: str) -> str:
    """Return users' text with each telephone or account number kept in the order it was typed.

    Among right-to-left letters, and in Arabic digits anywhere, a browser lays such a number's
    groups out from the right, and puts its plus sign last.
    """
    return _GROUPED_NUMBER.sub(_in_order, text) if _has_right_to_left(text) else text


def _has_right_to_left(text: str) -> bool:
    return any(bidirectional(character) in ("R", "AL", "AN") for character in set(text))


def _in_order(number: re.Match[str]) -> str:
    if sum(map(str.isdecimal, number[0])) < MIN_GROUPED_DIGITS:
        return number[0]
    # Arabic digits run from the right even inside an isolate, unless a mark parts their groups.
    marked = _ARABIC_DIGITS.sub("\\g<0>\N{LEFT-TO-RIGHT MARK}", number[0])
    return left_to_right(marked.replace(" ", "\N{NO-BREAK SPACE}"))

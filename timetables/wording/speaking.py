"""The digits and the clock in which a mosque addresses its congregation, in the active language.

Outside `speaking`, and so in JSON, feeds and spreadsheets, digits are 0 to 9.
"""

import re
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache, partial, wraps
from typing import NamedTuple, ParamSpec, cast

from django.utils import translation

from mosques.languages import LANGUAGE_FACTS
from mosques.models import Mosque


class Numerals(NamedTuple):
    zero: str = "0"
    # In place of the mosque's own clock.
    hours: int | None = None


Arguments = ParamSpec("Arguments")

_KEPT_TEXTS = 4096  # of each kind: a year of dates in ten languages
_DOTTED_ZEROS = "٠۰"
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_PLAIN = Numerals()
_numerals: ContextVar[Numerals] = ContextVar("numerals", default=_PLAIN)


@contextmanager
def speaking(mosque: Mosque | None, language: str | None = None) -> Iterator[None]:
    """Activate a language, with the digits and clock that this mosque wants in it."""
    with translation.override(language or translation.get_language()):
        token = _numerals.set(numerals_of(mosque) if mosque else _PLAIN)
        try:
            yield
        finally:
            _numerals.reset(token)


def speak_for(mosque: Mosque) -> None:
    """Take up a mosque's digits and clock until the enclosing `speaking` ends."""
    _numerals.set(numerals_of(mosque))


def numerals_of(mosque: Mosque) -> Numerals:
    language = translation.get_language()
    facts = LANGUAGE_FACTS[language]
    by_language = mosque.usual_clocks and language != mosque.language
    return Numerals(facts.zero if mosque.own_digits else "0", facts.hours if by_language else None)


def active_numerals() -> Numerals:
    return _numerals.get()


def active_zero() -> str:
    """The first of the ten digits in use, for scripts that write numbers."""
    return _numerals.get().zero


def active_hours(mosques_own: int) -> int:
    """The clock in use, 12 or 24."""
    return _numerals.get().hours or mosques_own


def kept_by_language(words: Callable[Arguments, str]) -> Callable[Arguments, str]:
    """Keep the texts of a function that follows from its arguments, the language and numerals."""

    @lru_cache(maxsize=_KEPT_TEXTS)
    def kept(language: str, numerals: Numerals, *arguments: Hashable) -> str:
        return cast("Callable[..., str]", words)(*arguments)

    @wraps(words)
    def keeping(*arguments: Hashable) -> str:
        return kept(translation.get_language(), _numerals.get(), *arguments)

    vars(keeping)["kept"] = kept
    return cast("Callable[Arguments, str]", keeping)


def for_many(words: Callable[Arguments, str]) -> Callable[Arguments, str]:
    """Return a `kept_by_language` function that is tied to the language and numerals now in use.

    Asking Django for the language takes longer than finding a kept text.
    """
    return partial(vars(words)["kept"], translation.get_language(), _numerals.get())


def own_digits(value: object) -> str:
    """Return our own words or a number in the digits in use. Users' text must not be given."""
    zero = _numerals.get().zero
    if zero == "0":
        return str(value)
    text = _DECIMAL_POINT.sub("٫", str(value)) if zero in _DOTTED_ZEROS else str(value)
    return text.translate(_digits_from(zero))


def dot() -> str:
    """What stands between the parts of a line. Beside Arabic digits, a dot would read as zero."""
    return "–" if _numerals.get().zero in _DOTTED_ZEROS else "·"


@cache
def _digits_from(zero: str) -> dict[int, int]:
    return {ord("0") + digit: ord(zero) + digit for digit in range(10)}

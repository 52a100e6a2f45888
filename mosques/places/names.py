"""The form in which names of places are compared."""

import re

from mosques.spelling import fold

_SPACING = re.compile(r"[\s\x00-/:-@\[-`{}~·،–—]+")


def compact(name: str) -> str:
    """Folded, with no spaces or punctuation but the bar that parts the names in a list."""
    return _SPACING.sub("", fold(name))

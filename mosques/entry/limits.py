"""How much a mosque may be given.

The limits hold for what comes in, by upload, by the API or in a mosque file. A mosque that has more
can still be edited, and can go back to any of its revisions.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from engine import InvalidInput

MAX_TABLES = 100
MAX_STORED_DAYS = 25_000


def check_room(tables: Sequence[Mapping[str, Any]]) -> None:
    """Raise InvalidInput if one mosque cannot have all these tables."""
    if len(tables) > MAX_TABLES:
        raise InvalidInput("tables", f"the limit is {MAX_TABLES} tables, not {len(tables)}")
    if (days := sum(len(table["days"]) for table in tables)) > MAX_STORED_DAYS:
        raise InvalidInput("tables", f"the limit is {MAX_STORED_DAYS:,} days in all, not {days:,}")

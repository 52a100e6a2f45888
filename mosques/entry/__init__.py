"""A mosque's entry: all that its admins decide, as one JSON object.

The mosque file is a list of entries, a revision is part of one, and every change is checked
against the same definition.
"""

from mosques.entry.schema import FIELDS, LANGUAGES, check_changes, check_entry, without_defaults
from mosques.entry.stored import StoredEntry, entry_of

__all__ = [
    "FIELDS",
    "LANGUAGES",
    "StoredEntry",
    "check_changes",
    "check_entry",
    "entry_of",
    "without_defaults",
]

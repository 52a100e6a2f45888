"""An entry as a mosque's row or its revisions hold it."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from mosques import bulk
from mosques.entry.schema import FIELDS
from mosques.models import Blob, Mosque
from mosques.models.mosque import COLUMNS


class StoredEntry(Mapping[str, Any]):
    """An entry whose logo, tables and typed times are fetched only when they are asked for."""

    def __init__(self, mosque_id: int, stored: Mapping[str, Any]) -> None:
        self.stored = stored
        self._mosque_id = mosque_id
        self._read = partial(Blob.objects.read, mosque_id)
        self._unpacked: dict[str, Any] = {}

    @classmethod
    def of(cls, mosque: Mosque) -> "StoredEntry":
        return cls(mosque.pk, {name: getattr(mosque, COLUMNS.get(name, name)) for name in FIELDS})

    def __getitem__(self, name: str) -> Any:
        if name not in self._unpacked:
            self._unpacked[name] = bulk.unpack(name, self.stored[name], self._read)
        return self._unpacked[name]

    def __contains__(self, name: object) -> bool:
        return name in self.stored

    def __iter__(self) -> Iterator[str]:
        return iter(self.stored)

    def __len__(self) -> int:
        return len(self.stored)

    def __or__(self, other: Mapping[str, Any]) -> dict[str, Any]:
        return {**self, **other}

    def updated(self, stored: Mapping[str, Any]) -> "StoredEntry":
        """This entry after a revision that has these values."""
        later = StoredEntry(self._mosque_id, {**self.stored, **stored})
        later._unpacked = {
            name: kept for name, kept in self._unpacked.items() if name not in stored
        }
        return later

    def whole(self) -> dict[str, Any]:
        """Everything, with its pictures and recordings too."""
        return {
            **self,
            "notices": bulk.with_pictures(self["notices"], self._read),
            "display": bulk.with_media(self["display"], self._read),
        }


def entry_of(mosque: Mosque) -> dict[str, Any]:
    """The mosque's whole entry. `StoredEntry.of` costs less where only a part is needed."""
    return StoredEntry.of(mosque).whole()

"""The mosque file: a JSON list of entries."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from engine import InvalidInput
from mosques.actions import change_mosque, changing_together, create_mosque
from mosques.entry import StoredEntry, check_changes, check_entry, entry_of, without_defaults
from mosques.entry.clocks import with_24_hour_clocks
from mosques.entry.ids import LISTS
from mosques.entry.limits import MAX_STORED_DAYS, check_room
from mosques.models import Mosque


class BadMosqueFile(ValueError):
    """One sentence that names the mosque and the field."""


@dataclass(frozen=True)
class Loaded:
    created: int
    updated: int
    unchanged: int


def dump_mosques(mosques: Iterable[Mosque]) -> str:
    return json.dumps(list(map(written_entry, mosques)), ensure_ascii=False, indent=2)


def written_entry(mosque: Mosque) -> dict[str, Any]:
    """Return the mosque's entry as the file has it."""
    return without_defaults(entry_of(mosque))


def read_changes(mosque: Mosque, written: Mapping[str, Any]) -> dict[str, Any]:
    """Return some fields, written as in the file, as changes to a mosque; or raise InvalidInput.

    What only repeats the mosque's own values is not read anew, nor held to the limits again.
    """
    current = written_entry(mosque)
    new = {name: written[name] for name in written if current.get(name, ...) != written[name]}
    place = {name: current[name] for name in ("latitude", "longitude", "timezone")}
    read = with_24_hour_clocks(place | new)
    changes = {name: read[name] for name in new}
    checked = check_changes(StoredEntry.of(mosque), changes)
    check_room(checked.get("tables", ()))
    if len(checked.get("own_times", ())) > MAX_STORED_DAYS:
        raise InvalidInput("own_times", f"the limit is {MAX_STORED_DAYS:,} days")
    return changes


def load_mosques(content: bytes) -> Loaded:
    """Create or replace mosques by slug: all of them or, on any fault, none.

    An entry under a mosque's old slug replaces that mosque, which keeps its new address.
    """
    entries = _read_entries(content)
    created = updated = 0
    slugs_by_mosque: dict[int, str] = {}
    with changing_together():
        # In one order, so that two loads at once cannot each wait for the other's rows.
        for slug in sorted(entries):
            mosque = Mosque.objects.ever_at(slug).only("slug", "revision").first()
            if mosque and (other := slugs_by_mosque.setdefault(mosque.pk, slug)) != slug:
                raise BadMosqueFile(f"Mosque {slug!r}, slug: is the same mosque as {other!r}.")
            try:
                if mosque is None:
                    create_mosque(entries[slug])
                    created += 1
                else:
                    changed = change_mosque(
                        mosque, entries[slug] | {"slug": mosque.slug}, action="load"
                    )
                    updated += changed.revision != mosque.revision
            except InvalidInput as error:
                raise BadMosqueFile(f"Mosque {slug!r}, {error}.") from None
    return Loaded(created, updated, len(entries) - created - updated)


def _read_entries(content: bytes) -> dict[str, dict[str, Any]]:
    entries: dict[str, dict[str, Any]] = {}
    for position, written in enumerate(_parse(content), start=1):
        if not isinstance(written, dict):
            raise BadMosqueFile(f"Mosque {position} must be an object with named values.")
        given = with_24_hour_clocks(written)
        slug = given.get("slug")
        label = repr(slug) if isinstance(slug, str) and slug else position
        try:
            entry = check_entry(given)
            check_room(entry["tables"])
        except InvalidInput as error:
            raise BadMosqueFile(f"Mosque {label}, {error}.") from None
        if entry["slug"] in entries:
            raise BadMosqueFile(f"Mosque {label}, slug: stands twice in the file.")
        # As given, so that items without an id can take those that the mosque has for them.
        entries[entry["slug"]] = entry | {name: given.get(name, []) for name in LISTS}
    return entries


def _parse(content: bytes) -> list[Any]:
    parsed = parse_json(content, "The file")
    if not isinstance(parsed, list):
        raise BadMosqueFile("The file must be a list of mosques, in [square brackets].")
    return parsed


def parse_json(content: bytes, it: str) -> Any:
    """Return JSON's value, or raise BadMosqueFile with a sentence that begins with `it`."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for key, value in pairs:
            if key in values:
                raise BadMosqueFile(f"{it} gives {key!r} twice in one object.")
            values[key] = value
        return values

    try:
        return json.loads(content, object_pairs_hook=without_repeats)
    except UnicodeDecodeError:
        raise BadMosqueFile(f"{it} is not Unicode text: save it as UTF-8.") from None
    except json.JSONDecodeError as error:
        raise BadMosqueFile(
            f"{it} is not JSON: {error.msg} at line {error.lineno}, column {error.colno}."
        ) from None
    except RecursionError:
        raise BadMosqueFile(f"{it} is nested too deeply to be a mosque file.") from None
    except BadMosqueFile:
        raise
    except ValueError:
        raise BadMosqueFile(f"{it} has a number with thousands of digits.") from None

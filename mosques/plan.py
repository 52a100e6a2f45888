"""A plan: the part of a mosque's entry that decides its times, frozen and in the engine's terms."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from engine import Location, Settings
from engine.iqamah import AdhanRule, EidPrayer, Event, Jumuah, Rule, Taraweeh
from mosques.bulk import digest_of, json_bytes
from mosques.entry import StoredEntry, check_changes
from mosques.models import Mosque

# ISO date to its given times, as `mosques.entry.times` has checked them. Tables run to thousands
# of days, so they stay as stored and a build looks up only the days that it needs.
GivenDays = Mapping[str, Mapping[str, Any]]

# A saved mosque's plan is made from these fields alone, so its digest cannot miss one.
_FIELDS = (
    "latitude",
    "longitude",
    "timezone",
    "reference_point",
    "calculation",
    "iqamah",
    "jumuah",
    "eid",
    "taraweeh",
    "adhan",
    "events",
    "curves",
    "own_times",
    "tables",
)


@dataclass(frozen=True)
class UploadedTable:
    days: GivenDays
    name: str = ""
    repeat: bool = False
    gives_way_to: tuple[Rule | Jumuah, ...] = ()  # these win over it on their days


@dataclass(frozen=True)
class Plan:
    location: Location
    settings: Settings
    rules: tuple[Rule, ...] = ()
    jumuah: tuple[Jumuah, ...] = ()
    eid: tuple[EidPrayer, ...] = ()
    taraweeh: tuple[Taraweeh, ...] = ()
    own_times: GivenDays = field(default_factory=dict)
    tables: tuple[UploadedTable, ...] = ()
    curves: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    own_place: Location | None = None  # the mosque's, where `location` is a reference point
    adhan: tuple[AdhanRule, ...] = ()
    events: tuple[Event, ...] = ()

    @classmethod
    def from_entry(cls, entry: Mapping[str, Any]) -> Self:
        """From an entry that `check_entry` has passed."""
        point = entry["reference_point"] or entry
        place = Location(entry["latitude"], entry["longitude"], entry["timezone"])
        return cls(
            Location(point["latitude"], point["longitude"], entry["timezone"]),
            Settings.from_dict(entry["calculation"]),
            tuple(map(Rule.from_dict, entry["iqamah"])),
            tuple(map(Jumuah.from_dict, entry["jumuah"])),
            tuple(map(EidPrayer.from_dict, entry["eid"])),
            tuple(map(Taraweeh.from_dict, entry["taraweeh"])),
            entry["own_times"],
            tuple(_table(table, entry) for table in entry["tables"]),
            entry.get("curves", {}),
            place if entry["reference_point"] else None,
            tuple(map(AdhanRule.from_dict, entry.get("adhan", ()))),
            tuple(map(Event.from_dict, entry.get("events", ()))),
        )


def _table(table: Mapping[str, Any], entry: Mapping[str, Any]) -> UploadedTable:
    kinds: dict[str, Any] = {"iqamah": Rule, "adhan": AdhanRule, "jumuah": Jumuah}
    winners = tuple(
        kinds[name].from_dict(rule)
        for name, ids in table.get("gives_way_to", {}).items()
        for rule in entry[name]
        if rule.get("id") in ids
    )
    return UploadedTable(table["days"], table.get("name", ""), table.get("repeat", False), winners)


def plan_of(mosque: Mosque) -> Plan:
    return Plan.from_entry({name: getattr(mosque, name) for name in _FIELDS})


def draft_plan(mosque: Mosque, changes: Mapping[str, Any]) -> Plan:
    """The plan that these changes would give, for a preview. Nothing is saved."""
    new = check_changes(StoredEntry.of(mosque), changes, mosque.revision + 1)
    return Plan.from_entry(
        {name: new[name] if name in new else getattr(mosque, name) for name in _FIELDS}
    )


def plan_digest(entry: StoredEntry) -> str:
    """A digest that changes when the entry's plan does, and only then."""
    return digest_of(json_bytes({name: value for name in _FIELDS if (value := entry.stored[name])}))

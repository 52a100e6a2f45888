"""A plan: the part of a mosque's entry that decides its times, frozen and in the engine's terms."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from engine import Location, Settings
from engine.iqamah import EidPrayer, Jumuah, Rule, Taraweeh
from mosques.entry import check_entry, entry_of
from mosques.models import Mosque

# ISO date to its given times, as `mosques.entry.times` has checked them. Tables run to thousands
# of days, so they stay as stored and a build looks up only the days that it needs.
GivenDays = Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class UploadedTable:
    days: GivenDays
    name: str = ""
    repeat: bool = False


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

    @classmethod
    def from_entry(cls, entry: Mapping[str, Any]) -> Self:
        """From an entry that `check_entry` has passed."""
        point = entry["reference_point"] or entry
        return cls(
            Location(point["latitude"], point["longitude"], entry["timezone"]),
            Settings.from_dict(entry["calculation"]),
            tuple(map(Rule.from_dict, entry["iqamah"])),
            tuple(map(Jumuah.from_dict, entry["jumuah"])),
            tuple(map(EidPrayer.from_dict, entry["eid"])),
            tuple(map(Taraweeh.from_dict, entry["taraweeh"])),
            entry["own_times"],
            tuple(UploadedTable(**table) for table in entry["tables"]),
        )


def plan_of(mosque: Mosque) -> Plan:
    return Plan.from_entry(entry_of(mosque))


def draft_plan(mosque: Mosque, changes: Mapping[str, Any]) -> Plan:
    """The plan that these changes would give, for a preview. Nothing is saved."""
    return Plan.from_entry(check_entry({**entry_of(mosque), **changes}))

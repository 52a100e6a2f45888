"""The recordings of each release, in releases/, and how today's answers are held against them."""

import json
import lzma
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from pathlib import Path

import numpy as np

from engine import TIMES, calculate
from mosques.plan import Plan

RECORDING = Path(__file__).with_name("recording")
# Enough to see a pattern in, where a fault moves every day of a year.
MAX_SHOWN = 12
# The Sun crosses this much longitude in 0.01 s, which is as near as single precision comes.
NOISE_DEG = 0.01 / 240


@dataclass(frozen=True)
class Release:
    folder: Path

    def __str__(self):
        return self.folder.name

    def read(self, name):
        return lzma.decompress((self.folder / f"{name}.xz").read_bytes())

    def unpack(self, name, into):
        (into / name).write_bytes(self.read(name))
        return into / name

    @cached_property
    def survey(self):
        return json.loads(self.read("survey.json"))

    @cached_property
    def secrets(self):
        return json.loads((self.folder / "secrets.json").read_text())

    def assert_days_kept(self, slug, recorded, present):
        """Both are by date. A day may differ only if rounding one of its times is a tie.

        Processors differ in the last bit of a sine, so on a tie the release differs from itself:
        Karachi's Asr on 2027-07-02 is a thousandth of a second from 17:18:30.
        """
        entry = self.survey["entries"][slug]
        moved = [day for day in recorded if any(differences(recorded[day], present.get(day)))]
        ties = {day for day in moved if _has_a_tie(entry, date.fromisoformat(day))}
        assert_kept({day: recorded[day] for day in recorded if day not in ties}, present)


def _has_a_tie(entry, day):
    plan = Plan.from_entry(entry)
    at = plan.location
    beside = [replace(at, longitude=at.longitude + step) for step in (-NOISE_DEG, NOISE_DEG)]
    table = calculate(beside, day, day, plan.settings)
    return any(np.ptp(table[name]) == 60 for name in TIMES)


RELEASES = [Release(folder) for folder in sorted(Path(__file__).with_name("releases").iterdir())]


def assert_kept(recorded, present):
    """Everything recorded is still there and the same. Objects may have gained keys."""
    lost = list(differences(recorded, present))
    assert not lost, f"{len(lost)} differ from the release:\n" + "\n".join(lost[:MAX_SHOWN])


def differences(recorded, present, path=""):
    if isinstance(recorded, dict) and isinstance(present, dict):
        if "calculation" in recorded and "own_times" in recorded:
            yield from _entry_differences(recorded, present, path)
            return
        for key, value in recorded.items():
            if key in present:
                yield from differences(value, present[key], f"{path}/{key}")
            else:
                yield f"{path}/{key} is gone"
    elif isinstance(recorded, list) and isinstance(present, list) and len(recorded) == len(present):
        for position, pair in enumerate(zip(recorded, present, strict=True)):
            yield from differences(*pair, f"{path}/{position}")
    elif recorded != present:
        yield f"{path} was {recorded!s:.300} and is {present!s:.300}"


def _entry_differences(recorded, present, path):
    """An entry may gain fields and its items ids. A further day or setting would be a change."""
    for field, value in recorded.items():
        now = present.get(field)
        if isinstance(now, list):
            now = [{key: part for key, part in item.items() if key != "id"} for item in now]
        if now != value:
            yield f"{path}/{field} was {value!s:.300} and is {now!s:.300}"

"""Moves logos and days into blobs and gives items ids, in each mosque and all its revisions.

It has its own copy of the formats, so that it does the same whatever later becomes of the code.
"""

import base64
import hashlib
import json
import zlib
from collections import defaultdict
from typing import Any

from django.db import migrations

LISTS = ("iqamah", "jumuah", "eid", "taraweeh", "notices")
COLUMNS = {"own_times": "own_times_digest", "tables": "stored_tables", "logo": "logo_digest"}
PLAN = ("latitude", "longitude", "timezone", "reference_point", "calculation", "iqamah", "jumuah", "eid", "taraweeh", "own_times", "tables")  # fmt: skip


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def json_bytes(value: Any) -> bytes:
    return json.dumps(value, sort_keys=True, separators=(",", ":")).encode()


class Converter:
    """Converts one mosque's versions, oldest first, and gathers their blobs."""

    def __init__(self) -> None:
        self.blobs: dict[str, bytes] = {}
        self.lists: dict[str, list[Any]] = defaultdict(list)

    def convert(self, values: dict[str, Any], revision: int) -> dict[str, Any]:
        values = dict(values)
        if values.get("logo"):
            content = base64.b64decode(values["logo"])
            values["logo"] = digest_of(content)
            self.blobs[values["logo"]] = content
        if "own_times" in values:
            values["own_times"] = self.days(values["own_times"]) if values["own_times"] else ""
        if "tables" in values:
            values["tables"] = [{**t, "days": self.days(t["days"])} for t in values["tables"]]
        for name in values.keys() & LISTS:
            values[name] = self.lists[name] = with_ids(values[name], self.lists[name], revision)
        return values

    def days(self, given: dict[str, Any]) -> str:
        months: dict[str, dict[str, Any]] = defaultdict(dict)
        for day, times in given.items():
            months[day[:7]][day] = times
        return self.keep({month: self.keep(days) for month, days in months.items()})

    def keep(self, value: Any) -> str:
        content = json_bytes(value)
        if (digest := digest_of(content)) not in self.blobs:
            self.blobs[digest] = zlib.compress(content)
        return digest


def with_ids(items: list[Any], before: list[Any], revision: int) -> list[Any]:
    """An item keeps the id of an equal one, or else of the one whose place it took in an edit."""
    unclaimed = dict(enumerate(before))
    ids = {}
    for position, item in enumerate(items):
        equal = (at for at, old in unclaimed.items() if old == {**item, "id": old["id"]})
        if (at := next(equal, None)) is not None:
            ids[position] = unclaimed.pop(at)["id"]
    for position, item in enumerate(items):
        old = unclaimed.get(position) if len(items) == len(before) else None
        edited = old and old.get("prayer") == item.get("prayer")
        ids.setdefault(position, old["id"] if old and edited else f"{revision}-{position + 1}")
    return [{"id": ids[position], **item} for position, item in enumerate(items)]


def move_bulk_apart(apps: Any, schema_editor: Any) -> None:
    database = schema_editor.connection.alias
    Mosque, Revision, Blob = (apps.get_model("mosques", n) for n in ("Mosque", "Revision", "Blob"))
    mosques, revisions = Mosque.objects.using(database), Revision.objects.using(database)
    # One row at a time, as a long history of tables can be larger than the memory.
    for mosque_id in list(mosques.values_list("pk", flat=True)):
        converter = Converter()
        history = revisions.filter(mosque_id=mosque_id).order_by("number")
        for revision_id in list(history.values_list("pk", flat=True)):
            revision = revisions.get(pk=revision_id)
            values = converter.convert(revision.values, revision.number)
            if values != revision.values:
                revisions.filter(pk=revision_id).update(values=values)
        mosque = mosques.get(pk=mosque_id)
        current = {name: getattr(mosque, name) for name in (*LISTS, *COLUMNS)}
        for name, value in converter.convert(current, mosque.revision).items():
            setattr(mosque, COLUMNS.get(name, name), value)
        plan = {name: getattr(mosque, COLUMNS.get(name, name)) for name in PLAN}
        mosque.plan_digest = digest_of(json_bytes({n: value for n, value in plan.items() if value}))
        mosque.save(using=database)
        Blob.objects.using(database).bulk_create(
            [Blob(mosque_id=mosque_id, digest=d, content=c) for d, c in converter.blobs.items()],
            batch_size=100,
        )


class Migration(migrations.Migration):
    dependencies = [("mosques", "0003_blobs")]

    # A step of its own, since PostgreSQL alters no table in a transaction that has written to it.
    operations = [migrations.RunPython(move_bulk_apart)]

"""Every change to a mosque. Forms, the API, commands and the operator's admin all come here."""

import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any

from django.db import IntegrityError, transaction
from django.dispatch import Signal
from django.utils import timezone

from engine import InvalidInput
from mosques import bulk
from mosques.entry import FIELDS, StoredEntry, check_changes, check_entry
from mosques.entry.schema import DEFAULTS
from mosques.models import ApiToken, Blob, FormerSlug, Membership, Mosque, Revision, Role, User
from mosques.models.mosque import COLUMNS
from mosques.plan import plan_digest
from mosques.spelling import search_text_of
from mosques.undoing import undone

Values = Mapping[str, Any]

# Editors, who may also restore and undo, must not change these.
OWNERS_FIELDS = ("slug", "public")

# Sent with `mosque_ids` once a change is committed; `timetables` listens, as imports go one way.
mosque_changed = Signal()
_changed_together: ContextVar[list[int]] = ContextVar("changed_together")


class EditConflict(Exception):
    """Someone changed the same fields since this editor opened them."""

    def __init__(self, revisions: list[Revision]) -> None:
        super().__init__(f"changed meanwhile, in revision {revisions[0].number}")
        self.revisions = revisions


def create_mosque(entry: Values, *, by: User | None = None) -> Mosque:
    """Add a mosque, with `by` as its owner."""
    values, blobs = bulk.pack(check_entry(entry))
    mosque = Mosque()
    with transaction.atomic():
        _save(mosque, values, blobs, action="create", by=by)
        if by:
            Membership.objects.create(mosque=mosque, user=by, role=Role.OWNER)
    return mosque


def change_mosque(
    mosque: Mosque,
    changes: Values | Callable[[Values], Values],
    *,
    action: str,
    by: User | ApiToken | None = None,
    seen: int | None = None,
) -> Mosque:
    """Replace some fields of the entry as one revision, and return the mosque as it now is.

    `changes` may be a function of the current entry, which runs while the row is locked. `seen` is
    the revision that the editor had before them: if one of these fields has changed since,
    nothing is saved and EditConflict is raised. Changing nothing makes no revision.
    """
    with transaction.atomic():
        current = Mosque.objects.select_for_update(no_key=True).get(pk=mosque.pk)
        before = StoredEntry.of(current)
        wanted = changes(before) if callable(changes) else changes
        after, blobs = bulk.pack(check_changes(before, wanted, current.revision + 1))
        changed = {name: value for name, value in after.items() if value != before.stored[name]}
        if seen is not None:
            refuse_conflict(current, seen, set(changed))
        if changed:
            _save(current, changed, blobs, action=action, by=by)
    return current


def restore_revision(
    mosque: Mosque, number: int, *, by: User | None = None, seen: int | None = None
) -> Mosque:
    """Go back to an earlier revision, as a new one."""
    return change_mosque(mosque, restorable(mosque, number), action="restore", by=by, seen=seen)


def restorable(mosque: Mosque, number: int) -> dict[str, Any]:
    """What going back to a revision sets. The address and being public stay as they are now."""
    then = entry_at(mosque, number)
    return {name: then[name] for name in then if name not in OWNERS_FIELDS}


def undo_revision(mosque: Mosque, number: int, *, by: User | None = None) -> Mosque:
    """Take one revision back alone, as a new one; or raise ChangedSince."""
    return change_mosque(mosque, partial(undoing, mosque, number), action="undo", by=by)


def undoing(mosque: Mosque, number: int, entry: Values) -> dict[str, Any]:
    """What undoing a revision sets in `entry`. The address and being public stay as they are."""
    before, revision = entry_at(mosque, number - 1), mosque.revisions.get(number=number)
    after = before.updated(revision.values)
    return {
        name: undone(name, before[name], after[name], entry[name])
        for name in undoable_fields(revision)
    }


def undoable_fields(revision: Revision) -> list[str]:
    return [name for name in revision.fields if revision.number > 1 and name not in OWNERS_FIELDS]


def keep_file(mosque: Mosque, content: bytes) -> str:
    """Store a checked picture or recording, and return the name for the entry to hold.

    It is cleared away after a day unless the entry has been saved with it.
    """
    digest = bulk.digest_of(content)
    if not mosque.blobs.filter(digest=digest).update(made_at=timezone.now()):
        Blob.objects.write(mosque.pk, {digest: content})
    return bulk.STORED_NAME + digest


def delete_mosque(mosque: Mosque) -> None:
    mosque.delete()


@contextmanager
def changing_together() -> Iterator[None]:
    """Many changes as one transaction, announced once so that they can be built in batches."""
    mosque_ids: list[int] = []
    with transaction.atomic():
        token = _changed_together.set(mosque_ids)
        try:
            yield
        finally:
            _changed_together.reset(token)
        _announce(mosque_ids)


def snapshot(mosque: Mosque, number: int) -> dict[str, Any]:
    """The whole entry as it stood at a revision."""
    return entry_at(mosque, number).whole()


def entry_at(mosque: Mosque, number: int) -> StoredEntry:
    """The entry as it stood at a revision, with its large parts fetched only on demand."""
    history = mosque.revisions.filter(number__lte=number)
    touched = dict(history.values_list("number", "fields"))
    if number not in touched:
        raise InvalidInput("revision", f"{mosque.slug} has no revision {number}")
    last_set_in = {name: made for made in sorted(touched) for name in touched[made]}
    # A field that came with a later release than the revision had its default then.
    stored, _ = bulk.pack(DEFAULTS)
    for revision in history.filter(number__in=set(last_set_in.values())).order_by("number"):
        stored.update(revision.values)
    return StoredEntry(mosque.pk, {name: stored[name] for name in FIELDS})


def decline_offers(mosque: Mosque, names: Iterable[str]) -> None:
    """Stop offering these methods and calendars. It changes no time, so it is no revision."""
    mosque.declined_offers = sorted({*mosque.declined_offers, *names})
    Mosque.objects.filter(pk=mosque.pk).update(declined_offers=mosque.declined_offers)


def refuse_conflict(mosque: Mosque, seen: int, fields: set[str]) -> None:
    """Raise EditConflict if one of these fields has changed since the revision `seen`."""
    since = mosque.revisions.filter(number__gt=seen).select_related("author").defer("values")
    if clashes := [revision for revision in since if fields.intersection(revision.fields)]:
        raise EditConflict(clashes)


def _save(
    mosque: Mosque, values: Values, blobs: bulk.Blobs, *, action: str, by: User | ApiToken | None
) -> None:
    old_slug = mosque.slug if "slug" in values else ""
    mosque.first_slug = mosque.first_slug or old_slug
    for name, value in values.items():
        setattr(mosque, COLUMNS.get(name, name), value)
    entry = StoredEntry.of(mosque)
    mosque.revision += 1
    mosque.stamp = uuid.uuid4()
    mosque.plan_digest = plan_digest(entry)
    mosque.has_logo = bool(mosque.logo_digest)
    mosque.search_text = search_text_of(entry)
    try:
        mosque.save()
    except IntegrityError:
        raise InvalidInput("slug", f"another mosque already has {mosque.slug!r}") from None
    if "slug" in values:
        _take_address(mosque, old_slug)
    Blob.objects.write(mosque.pk, blobs)
    if Blob.objects.lacking(mosque.pk, bulk.picture_digests(values.get("notices", ()))):
        raise InvalidInput("notices", "a picture is named that this mosque does not have")
    if Blob.objects.lacking(mosque.pk, bulk.media_digests(values.get("display", {}))):
        raise InvalidInput("display", "a file is named that this mosque does not have")
    Revision.objects.create(
        mosque=mosque,
        number=mosque.revision,
        action=action,
        fields=[name for name in FIELDS if name in values],
        values=dict(values),
        author=by if isinstance(by, User) else None,
        token_name=by.name if isinstance(by, ApiToken) else "",
    )
    _announce([mosque.pk])


def _take_address(mosque: Mosque, old_slug: str) -> None:
    """Keep the old address, and refuse another mosque's old one.

    It runs after the row is saved, which waits for a mosque that is just leaving that address.
    """
    mosque.former_slugs.filter(slug=mosque.slug).delete()
    if FormerSlug.objects.filter(slug=mosque.slug).exists():
        raise InvalidInput("slug", f"{mosque.slug!r} is the old address of another mosque")
    if old_slug:
        mosque.former_slugs.create(slug=old_slug)


def _announce(mosque_ids: list[int]) -> None:
    if (together := _changed_together.get(None)) is not None:
        together += mosque_ids
    elif mosque_ids:
        transaction.on_commit(
            lambda: mosque_changed.send(Mosque, mosque_ids=mosque_ids), robust=True
        )

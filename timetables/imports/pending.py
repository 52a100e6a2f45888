"""Uploads that wait for confirmation, and reading their documents meanwhile."""

import time
import uuid
from collections.abc import Sequence
from dataclasses import asdict
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from mosques.models import Mosque
from timetables.documents.found import Document, Fault, Refused
from timetables.documents.kinds import kind_of
from timetables.imports.from_documents.process import read_document, refusal
from timetables.imports.uploads import Files
from timetables.models import PendingFile

KEPT_FOR = timedelta(days=1)
MAX_UPLOADS = 3  # for one mosque

_SAVE_EVERY_SECONDS = 0.7


class _Cancelled(Exception):
    pass


@transaction.atomic
def keep(mosque: Mosque, files: Sequence[tuple[str, bytes]]) -> uuid.UUID:
    """Store the files and return their upload's id. Documents wait for `read_documents`."""
    clear_expired()
    newest_first = dict.fromkeys(
        mosque.pending_files.order_by("-pk").values_list("upload", flat=True)
    )
    _delete(mosque.pending_files.filter(upload__in=list(newest_first)[MAX_UPLOADS - 1 :]))
    upload = uuid.uuid4()
    PendingFile.objects.bulk_create(
        PendingFile(
            mosque=mosque,
            upload=upload,
            name=name,
            content=content,
            progress=0 if kind_of(content) else 100,
        )
        for name, content in files
    )
    return upload


def progress_of(mosque: Mosque, upload: uuid.UUID) -> int | None:
    """Return the percentage of the upload that is read; None once it is confirmed or expired."""
    each = mosque.pending_files.filter(upload=upload).values_list("progress", flat=True)
    return sum(each) // len(each) if each else None


def names_of(mosque: Mosque, upload: uuid.UUID) -> list[str]:
    found = mosque.pending_files.filter(upload=upload).order_by("pk")
    return list(found.values_list("name", flat=True))


def files_of(mosque: Mosque, upload: uuid.UUID) -> Files:
    """Return the files of an upload that has been read. Raises Unreadable if one was refused."""
    files = list(mosque.pending_files.filter(upload=upload).order_by("pk"))
    for file in files:
        if file.fault:
            raise refusal(file.name, Fault(file.fault))
    return [
        (file.name, Document.from_json(file.found) if file.found else bytes(file.content))
        for file in files
    ]


def read_documents(upload: uuid.UUID) -> None:
    """Replace each document with what is found in it, until one is refused or all are gone."""
    unread = PendingFile.objects.filter(upload=upload, progress__lt=100).order_by("pk")
    while file := unread.first():
        row = unread.filter(pk=file.pk)
        try:
            found = _read(bytes(file.content), row)
        except _Cancelled:
            return
        except Refused as refused:
            with transaction.atomic():
                row.update(fault=refused.fault)
                unread.update(progress=100, content=b"")
        else:
            row.update(found=asdict(found), progress=100, content=b"")


def forget(mosque: Mosque, upload: uuid.UUID) -> None:
    _delete(mosque.pending_files.filter(upload=upload))


def clear_expired() -> None:
    _delete(PendingFile.objects.filter(made_at__lt=timezone.now() - KEPT_FOR))


def _read(content: bytes, row: QuerySet[PendingFile]) -> Document:
    saved_at = 0.0

    def save_progress(share: float) -> None:
        nonlocal saved_at
        if time.monotonic() - saved_at > _SAVE_EVERY_SECONDS:
            saved_at = time.monotonic()
            if not row.update(progress=min(int(share * 100), 99)):
                raise _Cancelled

    return read_document(content, save_progress)


def _delete(files: QuerySet[PendingFile]) -> None:
    files.only("pk").delete()

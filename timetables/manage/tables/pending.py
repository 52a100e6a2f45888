"""Uploads that wait for confirmation."""

import uuid
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from mosques.models import Mosque
from timetables.models import PendingFile

Files = Sequence[tuple[str, bytes]]

KEPT_FOR = timedelta(days=1)
MAX_UPLOADS = 3  # for one mosque


@transaction.atomic
def keep(mosque: Mosque, files: Files) -> uuid.UUID:
    PendingFile.objects.filter(made_at__lt=timezone.now() - KEPT_FOR).delete()
    newest_first = dict.fromkeys(
        mosque.pending_files.order_by("-pk").values_list("upload", flat=True)
    )
    mosque.pending_files.filter(upload__in=list(newest_first)[MAX_UPLOADS - 1 :]).delete()
    upload = uuid.uuid4()
    PendingFile.objects.bulk_create(
        PendingFile(mosque=mosque, upload=upload, name=name, content=content)
        for name, content in files
    )
    return upload


def files_of(mosque: Mosque, upload: uuid.UUID) -> Files:
    """Empty once it has been confirmed or has expired."""
    found = mosque.pending_files.filter(upload=upload).order_by("pk")
    return [(file.name, bytes(file.content)) for file in found]


def forget(mosque: Mosque, upload: uuid.UUID) -> None:
    mosque.pending_files.filter(upload=upload).delete()

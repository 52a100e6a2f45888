"""Clearing away the blobs that nothing refers to."""

from datetime import timedelta
from functools import partial

from django.db import transaction
from django.utils import timezone

from mosques import bulk
from mosques.models import Blob, Mosque, Revision
from mosques.models.blob import BlobQuerySet

# A picture is stored when it is chosen, and its form may stay open for a while.
KEPT_UNUSED = timedelta(days=1)


def clear_unused_blobs() -> int:
    """Delete the blobs that no revision of their mosque names, and say how many there were."""
    old = Blob.objects.filter(made_at__lt=timezone.now() - KEPT_UNUSED)
    cleared = 0
    for mosque_id in list(old.values_list("mosque_id", flat=True).distinct()):
        its_old = old.filter(mosque_id=mosque_id)
        if not _unused(mosque_id, its_old):
            continue
        # Again with the row locked, as an edit has it, since one may be taking a blob up.
        with transaction.atomic():
            list(Mosque.objects.select_for_update(no_key=True).filter(pk=mosque_id).only("pk"))
            for digest in _unused(mosque_id, its_old):
                cleared += its_old.filter(digest=digest).only("pk").delete()[0]
    return cleared


def _unused(mosque_id: int, blobs: BlobQuerySet) -> set[str]:
    versions = Revision.objects.filter(mosque_id=mosque_id).values_list("values", flat=True)
    used = bulk.digests_in(versions, partial(Blob.objects.read, mosque_id))
    return set(blobs.values_list("digest", flat=True)) - used

"""The rows that hold a mosque's pictures and tables. `mosques.bulk` says what is in them."""

from collections.abc import Collection, Mapping

from django.db import models
from django.utils import timezone

# Well under the number of parameters that a database takes in one statement.
DIGESTS_PER_QUERY = 500


class BlobQuerySet(models.QuerySet["Blob"]):
    def read(self, mosque_id: int, digests: Collection[str]) -> dict[str, bytes]:
        """The contents by digest. Raises DoesNotExist if the mosque lacks one."""
        found = {
            digest: bytes(content)
            for rows in self._in_batches(mosque_id, digests)
            for digest, content in rows.values_list("digest", "content")
        }
        if lacking := set(digests) - found.keys():
            raise Blob.DoesNotExist(f"Mosque {mosque_id} has no blob {min(lacking)}.")
        return found

    def lacking(self, mosque_id: int, digests: Collection[str]) -> set[str]:
        """Those of the digests that the mosque has no blob for."""
        return set(digests).difference(
            *(
                rows.values_list("digest", flat=True)
                for rows in self._in_batches(mosque_id, digests)
            )
        )

    def write(self, mosque_id: int, contents: Mapping[str, bytes]) -> None:
        """Add those that the mosque does not have yet."""
        new = [
            Blob(mosque_id=mosque_id, digest=digest, content=contents[digest])
            for digest in self.lacking(mosque_id, contents)
        ]
        self.bulk_create(new, batch_size=20, ignore_conflicts=True)

    def _in_batches(self, mosque_id: int, digests: Collection[str]) -> list["BlobQuerySet"]:
        listed = list(digests)
        return [
            self.filter(mosque_id=mosque_id, digest__in=listed[start : start + DIGESTS_PER_QUERY])
            for start in range(0, len(listed), DIGESTS_PER_QUERY)
        ]


class Blob(models.Model):
    """Content that never changes. Each belongs to one mosque, so no other can come by it."""

    mosque = models.ForeignKey("Mosque", models.CASCADE, related_name="blobs", db_index=False)
    digest = models.CharField(max_length=32)
    made_at = models.DateTimeField(default=timezone.now)
    content = models.BinaryField()

    objects = BlobQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["mosque", "digest"], name="one_blob_per_digest")
        ]

    def __str__(self) -> str:
        return self.digest

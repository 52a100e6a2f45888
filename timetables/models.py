from django.db import models
from django.utils import timezone

from mosques.models import Mosque


class StoredYear(models.Model):
    """A built year, and what it was built from. It can always be built again."""

    mosque = models.ForeignKey(Mosque, models.CASCADE, related_name="years", db_index=False)
    year = models.PositiveSmallIntegerField()
    revision = models.PositiveIntegerField()
    engine_version = models.PositiveIntegerField()
    engine_digest = models.CharField(max_length=16)
    zone_version = models.PositiveIntegerField()
    packed = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["mosque", "year"], name="one_row_per_year")]

    def __str__(self) -> str:
        return f"{self.year}, revision {self.revision}"


class PendingFile(models.Model):
    """An uploaded file while its preview is open. The mosque has nothing of it until confirmed."""

    mosque = models.ForeignKey(Mosque, models.CASCADE, related_name="pending_files")
    upload = models.UUIDField()  # the same for files that came together
    name = models.CharField(max_length=200)
    content = models.BinaryField()
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

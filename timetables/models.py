from django.db import models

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

from django.db import models
from django.utils import timezone

from mosques.models import Mosque


class StoredYear(models.Model):
    """A built year, and what it was built from. It can always be built again."""

    mosque = models.ForeignKey(Mosque, models.CASCADE, related_name="years", db_index=False)
    year = models.PositiveSmallIntegerField()
    # Part of the key, so that during an upgrade, or after going back from one, each release has
    # rows of its own and none needs to know which is newer.
    builder_digest = models.CharField(max_length=16)
    plan_digest = models.CharField(max_length=32)
    # The mosque's when it was built, by which a slow build gives way to a later one.
    revision = models.PositiveIntegerField()
    packed = models.BinaryField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["mosque", "year", "builder_digest"], name="one_row_per_year_and_builder"
            )
        ]

    def __str__(self) -> str:
        return f"{self.year}, revision {self.revision}"


class Job(models.Model):
    """A call of a task, for when it is due. `timetables.background.jobs` claims and makes it."""

    task = models.CharField(max_length=100)
    arguments = models.JSONField(default=list)
    periodic = models.BooleanField(default=False)
    # While the job is claimed, when that claim runs out.
    due_at = models.DateTimeField(default=timezone.now, db_index=True)
    claim = models.UUIDField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["task"], condition=models.Q(periodic=True), name="one_job_per_periodic_task"
            )
        ]

    def __str__(self) -> str:
        return self.task


class PendingFile(models.Model):
    """An uploaded file while its preview is open. The mosque has nothing of it until confirmed."""

    mosque = models.ForeignKey(Mosque, models.CASCADE, related_name="pending_files")
    upload = models.UUIDField()  # the same for files that came together
    name = models.CharField(max_length=200)
    content = models.BinaryField()  # a document's is emptied once it has been read
    progress = models.PositiveSmallIntegerField(default=100, db_default=100)  # per cent
    found = models.JSONField(null=True)  # a `timetables.documents.found.Document`
    fault = models.CharField(max_length=20, default="", db_default="")
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class PairingCode(models.Model):
    """The code that a TV is showing while it waits to be paired."""

    code = models.CharField(max_length=12, unique=True)
    key = models.CharField(max_length=32, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.code


class PairedScreen(models.Model):
    """The TV of a named screen. It outlasts the screen's removal, which can be undone."""

    mosque = models.ForeignKey(
        Mosque, models.CASCADE, related_name="paired_screens", db_index=False
    )
    screen_id = models.CharField(max_length=40)  # of an item of the entry's `screens`
    key = models.CharField(max_length=32, unique=True)
    heard_at = models.DateTimeField()
    trouble = models.CharField(max_length=10, blank=True)  # with its sound

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["mosque", "screen_id"], name="one_tv_per_screen")
        ]

    def __str__(self) -> str:
        return self.screen_id

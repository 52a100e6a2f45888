"""What alerts keep in the database. Django finds these through `timetables.tasks`."""

from django.db import models
from django.utils import timezone

from mosques.models import Mosque


class PushKey(models.Model):
    """The site's one private key, to which browsers bind their subscriptions."""

    pem = models.TextField()

    def __str__(self) -> str:
        return "The key for alerts"


class Subscription(models.Model):
    """One browser's choices at one mosque. Nothing here says whose it is."""

    mosque = models.ForeignKey(Mosque, models.CASCADE, related_name="subscriptions", db_index=False)
    endpoint = models.TextField()
    digest = models.CharField(max_length=32)  # of the endpoint, which may be too long to index
    p256dh = models.CharField(max_length=100)
    auth = models.CharField(max_length=100)
    language = models.CharField(max_length=8, blank=True)  # if empty, the mosque's
    changes = models.BooleanField()
    before_iqamah = models.JSONField()  # minutes, by congregation
    revision = models.PositiveIntegerField()  # the mosque's when it began: no earlier edit is news

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["mosque", "digest"], name="one_row_per_subscription")
        ]

    def __str__(self) -> str:
        return self.digest


class Watch(models.Model):
    """How far a mosque's subscribers have been told, and when to look again."""

    mosque = models.OneToOneField(Mosque, models.CASCADE, primary_key=True, related_name="+")
    revision = models.PositiveIntegerField()
    due_at = models.DateTimeField(default=timezone.now)
    # The last days' alerts, by keys that start with a date, and the last subscription each reached.
    queued = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"Told up to revision {self.revision}"


class Delivery(models.Model):
    """An alert on its way to one subscriber. `timetables.alerts.queue` claims it."""

    subscription = models.ForeignKey(Subscription, models.CASCADE, related_name="+")
    service = models.CharField(max_length=300)  # an item of the setting PUSH_ORIGINS
    topic = models.CharField(max_length=32)
    payload = models.TextField()
    reminder = models.CharField(max_length=60, blank=True)  # its key, if it is one
    expires_at = models.DateTimeField()
    # While it is claimed, when that claim runs out.
    due_at = models.DateTimeField()
    claim = models.UUIDField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)

    class Meta:
        indexes = [models.Index(fields=["service", "due_at"])]
        verbose_name_plural = "deliveries"

    def __str__(self) -> str:
        return self.topic

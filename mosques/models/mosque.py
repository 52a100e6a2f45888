"""A mosque and its history. Only `mosques.actions` writes to them."""

import uuid
from datetime import date, datetime
from functools import cached_property
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone as clock

from engine import Location, Settings
from engine.zones import get_zone
from mosques.clock import now_in

BULKY_FIELDS = ("own_times", "tables", "logo")


class MosqueQuerySet(models.QuerySet["Mosque"]):
    def published(self) -> "MosqueQuerySet":
        """Every public route starts here, so that a private mosque shows on none."""
        return self.filter(public=True).defer(*BULKY_FIELDS)


class Mosque(models.Model):
    """The first group of fields is the mosque's entry, as `mosques.entry.Entry` defines it."""

    slug = models.SlugField(max_length=60, unique=True)
    name = models.CharField(max_length=120)
    latitude = models.FloatField()
    longitude = models.FloatField()
    timezone = models.CharField(max_length=64)
    calculation = models.JSONField()
    reference_point = models.JSONField(null=True, blank=True)
    iqamah = models.JSONField(default=list, blank=True)
    jumuah = models.JSONField(default=list, blank=True)
    eid = models.JSONField(default=list, blank=True)
    taraweeh = models.JSONField(default=list, blank=True)
    own_times = models.JSONField(default=dict, blank=True)
    tables = models.JSONField(default=list, blank=True)
    notices = models.JSONField(default=list, blank=True)
    display = models.JSONField(default=dict, blank=True)
    public = models.BooleanField(default=False)
    address = models.CharField(max_length=300, blank=True)
    city = models.CharField(max_length=120, blank=True)
    country = models.CharField(max_length=2, blank=True)
    phone = models.CharField(max_length=40, blank=True)
    email = models.CharField(max_length=254, blank=True)
    website = models.CharField(max_length=300, blank=True)
    accent = models.CharField(max_length=7)
    language = models.CharField(max_length=8)
    clock = models.PositiveSmallIntegerField()
    logo = models.TextField(blank=True)

    revision = models.PositiveIntegerField(default=0, editable=False)
    # New with every revision. Caches key on it because a number comes again after a back-up is
    # restored.
    stamp = models.UUIDField(default=uuid.uuid4, editable=False)
    has_logo = models.BooleanField(default=False, editable=False)
    search_text = models.TextField(default="", editable=False)

    objects = MosqueQuerySet.as_manager()

    class Meta:
        ordering = ["name", "id"]
        indexes = [models.Index(fields=["name", "id"])]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("today", args=[self.slug])

    @property
    def zone(self) -> ZoneInfo:
        return get_zone(self.timezone)

    @property
    def location(self) -> Location:
        """Where it stands. Its times may be calculated for another point: see its plan."""
        return Location(self.latitude, self.longitude, self.timezone)

    @cached_property
    def settings(self) -> Settings:
        return Settings.from_dict(self.calculation)

    def now(self) -> datetime:
        return now_in(self.timezone)

    def today(self) -> date:
        return self.now().date()


class Revision(models.Model):
    """One change: the new values of the fields that it touched. The first holds every field.

    The revisions up to a number make the snapshot of that time, so an uploaded table or a logo is
    kept once and not with every later edit.
    """

    mosque = models.ForeignKey(Mosque, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    action = models.CharField(max_length=40)
    fields = models.JSONField()
    values = models.JSONField()
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    made_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["mosque", "number"], name="one_revision_per_number")
        ]

    def __str__(self) -> str:
        return f"Revision {self.number}"

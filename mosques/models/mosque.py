"""A mosque and its history. Only `mosques.actions` writes to them."""

import uuid
from datetime import date, datetime
from functools import cached_property, partial
from typing import Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone as clock
from django.utils.translation import gettext as _

from engine import Location, Settings
from engine.zones import get_zone
from mosques import bulk
from mosques.clock import now_in
from mosques.models.blob import Blob

# The fields of the entry that are stored as blobs, and the columns that hold their digests.
COLUMNS = {"own_times": "own_times_digest", "tables": "stored_tables", "logo": "logo_digest"}
BULKY_FIELDS = tuple(COLUMNS)


class MosqueQuerySet(models.QuerySet["Mosque"]):
    def published(self) -> "MosqueQuerySet":
        """The public mosques. Every public route starts here, so that no private one shows."""
        return self.filter(public=True)

    def ever_at(self, slug: str) -> "MosqueQuerySet":
        """The mosque that has this address or once had it, if there is one."""
        formerly = self.model.objects.filter(former_slugs__slug=slug)
        return self.filter(models.Q(slug=slug) | models.Q(pk__in=formerly.values("pk")))

    def defer(self, *fields: Any) -> "MosqueQuerySet":
        """As Django's, which also takes the entry's names for the columns of digests."""
        return super().defer(*(COLUMNS.get(name, name) for name in fields))

    def only(self, *fields: Any) -> "MosqueQuerySet":
        """As Django's, which also takes the entry's names for the columns of digests."""
        return super().only(*(COLUMNS.get(name, name) for name in fields))


class Mosque(models.Model):
    """A mosque. The first group of fields is its entry, as `mosques.entry.schema` defines it."""

    slug = models.SlugField(max_length=60, unique=True)
    name = models.CharField(max_length=120)
    latitude = models.FloatField()
    longitude = models.FloatField()
    timezone = models.CharField(max_length=64)
    calculation = models.JSONField()
    reference_point = models.JSONField(null=True, blank=True)
    iqamah = models.JSONField(default=list, blank=True)
    adhan = models.JSONField(default=list, blank=True)
    jumuah = models.JSONField(default=list, blank=True)
    eid = models.JSONField(default=list, blank=True)
    taraweeh = models.JSONField(default=list, blank=True)
    events = models.JSONField(default=list, blank=True)
    curves = models.JSONField(default=dict, blank=True)
    own_times_digest = models.CharField(max_length=32, blank=True, editable=False)
    stored_tables = models.JSONField(default=list, blank=True, editable=False)
    notices = models.JSONField(default=list, blank=True)
    display = models.JSONField(default=dict, blank=True)
    screens = models.JSONField(default=list, blank=True)
    own_texts = models.JSONField(default=list, blank=True)
    public = models.BooleanField(default=False)
    address = models.CharField(max_length=300, blank=True)
    city = models.CharField(max_length=120, blank=True)
    country = models.CharField(max_length=2, blank=True)
    phone = models.CharField(max_length=40, blank=True)
    email = models.CharField(max_length=254, blank=True)
    website = models.CharField(max_length=300, blank=True)
    donate = models.CharField(max_length=300, blank=True, default="")
    accent = models.CharField(max_length=7)
    language = models.CharField(max_length=8)
    clock = models.PositiveSmallIntegerField()
    usual_clocks = models.BooleanField(default=False)
    own_digits = models.BooleanField(default=False)
    time_names = models.CharField(max_length=20, blank=True, default="")
    logo_digest = models.CharField(max_length=32, blank=True, editable=False)

    revision = models.PositiveIntegerField(default=0, editable=False)
    # New with every revision. Caches key on it because a number comes again after a back-up is
    # restored.
    stamp = models.UUIDField(default=uuid.uuid4, editable=False)
    # Of the fields that decide times. Stored years are keyed by it.
    plan_digest = models.CharField(max_length=32, default="", editable=False)
    has_logo = models.BooleanField(default=False, editable=False)
    search_text = models.TextField(default="", editable=False)
    # Empty until it first changes its address. Screens' data and calendars' ids keep this one.
    first_slug = models.SlugField(max_length=60, default="", editable=False, db_index=False)
    # The methods and calendars that its overview offered, and that it does not want.
    declined_offers = models.JSONField(default=list, editable=False)
    # Of its team. It is not in the entry, which editors can restore and a file can replace.
    requires_two_step = models.BooleanField(default=False, db_default=False, editable=False)

    objects = MosqueQuerySet.as_manager()

    class Meta:
        ordering = ["name", "id"]
        indexes = [models.Index(fields=["name", "id"])]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("today", args=[self.slug])

    @property
    def own_times(self) -> dict[str, Any]:
        return self._unpacked("own_times")

    @property
    def tables(self) -> list[dict[str, Any]]:
        return self._unpacked("tables")

    @property
    def logo(self) -> str:
        """A PNG in base64, or nothing."""
        return self._unpacked("logo")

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

    def _unpacked(self, name: str) -> Any:
        """A field that is stored as blobs, fetched once for as long as its digests stay."""
        stored, known = getattr(self, COLUMNS[name]), vars(self).setdefault("_fetched", {})
        if name not in known or known[name][0] != stored:
            known[name] = stored, bulk.unpack(name, stored, partial(Blob.objects.read, self.pk))
        return known[name][1]


class Revision(models.Model):
    """One change: the new values of the fields that it touched. The first holds every field.

    The revisions up to a number make the snapshot of that time. Values are in the form that
    `mosques.bulk` gives them, with digests in place of pictures and days.
    """

    mosque = models.ForeignKey(Mosque, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    action = models.CharField(max_length=40)
    fields = models.JSONField()
    values = models.JSONField()
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    # Where a program made it. Kept as words, so that it outlasts the token.
    token_name = models.CharField(max_length=60, blank=True, default="", db_default="")
    made_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["mosque", "number"], name="one_revision_per_number")
        ]

    def __str__(self) -> str:
        return f"Revision {self.number}"

    @property
    def made_by(self) -> str:
        """The name of the person or the program."""
        return self.token_name or str(self.author or _("Someone"))

"""What is remembered of a mosque beside its entry: old addresses, its team's past, warnings."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from mosques.models.mosque import Mosque
from mosques.models.team import Role


class FormerSlug(models.Model):
    """An address that a mosque had. It leads to the mosque still, so no other may take it."""

    slug = models.SlugField(max_length=60, unique=True)
    mosque = models.ForeignKey("Mosque", models.CASCADE, related_name="former_slugs")

    def __str__(self) -> str:
        return self.slug


class TeamChange(models.Model):
    """One line of a team's history. It is no revision, as going back must let nobody back in."""

    class Kind(models.TextChoices):
        INVITED = "invited"
        WITHDREW = "withdrew"
        JOINED = "joined"
        NEW_ROLE = "new_role"
        LEFT = "left"
        NEW_TOKEN = "new_token"
        REVOKED = "revoked"
        TWO_STEP = "two_step"
        ONE_STEP = "one_step"

    mosque = models.ForeignKey("Mosque", models.CASCADE, related_name="team_changes")
    kind = models.CharField(max_length=10, choices=Kind.choices)
    role = models.CharField(max_length=10, choices=Role.choices, blank=True)
    label = models.CharField(max_length=60, blank=True, default="", db_default="")  # a token's name
    # Neither is named once their account is deleted.
    member = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, related_name="+", null=True
    )
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, related_name="+", null=True
    )
    after_revision = models.PositiveIntegerField()
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.kind}: {self.role}"

    @classmethod
    def record(cls, mosque: Mosque, kind: Kind, **fields: object) -> None:
        """Add a line after the mosque's latest revision."""
        revision = Mosque.objects.values_list("revision", flat=True).get(pk=mosque.pk)
        cls.objects.create(mosque=mosque, kind=kind, after_revision=revision, **fields)


class AcceptedWarning(models.Model):
    """A finding that the mosque means to leave as it is. `timetables.review` defines `facts`."""

    mosque = models.ForeignKey("Mosque", models.CASCADE, related_name="accepted_warnings")
    facts = models.JSONField()
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, related_name="+", null=True
    )
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Warning {self.pk}"


class SentReminder(models.Model):
    """An e-mail that an admin has had, so that they get no second one for the same occasion."""

    mosque = models.ForeignKey("Mosque", models.CASCADE, related_name="sent_reminders")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    occasion = models.CharField(max_length=80)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["mosque", "user", "occasion"], name="one_reminder_per_occasion"
            )
        ]

    def __str__(self) -> str:
        return self.occasion

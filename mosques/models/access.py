"""Secrets beside a password. Only their digests are kept, so a back-up gives none of them away."""

from django.db import models
from django.utils import timezone

from mosques.models.team import Role, User


class ApiToken(models.Model):
    """Lets a program read and change one mosque's entry, as a member with this role could."""

    mosque = models.ForeignKey("Mosque", models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=60)
    role = models.CharField(max_length=10, choices=Role.choices)
    digest = models.CharField(max_length=64, unique=True)
    # Nobody, if it was made on the command line.
    made_by = models.ForeignKey(User, models.CASCADE, null=True, blank=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    used_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class RecoveryCode(models.Model):
    """Stands in, once, for the code of an authenticator app."""

    user = models.ForeignKey(User, models.CASCADE, related_name="recovery_codes")
    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"Recovery code {self.pk}"

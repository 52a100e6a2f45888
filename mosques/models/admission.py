"""How people get in: the operator's choice about sign-up, and one-time links."""

from django.db import models
from django.utils import timezone

from mosques.models.team import Role, User


class SitePolicy(models.Model):
    """The operator's choices: one row, or none until one is made."""

    open_sign_up = models.BooleanField(default=False)

    def __str__(self) -> str:
        return "Open sign-up" if self.open_sign_up else "By invitation"


class Purpose(models.TextChoices):
    OPERATOR = "operator"
    NEW_MOSQUE = "new_mosque"
    TEAM = "team"
    PASSWORD = "password"
    DEMO = "demo"
    SIGN_UP = "sign_up"
    NEW_ADDRESS = "new_address"


class LinkQuerySet(models.QuerySet["Link"]):
    def live(self) -> "LinkQuerySet":
        return self.filter(expires_at__gt=timezone.now())


class Link(models.Model):
    """A link that works once. Only its token's digest is kept, so a back-up lets nobody in."""

    digest = models.CharField(max_length=64, unique=True)
    purpose = models.CharField(max_length=12, choices=Purpose.choices)
    expires_at = models.DateTimeField()
    # Whom it was meant for, in the words of whoever made it.
    label = models.CharField(max_length=120, blank=True)
    made_by = models.ForeignKey(User, models.CASCADE, null=True, blank=True, related_name="+")
    user = models.ForeignKey(User, models.CASCADE, null=True, blank=True, related_name="links")
    mosque = models.ForeignKey(
        "Mosque", models.CASCADE, null=True, blank=True, related_name="invitations"
    )
    role = models.CharField(max_length=10, choices=Role.choices, blank=True)
    # The address that it was mailed to, which opening it proves.
    email = models.EmailField(blank=True, default="", db_default="")

    objects = LinkQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.label or self.purpose

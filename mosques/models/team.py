"""The people who run mosques."""

from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import PermissionsMixin
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.lower(), **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, is_superuser=True, **fields)


class User(AbstractBaseUser, PermissionsMixin):
    """Signs in by e-mail address, kept in lower case. A superuser is the site's operator."""

    email = models.EmailField(_("E-mail address"), unique=True)
    name = models.CharField(_("Your name"), max_length=120, blank=True)
    is_active = models.BooleanField(default=True)
    may_add_mosques = models.BooleanField(default=False)
    joined_at = models.DateTimeField(default=timezone.now)
    two_step_since = models.DateTimeField(null=True, blank=True, editable=False)
    wants_reminders = models.BooleanField(default=True, db_default=True)
    # In which they last read their mosque's pages, and so get their e-mails.
    language = models.CharField(max_length=8, blank=True, default="", db_default="")

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    @property
    def is_staff(self) -> bool:
        return self.is_superuser

    @property
    def has_two_step(self) -> bool:
        return self.two_step_since is not None

    def get_session_auth_hash(self) -> str:
        """Return what a session must hold to count. It changes with either step of signing in."""
        since = f" {self.two_step_since.timestamp()}" if self.two_step_since else ""
        return super().get_session_auth_hash() + since


class Role(models.TextChoices):
    OWNER = "owner", _("Owner")
    EDITOR = "editor", _("Editor")


class Membership(models.Model):
    mosque = models.ForeignKey("Mosque", models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role.choices)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["mosque", "user"], name="one_role_per_mosque")
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.role}"

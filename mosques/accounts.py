"""Who may have an account, and who may add a mosque."""

from mosques.models import SitePolicy, User


def sign_up_is_open() -> bool:
    return SitePolicy.objects.filter(open_sign_up=True).exists()


def set_sign_up(*, is_open: bool) -> None:
    SitePolicy.objects.update_or_create(pk=1, defaults={"open_sign_up": is_open})


def may_add_mosque(user: User) -> bool:
    """Being on one mosque's team is no invitation to add another."""
    return user.is_superuser or user.may_add_mosques or sign_up_is_open()

"""The site's own periodic work."""

from celery import shared_task
from django.conf import settings

from waqt_site.backups.folder import back_up_daily


@shared_task(name="waqt.back_up")
def back_up() -> None:
    """Make the day's back-up. It is asked for hourly, so that one that failed is soon made."""
    if settings.AUTOMATIC_BACKUPS:
        back_up_daily()

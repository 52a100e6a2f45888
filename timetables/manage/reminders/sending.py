"""Mailing each admin once for each occasion."""

import logging
from smtplib import SMTPDataError, SMTPRecipientsRefused

from celery import shared_task
from django.conf import settings
from django.urls import reverse
from django.utils import translation

from engine import InvalidInput
from mosques.accounts import DEMO_EMAIL
from mosques.models import Mosque, User
from timetables.manage.accounts import mail
from timetables.manage.reminders.occasions import Occasion, occasions_of

log = logging.getLogger(__name__)


@shared_task(name="waqt.send_reminders")
def send_reminders() -> None:
    """Tell published mosques' admins what needs them. What cannot be sent is tried next time."""
    if not mail.can_send_links():
        return
    readers = User.objects.filter(is_active=True, wants_reminders=True).exclude(email=DEMO_EMAIL)
    watched = Mosque.objects.published().filter(memberships__user__in=readers)
    try:
        for pk in sorted(set(watched.values_list("pk", flat=True))):
            # One at a time, as a run can be long and the rows are large.
            for mosque in Mosque.objects.filter(pk=pk):
                for occasion in _occasions(mosque):
                    for user in readers.filter(memberships__mosque=mosque):
                        _remind_once(user, mosque, occasion)
    except OSError as error:
        log.error("Reminders could not be sent. Check EMAIL_URL: %s", error)


def _occasions(mosque: Mosque) -> list[Occasion]:
    try:
        return occasions_of(mosque)
    except InvalidInput as error:
        log.warning("%s gets no reminders: %s", mosque.slug, error)
        return []


def _remind_once(user: User, mosque: Mosque, occasion: Occasion) -> None:
    """The row is written first, so that of two processes only one sends."""
    records = mosque.sent_reminders
    if occasion.must_last and records.get_or_create(user=user, occasion=f"{occasion.key} seen")[1]:
        return
    claim, is_new = records.get_or_create(user=user, occasion=occasion.key)
    if not is_new:
        return
    try:
        _remind(user, mosque, occasion)
    except (SMTPRecipientsRefused, SMTPDataError, ValueError) as error:
        # This message alone is at fault, and must not hold up the others.
        log.warning("A reminder to %s was refused: %s", user.email, error)
        if _is_for_now(error):
            claim.delete()
    except BaseException:
        claim.delete()
        raise


def _is_for_now(refusal: Exception) -> bool:
    """Return whether the server's code is of the 400s, which ask for another try."""
    if isinstance(refusal, SMTPRecipientsRefused):
        return all(code < 500 for code, _ in refusal.recipients.values())
    return isinstance(refusal, SMTPDataError) and refusal.smtp_code < 500


def _remind(user: User, mosque: Mosque, occasion: Occasion) -> None:
    with translation.override(user.language or mosque.language):
        heading, text = occasion.words()
        message = mail.message(
            user.email,
            f"{mosque.name}: {heading}",
            "reminder",
            heading=heading,
            text=text,
            address=settings.SITE_URL + reverse(f"manage:{occasion.page}", args=[mosque.slug]),
            account=settings.SITE_URL + reverse("manage:account"),
            mosque=mosque,
        )
    message.send()

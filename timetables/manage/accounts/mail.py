"""Sending an admin an e-mail, where the site can."""

import logging

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string

log = logging.getLogger(__name__)


def can_send_links() -> bool:
    """A mailed link needs the site's own address: a request's Host header may be forged."""
    return bool(settings.EMAIL_AVAILABLE and settings.SITE_URL)


def message(to: str, subject: str, template: str, **context: object) -> EmailMessage:
    """Return an e-mail in the active language, with the text of `manage/mail/<template>.txt`."""
    body = render_to_string(f"manage/mail/{template}.txt", context)
    # So that nobody's out-of-office reply answers it (RFC 3834).
    headers = {"Auto-Submitted": "auto-generated"}
    return EmailMessage(" ".join(subject.split()), body, to=[to], headers=headers)


def send(to: str, subject: str, template: str, **context: object) -> bool:
    """Return whether the mail server took it. If not, the log says why."""
    try:
        message(to, subject, template, **context).send()
    except (OSError, ValueError) as error:
        log.error("An e-mail could not be sent. Check EMAIL_URL: %s", error)
        return False
    return True

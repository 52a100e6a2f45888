"""A real SMTP server on loopback, through which the site sends its e-mail."""

import asyncio
import email.policy
import re
import threading
from urllib.parse import urlsplit

import pytest
from aiosmtpd.smtp import SMTP

SITE = "https://times.example.org"


class Inbox:
    """Keeps what it is sent. `refusals` has the reply for each address that it is to turn away."""

    def __init__(self):
        self.messages, self.refusals = [], {}

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.refusals:
            envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.messages.append(message)
        return "250 OK"

    def take(self):
        taken, self.messages = self.messages, []
        return taken


def link_in(message):
    """The path of the message's first link, which must be to the site's own address."""
    link = re.search(r"http\S+", message.get_content())[0]
    assert link.startswith(SITE + "/")
    return urlsplit(link).path


@pytest.fixture
def smtp(settings):
    inbox, loop = Inbox(), asyncio.new_event_loop()
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    opening = loop.create_server(lambda: SMTP(inbox, hostname="mail", loop=loop), "127.0.0.1", 0)
    server = asyncio.run_coroutine_threadsafe(opening, loop).result()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = server.sockets[0].getsockname()
    settings.EMAIL_AVAILABLE, settings.SITE_URL = True, SITE
    yield inbox

    async def close():
        server.close()
        await asyncio.gather(
            *asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True
        )

    asyncio.run_coroutine_threadsafe(close(), loop).result()
    loop.call_soon_threadsafe(loop.stop)
    thread.join()
    loop.close()

"""Posting a form that shows a review before it saves."""

from datetime import UTC, datetime
from html import unescape

import pytest
import time_machine
from django.utils.html import strip_tags

from mosques.actions import change_mosque
from mosques.entry.ids import without_id


def confirm(client, address, data):
    """Save, then Confirm. Where the first post shows no review, its response comes back."""
    response = client.post(address, data)
    if response.status_code != 200 or "token" not in response.context:
        return response
    return client.post(address, data | {"confirm": response.context["token"]})


def form_data(response):
    """What a browser would post from the page's form if nothing were touched."""
    data = {}
    for box in response.context["form"]:
        value = box.value()
        if value is not None and value is not False:
            data[box.html_name] = value if isinstance(value, list) else str(value)
    return data


def submit(client, address, /, **typed):
    """Open a form, type into it, save and confirm."""
    return confirm(client, address, form_data(client.get(address)) | typed)


def change(mosque, **fields):
    """An edit that was made before the test's own, by no form."""
    return change_mosque(mosque, fields, action="test")


def text_of(response):
    """The page's words, on one line."""
    return " ".join(unescape(strip_tags(response.text)).split())


@pytest.fixture
def volunteer(client, editor):
    """An editor's browser, on Tuesday 12 January 2027."""
    with time_machine.travel(datetime(2027, 1, 12, 10, tzinfo=UTC)):
        client.force_login(editor)
        yield client


def saved(mosque, field):
    mosque.refresh_from_db()
    return without_ids(getattr(mosque, field))


def without_ids(value):
    """A field's value as a mosque file may give it."""
    return list(map(without_id, value)) if isinstance(value, list) else value

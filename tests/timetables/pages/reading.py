"""What a reader sees of a page without running its script."""

from datetime import datetime
from html.parser import HTMLParser

import time_machine

_VOID = {"br", "img", "input", "link", "meta"}


class _Shown(HTMLParser):
    def __init__(self, within):
        super().__init__()
        self.within, self.open, self.words, self.links = within, [], [], []

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag == "a":
            self.links.append(attributes.get("href"))
        if tag not in _VOID:
            names = {tag, attributes.get("id"), *attributes.get("class", "").split()}
            self.open.append(names | {"hidden"} & set(attributes))

    def handle_endtag(self, tag):
        if tag not in _VOID:
            self.open.pop()

    def handle_data(self, data):
        around = set().union(*self.open)
        if self.within in around and "hidden" not in around:
            self.words += data.split()


def _parsed(response, within="body"):
    assert response.status_code == 200
    parser = _Shown(within)
    parser.feed(response.text)
    return parser


def shown(response, within="body"):
    """The text that is not hidden, inside the elements with this tag, class or id."""
    return " ".join(_parsed(response, within).words)


def links(response):
    return _parsed(response).links


def at(utc, tick=False):
    return time_machine.travel(datetime.fromisoformat(f"{utc}Z"), tick=tick)


def typed(**begins):
    """A day's own entry, so that the times to expect are the test's and not the engine's."""
    usual = {"fajr": "06:00", "sunrise": "08:00", "dhuhr": "12:10", "asr": "14:20"}
    return {"begins": usual | {"sunset": "16:00", "maghrib": "16:05", "isha": "18:00"} | begins}


TYPED_WEEK = {f"2027-01-{day:02}": typed() for day in range(4, 11)}
TROMSO = {"latitude": 69.6492, "longitude": 18.9553, "timezone": "Europe/Oslo"}

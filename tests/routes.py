"""Every route of the site, found from the URLconf, so that a new one is tested unasked."""

import base64
import io
from dataclasses import dataclass

import pytest
from django.urls import URLResolver, get_resolver, resolve
from django.utils.regex_helper import normalize
from PIL import Image

from mosques import team
from mosques.actions import change_mosque
from mosques.bulk import picture_digest
from mosques.links import issue_link
from mosques.models import Purpose, Role
from mosques.tokens import issue_token
from timetables.imports import pending
from timetables.imports.storing import import_table, new_table
from timetables.manage.tables.stored import table_key

# The parameters that say which mosque is meant.
MOSQUE_PARAMETERS = {"slug", "mosque_slug"}


@dataclass(frozen=True)
class Route:
    template: str
    parameters: tuple[str, ...]
    name: str
    view: object

    def __str__(self):
        return self.template % {name: f"<{name}>" for name in self.parameters}

    @property
    def names_a_mosque(self):
        return bool(MOSQUE_PARAMETERS.intersection(self.parameters))

    def address(self, samples):
        """With each parameter's sample. One keyed `route name.parameter` comes first."""
        advice = "in sample_values() in tests/routes.py"
        values = {}
        for name in self.parameters:
            values[name] = samples.get(f"{self.name}.{name}", samples.get(name))
            if values[name] is None:
                pytest.fail(f"{self} has the parameter <{name}>: add a sample value {advice}.")
        address = self.template % values
        if resolve(address).func is not self.view:
            pytest.fail(f"{address} does not lead to {self}: mend its sample values {advice}.")
        return address


def sample_values(mosque, owner, editor):
    """For a mosque with a logo and a notice. Each value must name something that exists."""
    today = mosque.today()
    hijri_year = mosque.settings.calendar.from_gregorian(today).year
    team.invite(mosque, Role.EDITOR, by=owner)
    issue_token(mosque, "Website", Role.EDITOR, by=owner)
    table = new_table(["times.csv"], {today.isoformat(): {"iqamah": {"dhuhr": "13:45"}}})
    change_mosque(
        mosque,
        {
            "notices": [mosque.notices[0] | {"picture": sample_logo()}],
            "screens": [{"id": "sample", "name": "Lobby"}],
            "own_texts": [{"id": "sample", "text": "Remember"}],
        },
        action="notices",
    )
    imported = import_table(mosque, table)
    sheet = f"Date,Dhuhr iqamah\n{today},14:00\n".encode()
    return {
        "slug": mosque.slug,
        "mosque_slug": mosque.slug,
        "year": today.year,
        "month": f"{today.month:02}",
        "day": f"{today.day:02}",
        "hijri_month.year": hijri_year,
        "hijri_month_pdf.year": hijri_year,
        "hijri_month_png.year": hijri_year,
        "manage:manual.name": "week",
        "colour": "b08d3c",
        "size": 192,
        "when": f"{today:%d-%m-%Y}",
        "start": "01-01-2027",
        "end": "07-01-2027",
        "latitude": mosque.latitude,
        "longitude": mosque.longitude,
        "rest": "unknown",
        "revision": 1,
        "manage:undo_tables.revision": imported.revision,
        "table": table_key(imported.tables[0]),
        "upload": pending.keep(mosque, [("more.csv", sheet)]),
        "member": editor.pk,
        "invitation": mosque.invitations.get().pk,
        "api_token": mosque.api_tokens.get().pk,
        "notice": mosque.notices[0]["id"],
        "digest": picture_digest(imported.notices[0]),
        "item": "sample",
        "congregation": "isha",
        "event": "1-1",
        "manage:undo.revision": imported.revision,
        "token": issue_link(Purpose.NEW_MOSQUE),
    }


def sample_logo():
    png = io.BytesIO()
    Image.new("RGB", (8, 8), "teal").save(png, "PNG")
    return base64.b64encode(png.getvalue()).decode()


def management_routes():
    return [route for route in _all_routes() if route.template.startswith("/manage/")]


def public_routes():
    """Without the entry, which takes a token and has its own tests."""
    closed = ("/manage/", "/admin/", "/api/v1/mosques/%(slug)s/entry/")
    return [route for route in _all_routes() if not route.template.startswith(closed)]


def _all_routes(resolver=None, regex="/", namespace=""):
    for entry in (resolver or get_resolver()).url_patterns:
        whole = regex + entry.pattern.regex.pattern.removeprefix("^")
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from _all_routes(entry, whole, inner)
        else:
            for template, parameters in normalize(whole):
                assert template, f"{whole} needs a named group around its alternatives."
                yield Route(template, tuple(parameters), f"{namespace}{entry.name}", entry.callback)

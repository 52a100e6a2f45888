"""Waqt's commands, routes and replies, each as a list of facts that later releases must keep.

Run as a program on a site that has loaded the recorded mosque file, it prints them all as JSON.
"""

import io
import json
import re

import django
import time_machine
from django.core.management import call_command, get_commands, load_command_class
from django.test import Client
from django.urls import URLResolver, get_resolver
from django.utils.regex_helper import normalize

# A Friday in Ramadan and in the week before Eid, when replies have the most to say. The dated
# notice has ended by then, so the other instant is earlier.
INSTANTS = ("2027-03-05T10:00:00+00:00", "2027-01-12T08:00:00+00:00")
APPS = ("mosques", "timetables", "waqt_site")
_PLACE = "latitude=69.65&longitude=18.96"
_SETTINGS = f"{_PLACE}&timezone=Europe/Oslo&method=mwl&madhab=hanafi"
_WORDPRESS = "today month ramadan iqamah tomorrow_fajr iqamah_changes download_timetable none"
ADDRESSES = [
    "/api/v1/mosques/",
    "/api/v1/mosques/east-street/",
    "/api/v1/mosques/east-street/today/",
    "/api/v1/mosques/east-street/days/?from=2027-03-01&to=2027-03-12",
    "/api/v1/mosques/east-street/days/?from=soon",
    "/api/v1/mosques/masjid-sepi/",
    f"/api/v1/calculate/?{_SETTINGS}&from=2027-05-10&to=2027-05-20",
    "/api/v1/methods/",
    f"/compat/aladhan/v1/timings/05-03-2027?{_PLACE}&method=3",
    "/compat/aladhan/v1/timingsByCity?city=London&country=GB",
    "/compat/aladhan/v1/timings?latitude=north",
    f"/compat/aladhan/v1/nextPrayer?{_PLACE}",
    f"/compat/aladhan/v1/calendar/2027/3?{_PLACE}",
    f"/compat/aladhan/v1/calendar/from/01-03-2027/to/03-03-2027?{_PLACE}",
    f"/compat/aladhan/v1/hijriCalendar/1448/9?{_PLACE}",
    "/compat/aladhan/v1/qibla/51.5/-0.1",
    "/compat/aladhan/v1/methods",
    "/compat/aladhan/v1/gToH/05-03-2027",
    "/compat/aladhan/v1/hToG/01-09-1448",
    "/compat/mawaqit/2.0/mosque/search?word=east",
    "/compat/mawaqit/2.0/mosque/search?lat=51.5&lon=-0.1",
    "/compat/mawaqit/2.0/mosque/east-street/prayer-times",
    "/compat/mawaqit/3.0/mosque/east-street",
    "/compat/mawaqit/3.0/mosque/east-street/config",
    "/compat/mawaqit/3.0/mosque/east-street/hijri-date",
    "/compat/mawaqit/3.0/mosque/east-street/flash-message",
    "/compat/mosqueos/east-street/",
    *(
        f"/compat/wordpress/east-street/wp-json/dpt/v1/prayertime?filter={name}"
        for name in _WORDPRESS.split()
    ),
    "/m/east-street/display/data.json",
    "/m/east-street/manifest.webmanifest",
    "/m/east-street/2027.csv",
    "/livez",
    "/readyz",
]


def commands():
    return {name: arguments_of(name) for name, app in get_commands().items() if app in APPS}


def arguments_of(command):
    """Each flag or position, with its number of values, its choices and whether it is needed."""
    parser = load_command_class(get_commands()[command], command).create_parser("waqt", command)
    found, position = {}, 0
    for action in parser._actions:
        position += not action.option_strings
        for name in action.option_strings or [f"position {position}"]:
            found[name] = {
                "values": action.nargs,
                "choices": list(map(str, action.choices or ())),
                "required": action.required and action.nargs != "*",
            }
    return found


def routes(resolver=None, regex="/"):
    """With `<>` for each parameter, whose name is no part of an address."""
    found = set()
    for entry in (resolver or get_resolver()).url_patterns:
        whole = regex + entry.pattern.regex.pattern.removeprefix("^")
        if isinstance(entry, URLResolver):
            found.update(routes(entry, whole))
        else:
            found.update(form % dict.fromkeys(names, "<>") for form, names in normalize(whole))
    return sorted(found)


def query_parameters():
    paths = Client().get("/api/schema/?format=json").json()["paths"]
    return sorted(
        f"{method.upper()} {path}?{parameter['name']}"
        for path, methods in paths.items()
        for method, operation in methods.items()
        for parameter in operation.get("parameters", ())
        if parameter["in"] == "query"
    )


def replies(addresses):
    found, client = {address: set() for address in addresses}, Client()
    for instant in INSTANTS:
        with time_machine.travel(instant):
            for address in addresses:
                reply = client.get(address)
                kind = reply["Content-Type"].partition(";")[0]
                found[address] |= {f"{reply.status_code} {kind}", *_facts(kind, reply.text)}
    return {address: sorted(facts) for address, facts in found.items()}


def printed_times():
    flags = [f"--{pair}" for pair in _SETTINGS.split("&")]
    found = {}
    for kind in ("json", "csv"):
        printed = io.StringIO()
        call_command("times", *flags, "--from=2027-05-10", f"--format={kind}", stdout=printed)
        found[kind] = sorted(set(_facts(kind, printed.getvalue())))
    return found


def _facts(kind, text):
    if kind.endswith("json"):
        return keys_of(json.loads(text))
    if kind.endswith("csv"):
        names = text.lstrip("\ufeff").splitlines()[0].split(",")
        return [f"column {position:02} {name}" for position, name in enumerate(names, start=1)]
    return []


def keys_of(value, path="$"):
    """Each key's path, and again with its type. A list's items and numbered keys count as one."""
    yield path
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from keys_of(inner, f"{path}.{re.sub(r'^[0-9]+$', '#', key)}")
    elif isinstance(value, list):
        for inner in value:
            yield from keys_of(inner, f"{path}[]")
    elif value is not None:
        yield f"{path}: {({bool: 'boolean', str: 'string'}).get(type(value), 'number')}"


if __name__ == "__main__":
    django.setup()
    found = {
        "commands": commands(),
        "routes": routes(),
        "query parameters": query_parameters(),
        "replies": replies(ADDRESSES),
        "printed times": printed_times(),
    }
    print(json.dumps(found))

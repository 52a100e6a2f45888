"""What a site holds and publishes, as JSON. The same code asks a release and today's Waqt.

It uses only routes and names that every release keeps, and leaves the site as it found it.
Run as a program, it takes the file of the users' secrets and prints the whole survey.
"""

import base64
import hashlib
import io
import json
import sys
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import django
import time_machine
from django.db import transaction
from django.test import Client
from PIL import Image

NOW = "2027-01-12T08:00:00+00:00"
MOSQUE = "east-street"
# Before, in and after the tables' own year, with a leap day for the one that repeats.
YEARS = (2026, 2027, 2028)
# The end of Ramadan, Eid and a change of the clock, and some days of every table.
SPRING = ("2027-02-26", "2027-03-30")
PLACES = {
    "Cairo": {"latitude": 30.0444, "longitude": 31.2357, "timezone": "Africa/Cairo"},
    "Oslo": {"latitude": 59.9139, "longitude": 10.7522, "timezone": "Europe/Oslo"},
}


def survey(secrets):
    from mosques.models import Mosque

    with time_machine.travel(NOW), undone():
        mosques = list(Mosque.objects.order_by("slug"))
        return {
            "entries": entries(),
            "logos": {mosque.slug: served_logo(mosque) for mosque in mosques},
            "accounts": accounts(),
            "access": access(secrets),
            "links": {name: link(token) for name, token in secrets["links"].items()},
            "days": published_days(),
            "history": {mosque.slug: history(mosque) for mosque in mosques},
            "restored": {mosque.slug: restored(mosque) for mosque in mosques},
        }


@cache
def visitor():
    """One for every public request, since each new client sets all the middleware up."""
    return Client()


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def entries():
    from mosques.entry import entry_of
    from mosques.models import Mosque

    return {mosque.slug: comparable(entry_of(mosque)) for mosque in Mosque.objects.order_by("slug")}


def comparable(entry):
    """The entry with its logo's pixels, since a PNG's bytes depend on the version of zlib."""
    logo = entry["logo"] and pixels(base64.b64decode(entry["logo"]))
    return json.loads(json.dumps({**entry, "logo": logo}))


def pixels(png):
    picture = Image.open(io.BytesIO(png)).convert("RGBA")
    return f"{picture.size} {hashlib.sha256(picture.tobytes()).hexdigest()[:16]}"


def served_logo(mosque):
    reply = visitor().get(f"/m/{mosque.slug}/logo.png", follow=True)
    return pixels(reply.getvalue()) if reply.status_code == 200 else reply.status_code


def published_days():
    """Every day of every mosque, with the private ones published for the while."""
    from mosques.actions import change_mosque
    from mosques.models import Mosque

    found = {}
    with undone():
        for mosque in Mosque.objects.order_by("slug"):
            change_mosque(mosque, {"public": True}, action="publish")
            found[mosque.slug] = {}
            for year in YEARS if mosque.slug == MOSQUE else (2027,):
                found[mosque.slug] |= days(mosque, f"{year}-01-01", f"{year}-12-31")
    return found


def days(mosque, first, last):
    reply = visitor().get(f"/api/v1/mosques/{mosque.slug}/days/", {"from": first, "to": last})
    return {day["date"]: day for day in reply.json()["days"]}


def history(mosque):
    from mosques.actions import snapshot

    return {
        str(revision.number): {
            "action": revision.action,
            "author": revision.author and revision.author.email,
            "made_at": revision.made_at.isoformat(),
            "entry": comparable(snapshot(mosque, revision.number)),
        }
        for revision in mosque.revisions.order_by("number")
    }


def restored(mosque):
    """What going back to each revision gives."""
    from mosques.actions import restore_revision
    from mosques.entry import entry_of

    found = {}
    for number in range(1, mosque.revision + 1):
        with undone():
            after = restore_revision(mosque, number)
            found[str(number)] = {
                "entry": comparable(entry_of(after)),
                "made_a_revision": after.revision > mosque.revision,
                "logo": served_logo(after),
                "days": days(after, *SPRING) if mosque.slug == MOSQUE else {},
            }
    return found


def accounts():
    from mosques.models import User

    return {
        user.email: {
            "name": user.name,
            "password": user.password,
            "flags": [user.is_active, user.is_superuser, user.may_add_mosques],
            "roles": sorted(map(list, user.memberships.values_list("mosque__slug", "role"))),
        }
        for user in User.objects.order_by("email")
    }


def access(secrets):
    """The status that each kind of person gets from pages for editors, owners and operators."""
    from mosques.models import User

    manage = f"/manage/m/{MOSQUE}"
    pages = [f"{manage}/notices/", f"{manage}/delete/", "/manage/site/", "/m/masjid-sepi/"]
    browsers = {name: Client() for name in ("operator", "owner", "editor", "outsider", "nobody")}
    for name in ("operator", "owner", "outsider"):
        user = User.objects.get(email=f"{name}@example.org")
        browsers[name].force_login(user, "django.contrib.auth.backends.ModelBackend")
    editor = browsers["editor"]
    editor.post(
        "/manage/sign-in/", {"username": "editor@example.org", "password": secrets["password"]}
    )
    found = {
        name: {page: browser.get(page).status_code for page in pages}
        for name, browser in browsers.items()
    }
    for page in ("history/", "history/?page=2", "history/13/", "tables/"):
        found["editor"][f"{manage}/{page}"] = editor.get(f"{manage}/{page}").status_code
    waiting = editor.get(f"{manage}/tables/uploads/{secrets['upload']}/")
    found["editor"]["sees the waiting upload"] = "may.csv" in waiting.text
    return found


def link(token):
    from mosques.links import find_link

    found = find_link(token)
    return {
        "status": visitor().get(f"/manage/link/{token}/").status_code,
        "gives": [found.purpose, found.role, found.mosque and found.mosque.slug],
        "label": found.label,
        "user": found.user and found.user.email,
        "expires_at": found.expires_at.isoformat(),
    }


def calculated_days(method):
    """A day of three seasons in two places, since a stored mosque may name any method."""
    settings = {"method": method, "madhab": "standard"}
    if method == "custom":
        settings |= {"fajr_angle": 16, "isha_angle": 14}
    found = {}
    for name, place in PLACES.items():
        for day in ("2027-02-20", "2027-06-21", "2027-10-05"):
            reply = visitor().get("/api/v1/calculate/", place | settings | {"from": day})
            [found[f"{name} {day}"]] = reply.json()["days"]
    return found


if __name__ == "__main__":
    django.setup()
    from engine import METHODS

    whole = survey(json.loads(Path(sys.argv[1]).read_text()))
    if "--methods" in sys.argv:
        whole["methods"] = {method: calculated_days(method) for method in METHODS}
    print(json.dumps(whole))

"""The pictures and recordings that screens fetch, each from an address that names its content."""

from typing import Any

from django.urls import reverse

from mosques.bulk import digest_named
from mosques.entry.display import Display
from mosques.models import Mosque


def media_address(mosque: Mosque, digest: str) -> str:
    return reverse("display_media", args=[mosque.slug, digest])


def address_of(mosque: Mosque, name: str) -> str | None:
    """Return the address of what the entry holds under a name, or None without one."""
    return media_address(mosque, digest_named(name)) if name else None


def sound_for(mosque: Mosque, display: Display) -> dict[str, Any]:
    """Return the address of the recording for each prayer that has one, and the volume."""
    sound = display.sound
    names = {p: sound.fajr_adhan if p == "fajr" else "" for p in sound.prayers}
    addresses = {p: address_of(mosque, own or sound.adhan) for p, own in names.items()}
    return {
        "adhans": {prayer: address for prayer, address in addresses.items() if address},
        "volume": sound.volume / 100,
    }

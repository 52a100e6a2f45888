"""How the large parts of an entry are stored: as blobs, each under the digest of its content.

A mosque's row and its revisions hold only digests, so an edit neither reads nor copies what it
leaves alone. Days are stored a month to a blob, behind an index of the months, so that correcting
one day of a table stores one month again.
"""

import base64
import hashlib
import json
import zlib
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

# An entry names a stored picture or recording so. Base64 has no colon to confuse with it.
STORED_NAME = "digest:"

# The keys that hold a picture or a recording, in `display` and in its `sound`.
_DISPLAY_MEDIA = ("background", "adhan", "fajr_adhan")

Blobs = dict[str, bytes]
ReadBlobs = Callable[[Collection[str]], Blobs]


def digest_of(content: bytes) -> str:
    """128 bits of SHA-256, in hexadecimal."""
    return hashlib.sha256(content).hexdigest()[:32]


def json_bytes(value: Any) -> bytes:
    """The same bytes for equal values."""
    return json.dumps(value, sort_keys=True, separators=(",", ":")).encode()


def pack(values: Mapping[str, Any]) -> tuple[dict[str, Any], Blobs]:
    """Checked fields of an entry as they are stored, and the blobs that were taken out of them."""
    blobs: Blobs = {}

    def picture(encoded: str) -> str:
        content = base64.b64decode(encoded)
        blobs[digest := digest_of(content)] = content
        return digest

    def compressed(value: Any) -> str:
        content = json_bytes(value)
        blobs[digest := digest_of(content)] = zlib.compress(content)
        return digest

    def days(given: Mapping[str, Any]) -> str:
        months: dict[str, dict[str, Any]] = defaultdict(dict)
        for day, times in given.items():
            months[day[:7]][day] = times
        return compressed({month: compressed(its_days) for month, its_days in months.items()})

    stored = dict(values)
    if "logo" in values:
        stored["logo"] = values["logo"] and picture(values["logo"])
    if "own_times" in values:
        stored["own_times"] = days(values["own_times"]) if values["own_times"] else ""
    if "tables" in values:
        stored["tables"] = [{**table, "days": days(table["days"])} for table in values["tables"]]
    if "notices" in values:
        stored["notices"] = [
            {**notice, "picture": STORED_NAME + picture(notice["picture"])}
            if notice.get("picture") and not picture_digest(notice)
            else notice
            for notice in values["notices"]
        ]
    if "display" in values:
        stored["display"] = _with_each_medium(
            values["display"],
            lambda given: given if digest_named(given) else STORED_NAME + picture(given),
        )
    return stored, blobs


def unpack(name: str, stored: Any, read: ReadBlobs) -> Any:
    """A field's value from its stored form. Pictures and recordings go on being named."""
    if name == "logo":
        return stored and base64.b64encode(read([stored])[stored]).decode()
    if name == "own_times":
        return _days([stored], read)[0] if stored else {}
    if name == "tables":
        days = _days([table["days"] for table in stored], read)
        return [{**table, "days": its_days} for table, its_days in zip(stored, days, strict=True)]
    return stored


def with_pictures(notices: list[dict[str, Any]], read: ReadBlobs) -> list[dict[str, Any]]:
    """The notices with their pictures in base64, as the mosque file has them."""
    pictures = read(picture_digests(notices))
    return [
        {**notice, "picture": base64.b64encode(pictures[digest]).decode()}
        if (digest := picture_digest(notice))
        else notice
        for notice in notices
    ]


def picture_digest(notice: Mapping[str, Any]) -> str:
    """The digest of a notice's stored picture; empty without one."""
    return digest_named(notice.get("picture", ""))


def digest_named(name: str) -> str:
    """The digest in the name of a stored picture or recording; empty for anything else."""
    return name.removeprefix(STORED_NAME) if name.startswith(STORED_NAME) else ""


def with_media(display: Mapping[str, Any], read: ReadBlobs) -> dict[str, Any]:
    """The display's settings with their picture and recordings in base64."""
    blobs = read(media_digests(display))
    return _with_each_medium(
        display, lambda name: base64.b64encode(blobs[digest_named(name)]).decode()
    )


def media_digests(display: Mapping[str, Any]) -> set[str]:
    """The digests of the display's stored picture and recordings."""
    flat = {**display, **display.get("sound", {})}
    return {digest_named(flat[key]) for key in _DISPLAY_MEDIA if key in flat}


def picture_digests(notices: Iterable[Mapping[str, Any]]) -> set[str]:
    return set(filter(None, map(picture_digest, notices)))


def digests_in(versions: Iterable[Mapping[str, Any]], read: ReadBlobs) -> set[str]:
    """Every blob that these stored fields refer to, directly or through an index."""
    pictures, indexes = set(), set()
    for stored in versions:
        pictures |= {stored.get("logo", ""), *picture_digests(stored.get("notices", ()))}
        pictures |= media_digests(stored.get("display", {}))
        indexes |= {stored.get("own_times", ""), *(t["days"] for t in stored.get("tables", ()))}
    months = {month for index in read(indexes - {""}).values() for month in _value(index).values()}
    return (pictures | indexes | months) - {""}


def _with_each_medium(settings: Mapping[str, Any], change: Callable[[str], str]) -> dict[str, Any]:
    changed = {key: change(settings[key]) for key in _DISPLAY_MEDIA if key in settings}
    if "sound" in settings:
        return {**settings, **changed, "sound": _with_each_medium(settings["sound"], change)}
    return {**settings, **changed}


def _days(digests: list[str], read: ReadBlobs) -> list[dict[str, Any]]:
    indexes = {digest: _value(index) for digest, index in read(digests).items()}
    months = read({month for index in indexes.values() for month in index.values()})
    return [
        {
            day: times
            for month in indexes[digest].values()
            for day, times in _value(months[month]).items()
        }
        for digest in digests
    ]


def _value(blob: bytes) -> Any:
    return json.loads(zlib.decompress(blob))

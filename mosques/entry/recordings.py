"""Recordings of the adhan. Each is kept as it came, once it is known to be sound that TVs play."""

import base64
import io
import re

from tinytag import TinyTag, TinyTagException

from engine import InvalidInput
from mosques.bulk import STORED_NAME
from mosques.entry.pictures import MEGABYTE, too_large

# Ten minutes of MP3 at 128 kbit/s. Every screen stores it, and the mosque file carries it.
MAX_RECORDING_BYTES = 10 * MEGABYTE
RECORDING_SECONDS = (1, 600)

NOT_A_RECORDING = "is not an MP3, M4A, Ogg, FLAC or WAV recording"
WRONG_LENGTH = "must last from 1 second to 10 minutes"

# What Chromium decodes. Apple Lossless, Speex and compressed WAV come in the same containers.
_PLAYABLE = re.compile(
    r'audio/(mpeg|flac|mp4; codecs="(mp4a[^"]*|Opus)"|ogg; codecs="(vorbis|opus|flac)"'
    r'|wav; codecs="(1|3|FFFE)")'
)
# An ADTS frame begins almost as an MP3's does, and would be given a wrong length.
_BARE_AAC = re.compile(rb"\xff[\xf0\xf1\xf8\xf9]")


def check_recording(content: bytes) -> None:
    """Raise InvalidInput unless a screen can play it."""
    if len(content) > MAX_RECORDING_BYTES:
        raise InvalidInput("recording", too_large(MAX_RECORDING_BYTES))
    found = _read(content)
    if not (found and found.duration and _PLAYABLE.fullmatch(found.mime_type or "")):
        raise InvalidInput("recording", NOT_A_RECORDING)
    if not RECORDING_SECONDS[0] <= found.duration <= RECORDING_SECONDS[1]:
        raise InvalidInput("recording", WRONG_LENGTH)


def content_type_of(recording: bytes) -> str:
    """Return the media type of a recording that has passed `check_recording`."""
    found = _read(recording)
    return ((found and found.mime_type) or "audio/mpeg").partition(";")[0]


def checked_recording(given: str) -> str:
    """Return a recording in base64, or the name of one that is stored."""
    if not given or given.startswith(STORED_NAME):
        return given
    try:
        content = base64.b64decode(given, validate=True)
    except ValueError:
        raise ValueError("must be a recording in base64") from None
    try:
        check_recording(content)
    except InvalidInput as error:
        raise ValueError(error.problem) from None
    return given


def _read(content: bytes) -> TinyTag | None:
    if _BARE_AAC.match(content):
        return None
    try:
        return TinyTag.get(file_obj=io.BytesIO(content), tags=False)
    except TinyTagException:
        return None

"""Logos and notices' pictures. Each is drawn anew, so that nothing but its pixels is served."""

import base64
import binascii
import io
from collections.abc import Callable

from PIL import ExifTags, Image, ImageOps, JpegImagePlugin

from engine import InvalidInput
from mosques.bulk import STORED_NAME

MEGABYTE = 1024 * 1024

LOGO_SIDE = 384
MAX_LOGO_BYTES = 5 * MEGABYTE
MAX_LOGO_PIXELS = 25_000_000

# What a phone's camera gives is taken, and what is kept fills a full-HD screen.
PICTURE_SIDE = 1920
MAX_PICTURE_BYTES = 20 * MEGABYTE
MAX_PICTURE_PIXELS = 60_000_000
MAX_KEPT_PICTURE_BYTES = 2 * MEGABYTE

NOT_A_PICTURE = "is not a PNG, JPEG, WebP or GIF picture"
_END_OF_JPEG = b"\xff\xd9"


def too_large(max_bytes: int) -> str:
    return f"is larger than {max_bytes // MEGABYTE} MB"


def too_many_pixels(max_pixels: int) -> str:
    return f"has more than {max_pixels // 1_000_000} million pixels"


def encode_logo(upload: bytes) -> bytes:
    """A small PNG. One that we wrote comes out as it went in."""
    png = io.BytesIO()
    _redrawn("logo", upload, LOGO_SIDE, MAX_LOGO_BYTES, MAX_LOGO_PIXELS).save(png, "PNG")
    return png.getvalue()


def encode_picture(upload: bytes) -> bytes:
    """A JPEG without its camera's tags, of which one says where it was taken."""
    drawn = _redrawn("picture", upload, PICTURE_SIDE, MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS)
    # Or a picture would blur a little more each time that its mosque file was loaded.
    if _is_bare_jpeg(upload):
        return upload
    on_white = Image.new("RGB", drawn.size, "white")
    on_white.paste(drawn, mask=drawn)
    for quality in (85, 60, 30):
        jpeg = io.BytesIO()
        on_white.save(jpeg, "JPEG", quality=quality, optimize=True)
        if jpeg.tell() <= MAX_KEPT_PICTURE_BYTES:
            break
    return jpeg.getvalue()


def checked_logo(encoded: str) -> str:
    """A logo from a mosque file, in base64."""
    return encoded and _in_base64(encode_logo, encoded)


def checked_picture(given: str) -> str:
    """A notice's picture, in base64 or as the name of one that is stored."""
    is_new = given and not given.startswith(STORED_NAME)
    return _in_base64(encode_picture, given) if is_new else given


def _in_base64(encode: Callable[[bytes], bytes], encoded: str) -> str:
    try:
        return base64.b64encode(encode(base64.b64decode(encoded, validate=True))).decode()
    except InvalidInput as error:
        raise ValueError(error.problem) from None
    except (binascii.Error, ValueError):
        raise ValueError("must be a picture in base64") from None


def _redrawn(field: str, upload: bytes, side: int, max_bytes: int, max_pixels: int) -> Image.Image:
    """The pixels alone, upright and within a square of `side`."""
    if len(upload) > max_bytes:
        raise InvalidInput(field, too_large(max_bytes))
    try:
        with Image.open(io.BytesIO(upload), formats=["PNG", "JPEG", "WEBP", "GIF"]) as picture:
            if picture.width * picture.height > max_pixels:
                raise Image.DecompressionBombError
            # A JPEG can be decoded at a fraction of its size, and of the memory.
            picture.draft(None, (2 * side, 2 * side))
            pixels = _in_eight_bits(picture).convert("RGBA")
            orientation = picture.getexif().get(ExifTags.Base.Orientation, 1)
    except Image.DecompressionBombError:
        raise InvalidInput(field, too_many_pixels(max_pixels)) from None
    except (OSError, ValueError, SyntaxError):
        raise InvalidInput(field, NOT_A_PICTURE) from None
    pixels.thumbnail((side, side))
    bare = Image.frombytes("RGBA", pixels.size, pixels.tobytes())
    # Turned only now: to turn a picture Pillow rewrites its tags, and trips on damaged ones.
    bare.getexif()[ExifTags.Base.Orientation] = orientation
    return ImageOps.exif_transpose(bare)


def _in_eight_bits(picture: Image.Image) -> Image.Image:
    """The picture with 16-bit greys scaled down, which Pillow would clip to white."""
    return picture.point(lambda grey: grey / 257) if picture.mode == "I;16" else picture


def _is_bare_jpeg(content: bytes) -> bool:
    """Whether it is as we write them: small enough, with no tags and nothing after its end."""
    with Image.open(io.BytesIO(content)) as picture:
        return (
            isinstance(picture, JpegImagePlugin.JpegImageFile)
            and picture.mode == "RGB"
            and max(picture.size) <= PICTURE_SIDE
            and len(content) <= MAX_KEPT_PICTURE_BYTES
            and [name for name, _ in picture.applist] == ["APP0"]
            and content.find(_END_OF_JPEG) == len(content) - len(_END_OF_JPEG)
            and b"Exif\0\0" not in content
        )

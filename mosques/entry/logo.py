"""A mosque's logo: a small PNG of our own encoding, kept in the entry as base64."""

import base64
import binascii
import io

from PIL import ExifTags, Image, ImageOps

from engine import InvalidInput

MAX_BYTES = 5 * 1024 * 1024
MAX_PIXELS = 25_000_000
SIDE = 384

TOO_LARGE = "is larger than 5 MB"
TOO_MANY_PIXELS = "has more than 25 million pixels"
NOT_A_PICTURE = "is not a PNG, JPEG, WebP or GIF picture"


def encode_logo(upload: bytes) -> str:
    """Redraw a picture, so that nothing but its pixels is ever served."""
    if len(upload) > MAX_BYTES:
        raise InvalidInput("logo", TOO_LARGE)
    try:
        with Image.open(io.BytesIO(upload), formats=["PNG", "JPEG", "WEBP", "GIF"]) as picture:
            if picture.width * picture.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            # A JPEG can be decoded at a fraction of its size, and of the memory.
            picture.draft(None, (2 * SIDE, 2 * SIDE))
            logo = _in_eight_bits(picture).convert("RGBA")
            orientation = picture.getexif().get(ExifTags.Base.Orientation, 1)
    except Image.DecompressionBombError:
        raise InvalidInput("logo", TOO_MANY_PIXELS) from None
    except (OSError, ValueError, SyntaxError):
        raise InvalidInput("logo", NOT_A_PICTURE) from None
    logo.thumbnail((SIDE, SIDE))
    bare = Image.frombytes("RGBA", logo.size, logo.tobytes())
    # Turned only now: to turn a picture Pillow rewrites its tags, and trips on damaged ones.
    bare.getexif()[ExifTags.Base.Orientation] = orientation
    png = io.BytesIO()
    ImageOps.exif_transpose(bare).save(png, "PNG")
    return base64.b64encode(png.getvalue()).decode()


def _in_eight_bits(picture: Image.Image) -> Image.Image:
    """Pillow would clip 16-bit greys to white."""
    return picture.point(lambda grey: grey / 257) if picture.mode == "I;16" else picture


def reencode_logo(encoded: str) -> str:
    """A logo from a mosque file. One that we wrote comes out as it went in."""
    try:
        return encoded and encode_logo(base64.b64decode(encoded, validate=True))
    except InvalidInput as error:
        raise ValueError(error.problem) from None
    except (binascii.Error, ValueError):
        raise ValueError("must be a picture in base64") from None

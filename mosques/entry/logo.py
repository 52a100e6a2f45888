"""A mosque's logo: a small PNG of our own encoding, kept in the entry as base64."""

import base64
import binascii
import io

from PIL import Image, ImageOps

from engine import InvalidInput

MOST_BYTES = 5 * 1024 * 1024
MOST_PIXELS = 25_000_000
SIDE = 384


def encode_logo(upload: bytes) -> str:
    """Redraw a picture, so that nothing but its pixels is ever served."""
    if len(upload) > MOST_BYTES:
        raise InvalidInput("logo", "is larger than 5 MB")
    try:
        with Image.open(io.BytesIO(upload), formats=["PNG", "JPEG", "WEBP", "GIF"]) as picture:
            if picture.width * picture.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            logo = ImageOps.exif_transpose(picture).convert("RGBA")
    except Image.DecompressionBombError:
        raise InvalidInput("logo", "has more than 25 million pixels") from None
    except (OSError, ValueError, SyntaxError):
        raise InvalidInput("logo", "is not a PNG, JPEG, WebP or GIF picture") from None
    logo.thumbnail((SIDE, SIDE))
    png = io.BytesIO()
    Image.frombytes("RGBA", logo.size, logo.tobytes()).save(png, "PNG")
    return base64.b64encode(png.getvalue()).decode()


def reencode_logo(encoded: str) -> str:
    """A logo from a mosque file. One that we wrote comes out as it went in."""
    try:
        return encoded and encode_logo(base64.b64decode(encoded, validate=True))
    except InvalidInput as error:
        raise ValueError(error.problem) from None
    except (binascii.Error, ValueError):
        raise ValueError("must be a picture in base64") from None

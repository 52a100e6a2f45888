"""Opening a picture, whichever way up and however large the camera made it."""

import io
from importlib.util import find_spec

from PIL import Image, ImageOps

from timetables.documents import kinds
from timetables.documents.found import Fault, Refused

_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "TIFF", "AVIF")
_ENOUGH_PIXELS = 12_000_000  # for a whole year on one sheet


def open_picture(content: bytes) -> Image.Image:
    """Return the picture in RGB, no larger than recognition can use. Raises Refused."""
    formats = list(_FORMATS)
    if kinds.is_heif(content) and find_spec("pi_heif"):
        import pi_heif

        pi_heif.register_heif_opener(decode_threads=1)
        formats.append("HEIF")
    Image.init()
    Image.MAX_IMAGE_PIXELS = None  # ours is the limit, and is named in the refusal
    picture: Image.Image = Image.open(
        io.BytesIO(content), formats=[each for each in formats if each in Image.OPEN]
    )
    pixels = picture.width * picture.height
    if pixels > kinds.MAX_PIXELS:
        raise Refused(Fault.TOO_MANY_PIXELS)
    if picture.mode.startswith("I"):  # a scanner's 16 bits
        picture = picture.convert("I").point(lambda value: value / 256).convert("L")
    elif picture.mode in ("1", "P"):  # which cannot be made smaller smoothly
        picture = picture.convert("RGBA" if picture.mode == "P" else "L")
    scale = min((_ENOUGH_PIXELS / pixels) ** 0.5, 1)
    picture.thumbnail((picture.width * scale, picture.height * scale), reducing_gap=1)
    picture = ImageOps.exif_transpose(picture)
    if picture.has_transparency_data:
        paper = Image.new("RGBA", picture.size, "white")
        picture = Image.alpha_composite(paper, picture.convert("RGBA"))
    return picture.convert("RGB")

"""The part of the original in which a doubtful cell stands."""

import base64
import io
from collections.abc import Sequence

from PIL import Image, ImageDraw, ImageOps

from timetables.imports.from_documents.sheets import Place
from timetables.imports.results import DoubtfulCell

# In heights of the cell's text: enough to show the days above and below.
_BESIDE, _ABOVE = 1.2, 2.6
_MAX_PIXELS = 360
_MARK = "#e8590c"  # an orange that shows on white, green and blue


def cut_outs(cells: Sequence[DoubtfulCell]) -> dict[str, bytes]:
    """Return a JPEG for each cell's key, with a frame around the cell."""
    found, packed, page = {}, "", Image.Image()
    places = [cell.origin for cell in cells if isinstance(cell.origin, Place)]
    for place in sorted(places, key=lambda place: place.table):
        if place.picture != packed:
            packed = place.picture
            page = Image.open(io.BytesIO(base64.b64decode(packed)), formats=["JPEG"])
        found[place.key] = _cut_out(page, place)
    return found


def _cut_out(page: Image.Image, place: Place) -> bytes:
    cell = place.cell
    size = min(cell.width, cell.height)
    beside, above = size * _BESIDE, size * (_BESIDE if cell.turned else _ABOVE)
    left, top = max(cell.left - beside, 0), max(cell.top - above, 0)
    right, bottom = min(cell.right + beside, page.width), min(cell.bottom + above, page.height)
    picture = page.crop((left, top, max(right, left + 1), max(bottom, top + 1)))
    picture = ImageOps.autocontrast(picture, preserve_tone=True)  # it may lie in a shadow
    gap = size * 0.4
    frame = (
        cell.left - left - gap,
        cell.top - top - gap,
        cell.right - left + gap,
        cell.bottom - top + gap,
    )
    ImageDraw.Draw(picture).rounded_rectangle(frame, gap, outline=_MARK, width=2)
    picture.thumbnail((_MAX_PIXELS, _MAX_PIXELS))
    packed = io.BytesIO()
    picture.save(packed, "JPEG", quality=85)
    return packed.getvalue()

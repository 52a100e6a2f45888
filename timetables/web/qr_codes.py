"""QR codes for pages and screens."""

from functools import lru_cache

import segno


@lru_cache(maxsize=256)
def qr_code_uri(address: str) -> str:
    """Return an address's QR code as a `data:` picture. Making one costs more than a page."""
    return segno.make_qr(address).svg_data_uri(border=3, omitsize=True)

"""Text from bytes in any encoding."""

import codecs
import re

from timetables.imports.cells.date_names import months_in
from timetables.imports.cells.headers import read_header

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1254", "cp1256", "cp1250", "cp1251", "mac_roman", "iso8859_6", "cp850")
_SAMPLE_BYTES = 40_000  # a year's rows, so that every month's name is seen
_MIN_NOUGHTS = 0.2  # of the bytes, in UTF-16 without a mark: each digit has one, so nearly half


def decode(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, "replace")
    sample = content[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) * _MIN_NOUGHTS:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # Statistics mistake one code page for another in a file of digits; known words do not.
        best = max(("utf-8", *_CODE_PAGES), key=lambda page: _recognised(sample, page))
        return content.decode(best, "replace")


def _recognised(sample: bytes, encoding: str) -> tuple[int, int]:
    """Return a score for the encoding: the words that it makes known, then its lack of errors."""
    text = sample.decode(encoding, "replace")
    found = {word for word in re.findall(r"[^\W\d_]{2,20}", text) if not word.isascii()}
    known = sum(read_header(word).all_known or bool(months_in(word)) for word in found)
    return known, -text.count("\ufffd")

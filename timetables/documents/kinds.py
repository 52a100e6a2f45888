"""Which kind of document a file is, by its content, and how much of one is read."""

from enum import StrEnum, auto

MEGABYTE = 1024 * 1024

MAX_BYTES = 45 * MEGABYTE  # in one upload: a photo of 50 megapixels has up to 25
MAX_PAGES = 60  # a page for each week
MAX_SCANNED_PAGES = 30  # two for each month, with covers
MAX_PIXELS = 120_000_000  # some phones' cameras give 108 million
MAX_LETTERS = 60_000  # on one page: a whole year on one sheet has 25,000
MAX_UNPACKED_BYTES = 100 * MEGABYTE

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*")
_PICTURE_BRANDS = (b"heic", b"heix", b"hevc", b"mif1", b"msf1", b"avif")
_PDF_MARK_WITHIN = 1024  # the standard lets other bytes come first


class Kind(StrEnum):
    PDF = auto()
    WORD = auto()
    PICTURE = auto()


def kind_of(content: bytes) -> Kind | None:
    """Return None for anything else, such as a spreadsheet."""
    if content.startswith(b"PK\x03\x04"):
        is_word = b"word/document" in content and b"xl/workbook" not in content
        return Kind.WORD if is_word else None
    if content.startswith(_PICTURES) or content[8:15] == b"WEBPVP8" or is_heif(content):
        return Kind.PICTURE
    return Kind.PDF if b"%PDF-" in content[:_PDF_MARK_WITHIN] else None


def is_heif(content: bytes) -> bool:
    """Tell whether this is a picture in the container that iPhones use."""
    return content[4:8] == b"ftyp" and content[8:12] in _PICTURE_BRANDS

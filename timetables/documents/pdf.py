"""The words on a PDF's pages, and the pages as pictures."""

import ctypes
import math
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import pypdfium2
from PIL import Image
from pypdfium2 import raw

from timetables.documents import kinds
from timetables.documents.found import Fault, Refused, Word
from timetables.documents.words import runs_right_to_left, words_of_letters

PAGE_PIXELS = 2000  # along the longer side; the words' boxes are in these too
_MAX_SCAN_PIXELS = 3200
_SCAN_SHARE = 0.15  # of the page: a smaller picture is a logo
_WHOLE_PAGE = 0.9
# In heights of the font.
_NARROWEST_SPACE, _WIDEST_KERNING = 0.08, 0.45
_SLANT = 0.2  # of a quarter turn: text that is further from level is a watermark or a stamp
_LOOK = 0.5  # the scale at which a page is drawn to see which words show
_FAINTEST_INK = 10  # of 255 shades
_LINE_POINTS = 12
_ALEFS = "اأإآ"

Box = tuple[float, float, float, float]  # left, top, right, bottom


class Letter(NamedTuple):
    text: str
    ink: Box
    room: Box  # its advance, and the font's whole height
    turns: int  # quarter turns against the clock
    after_space: bool


def open_pdf(content: bytes) -> pypdfium2.PdfDocument:
    try:
        document = pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise Refused(Fault.LOCKED if is_locked else Fault.DAMAGED) from None
    if len(document) > kinds.MAX_PAGES:
        raise Refused(Fault.TOO_MANY_PAGES)
    return document


def words_on(page: pypdfium2.PdfPage) -> list[Word]:
    """Return the page's visible words, and turn the page so that most digits are upright."""
    letters = _without_dots(list(_letters(page)))
    usual = Counter(letter.turns for letter in letters if letter.text.isdigit()).most_common(1)
    if not usual:
        return []
    turns = usual[0][0]
    page.set_rotation(90 * turns)
    left, bottom, right, top = page.get_bbox()
    scale = PAGE_PIXELS / max(right - left, top - bottom)
    corner = _turned((left, -top, right, -bottom), turns)

    def placed(word: Word, own_turns: int) -> Word:
        box = _turned((word.left, word.top, word.right, word.bottom), turns - own_turns)
        x0, y0, x1, y1 = ((value - corner[at % 2]) * scale for at, value in enumerate(box))
        return Word(word.text, x0, y0, x1, y1, turned=(turns - own_turns) % 2 == 1)

    words = [placed(word, run[0].turns) for run in _runs(letters) for word in _spelt(run)]
    width, height = (corner[2] - corner[0]) * scale, (corner[3] - corner[1]) * scale
    return _without_shadows([word for word in words if 0 < word.x < width and 0 < word.y < height])


def visible(words: list[Word], page: pypdfium2.PdfPage) -> list[Word]:
    """Return the words but for those in the colour of the paper, or under a blank patch."""
    scale = PAGE_PIXELS * _LOOK / max(page.get_size())
    grey = page.render(scale=scale, grayscale=True).to_numpy()

    def shows(word: Word) -> bool:
        left, top, right, bottom = (max(round(side * _LOOK), 0) for side in word[1:5])
        box = grey[top:bottom, left:right]
        return min(box.shape[:2]) < 3 or box.max() - box.min() > _FAINTEST_INK

    shown = list(filter(shows, words))
    return shown if len(shown) * 2 > len(words) else words  # or else a font is missing


def picture_of(page: pypdfium2.PdfPage, pixels: int = PAGE_PIXELS) -> Image.Image:
    return page.render(scale=pixels / max(page.get_size())).to_pil().convert("RGB")


def scan_of(page: pypdfium2.PdfPage) -> Image.Image:
    """Return the page to be recognised. A photo that was stretched onto it regains its shape."""
    picture = picture_of(page, _MAX_SCAN_PIXELS)
    scans = [each for each in _pictures(page, _SCAN_SHARE) if not each.level]
    if len(scans) != 1:
        return picture
    (columns, rows), matrix = scans[0].get_px_size(), scans[0].get_matrix()
    stretch = (math.hypot(matrix.a, matrix.b) / columns) / (math.hypot(matrix.c, matrix.d) / rows)
    if (abs(matrix.b) > abs(matrix.a)) != (page.get_rotation() in (90, 270)):
        stretch = 1 / stretch
    if not 1.1 < max(stretch, 1 / stretch) < 3:  # beyond that it is a background
        return picture
    width, height = picture.width / max(stretch, 1), picture.height * min(stretch, 1)
    return picture.resize((round(width), round(height)), Image.Resampling.LANCZOS)


def has_scan(page: pypdfium2.PdfPage) -> bool:
    return bool(_pictures(page, _SCAN_SHARE))


def _pictures(page: pypdfium2.PdfPage, share: float) -> list[pypdfium2.PdfImage]:
    return [each for each in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]) if _share(each) > share]


def _share(picture: pypdfium2.PdfImage) -> float:
    left, bottom, right, top = picture.get_bounds()
    return (right - left) * (top - bottom) / math.prod(picture.page.get_size())


def _is_covered(page: pypdfium2.PdfPage) -> bool:
    """Tell whether a scan is painted last, over a scanner's guesses at its text."""
    count = raw.FPDFPage_CountObjects(page)
    last = pypdfium2.PdfObject(raw.FPDFPage_GetObject(page, count - 1), page) if count else None
    return (
        isinstance(last, pypdfium2.PdfImage)
        and _share(last) > _WHOLE_PAGE
        and "DCTDecode" in last.get_filters()
        and not raw.FPDFPageObj_HasTransparency(last)
    )


def _letters(page: pypdfium2.PdfPage) -> Iterator[Letter]:
    """Yield the letters that are painted. A scanner's hidden text is never taken on trust."""
    text = page.get_textpage()
    count = text.count_chars()
    if count > kinds.MAX_LETTERS:
        raise Refused(Fault.TOO_INTRICATE)
    matrix, after_space = raw.FS_MATRIX(), False
    for at in range(0 if _is_covered(page) else count):
        code = raw.FPDFText_GetUnicode(text, at)
        letter = "-" if code == 2 else chr(code) if code < 0x110000 else " "  # 2 ends a line
        if letter.isspace() or not letter.isprintable():
            after_space = True
            continue
        mode = raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(text, at))
        if mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            continue
        raw.FPDFText_GetMatrix(text, at, ctypes.byref(matrix))
        angle = math.atan2(matrix.b, matrix.a) / (math.pi / 2)
        if abs(angle - round(angle)) > _SLANT:
            continue
        turns = round(angle) % 4
        ink, room = (
            _turned((left, -top, right, -bottom), turns)
            for left, bottom, right, top in (text.get_charbox(at), text.get_charbox(at, loose=True))
        )
        yield Letter(letter, ink, room, turns, after_space)
        after_space = False


def _without_dots(letters: list[Letter]) -> list[Letter]:
    """Return the letters without the Arabic dots that some fonts draw, and name, as a second."""

    def is_dot_of(dot: Letter, body: Letter) -> bool:
        (left, top, right, bottom), ink = dot.ink, body.ink
        is_smaller = 2 * (right - left) * (bottom - top) < (ink[2] - ink[0]) * (ink[3] - ink[1])
        is_near = max(ink[1] - bottom, top - ink[3]) < (ink[3] - ink[1]) / 2
        return is_smaller and is_near and body.room[0] < (left + right) / 2 < body.room[2]

    def near(letter: Letter, step: int = 0) -> tuple[str, int]:
        return letter.text, round(letter.room[3] / _LINE_POINTS) + step

    bodies = defaultdict(list)
    for letter in letters:
        if runs_right_to_left(letter.text):
            bodies[near(letter)].append(letter)
    return [
        letter
        for letter in letters
        if near(letter) not in bodies
        or not any(is_dot_of(letter, b) for step in (-1, 0, 1) for b in bodies[near(letter, step)])
    ]


def _turned(box: Box, turns: int) -> Box:
    """Return the box after quarter turns with the clock, about the origin."""
    left, top, right, bottom = box
    for _ in range(turns % 4):
        left, top, right, bottom = -bottom, left, -top, right
    return left, top, right, bottom


def _runs(letters: list[Letter]) -> Iterator[list[Letter]]:
    """Yield the letters of each word, which follow each other in the file and touch on the page."""
    run: list[Letter] = []
    for letter in letters:
        if run and not _touches(run, letter):
            yield run
            run = []
        run.append(letter)
    yield run


def _touches(run: list[Letter], letter: Letter) -> bool:
    last = run[-1]
    height = max(last.room[3] - last.room[1], letter.room[3] - letter.room[1])
    near = run[-8:]  # digits run the other way inside an Arabic word
    gap = min(max(letter.room[0] - each.room[2], each.room[0] - letter.room[2]) for each in near)
    is_level = abs(letter.room[3] - last.room[3]) < height / 2 and letter.turns == last.turns
    is_over = letter.after_space and gap < -height * _WIDEST_KERNING / 2
    widest = _NARROWEST_SPACE if letter.after_space else _WIDEST_KERNING
    return is_level and not is_over and gap < height * widest


def _spelt(run: list[Letter]) -> list[Word]:
    letters = [
        Word(each.text, each.room[0], each.ink[1], each.room[2], each.ink[3]) for each in run
    ]
    if runs_right_to_left("".join(letter.text for letter in letters)):
        letters = _from_the_right(letters)
    return [
        word._replace(text=unicodedata.normalize("NFKC", word.text.replace("″", '"')))
        for word in words_of_letters(letters)
    ]


def _from_the_right(letters: list[Word]) -> list[Word]:
    """Return Arabic letters as they are read. Files hold them in either order.

    The two letters of the ligature lam-alef share one place, and numbers run from the left.
    """
    ordered = sorted(letters, key=lambda letter: (-round(letter.x, 1), letter.text in _ALEFS))
    start = 0
    for at, letter in enumerate([*ordered, Word("ا")]):
        if runs_right_to_left(letter.text):
            ordered[start:at] = ordered[start:at][::-1]
            start = at + 1
    return ordered


def _without_shadows(words: list[Word]) -> list[Word]:
    """Return each word once, where it is printed twice to look bold or to cast a shadow."""
    kept: dict[str, list[Word]] = {}
    for word in words:
        alike = kept.setdefault(word.text, [])
        reach = min(word.width, word.height) / 3
        if not any(abs(word.x - o.x) < reach and abs(word.y - o.y) < reach for o in alike[-400:]):
            alike.append(word)
    return [word for alike in kept.values() for word in alike]

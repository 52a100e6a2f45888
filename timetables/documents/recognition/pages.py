"""From a picture to its tables: straighten it, read its words, then read each cell again."""

import re
from collections.abc import Callable
from itertools import groupby

import cv2
import numpy as np
from PIL import Image

from timetables.documents.found import Word
from timetables.documents.grid import Grid
from timetables.documents.grids import find_grids
from timetables.documents.recognition.cells import read_cells_again
from timetables.documents.recognition.networks import Letter, Pixels, find_text, read_strip
from timetables.documents.recognition.straightening import straightened
from timetables.documents.words import words_of_letters

_SECOND_LOOK = 0.65  # the scale at which the finder best tells close cells apart
_MAX_LOOKED_PIXELS = 3_000_000
_MAX_WORDS = 6000  # a year on one sheet has 5,000
_UNCLIP = 1.5  # how far text reaches beyond its core, as the finder was trained
_DIGIT_SHARE = 0.58  # of a strip's height
_LEGIBLE = 0.6  # the mean certainty under which a word is taken for an ornament or another script
_ONE_TIME = re.compile(r"\d\d?[:.]\d\d")
# The share of the work that is done after each step.
_STRAIGHT, _FOUND, _READ = 0.15, 0.25, 0.65


def recognise(
    picture: Image.Image, report: Callable[[float], None]
) -> tuple[list[Grid], Image.Image]:
    """Return the tables, and the straightened picture on which their boxes lie."""
    straight = straightened(np.asarray(picture))
    if straight is None:
        return [], picture
    report(_STRAIGHT)
    scale = min(_SECOND_LOOK, (_MAX_LOOKED_PIXELS / straight[..., 0].size) ** 0.5)
    outlines = find_text(straight, scale)[:_MAX_WORDS]
    words: list[Word] = []
    for done, outline in enumerate(outlines):
        words += _words_in(straight, _box(outline, straight))
        report(_FOUND + (_READ - _FOUND) * done / len(outlines))
    grids = find_grids(words)
    for done, grid in enumerate(grids):
        for share in read_cells_again(grid, straight):
            report(_READ + (1 - _READ) * (done + share) / len(grids))
    return grids, Image.fromarray(straight)


def _box(outline: Pixels, picture: Pixels) -> tuple[int, int, int, int]:
    low, high = outline.min(axis=0), outline.max(axis=0)
    width, height = high - low + 1
    reach = width * height * _UNCLIP / (2 * (width + height))
    left, top = np.maximum(low - reach, 0).round().astype(int).tolist()
    right, bottom = np.minimum(high + reach, picture.shape[1::-1]).round().astype(int).tolist()
    return left, top, right, bottom


def _words_in(picture: Pixels, box: tuple[int, int, int, int]) -> list[Word]:
    left, top, right, bottom = box
    strip = picture[top:bottom, left:right]
    letters = read_strip(strip)
    if bottom - top > 1.5 * (right - left):
        upwards = read_strip(cv2.rotate(strip, cv2.ROTATE_90_CLOCKWISE))
        downwards = read_strip(cv2.rotate(strip, cv2.ROTATE_90_COUNTERCLOCKWISE))
        turned = max(upwards, downwards, key=_weight)
        if _weight(turned) > max(_weight(letters), 2):
            return _turned_words(turned, box, turned is upwards)
    middle, half = (top + bottom) / 2, (bottom - top) * _DIGIT_SHARE / 2
    words = []
    for is_space, run in groupby(_with_spaces(letters), lambda letter: letter.text == " "):
        spelt = list(run)
        if is_space or np.mean([letter.certainty for letter in spelt]) < _LEGIBLE:
            continue
        placed = [
            Word(
                letter.text,
                left + letter.place * (right - left) - half * 0.75,
                middle - half,
                left + letter.place * (right - left) + half * 0.75,
                middle + half,
                letter.certainty if letter.text.isalnum() else 1.0,
            )
            for letter in spelt
        ]
        words += words_of_letters(placed)
    return words


def _turned_words(
    letters: list[Letter], box: tuple[int, int, int, int], upwards: bool
) -> list[Word]:
    """Return text that is on its side as one word, or each of several merged cells' times."""
    left, top, right, bottom = box
    text = "".join(letter.text for letter in letters)
    times = list(_ONE_TIME.finditer(text))
    if len(times) < 2:
        return [Word(text.strip(), *box, certainty=_certainty(letters), turned=True)]
    words, reach = [], (right - left) * 0.4
    for time in times:
        own = letters[time.start() : time.end()]
        shares = [1 - each.place if upwards else each.place for each in own]
        first, last = (top + end(shares) * (bottom - top) for end in (min, max))
        words.append(Word(time[0], left, first - reach, right, last + reach, _certainty(own), True))
    return words


def _with_spaces(letters: list[Letter]) -> list[Letter]:
    """Return the letters with a space in each wide gap, where the reader has left it out."""
    gaps = np.diff([letter.place for letter in letters])
    spaced = letters[:1]
    for gap, letter in zip(gaps, letters[1:], strict=True):
        is_wide = len(gaps) > 4 and gap > 2.6 * np.median(gaps)
        spaced += [Letter(" ", letter.place, 1), letter] if is_wide else [letter]
    return spaced


def _weight(letters: list[Letter]) -> float:
    """Return how much was read. A time counts for more, as 6 and 9 read well either way up."""
    is_time = bool(_ONE_TIME.match("".join(letter.text for letter in letters)))
    return is_time + sum(letter.certainty**4 for letter in letters if letter.text.isalnum())


def _certainty(letters: list[Letter]) -> float:
    return min((letter.certainty for letter in letters if letter.text.isalnum()), default=0)

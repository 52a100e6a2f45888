"""Undoing a photo's turn, tilt, perspective and curl, by how its words line up."""

import cv2
import numpy as np
from numpy.typing import NDArray

from timetables.documents.recognition.networks import Pixels, find_text, read_strip

Floats = NDArray[np.float64]

_FIRST_LOOK = 1280  # pixels along the longer side
_THINNEST_CORE = 4.5  # pixels: smaller print needs a closer look
_MIN_WORDS, _MAX_WORDS = 8, 2000
_CORE_PIXELS = 16  # how thick a word's core is to be in the straight picture
_MAX_PIXELS = 9_000_000
_SAMPLE = 16  # words that are read to tell which way is up
# How far from the words' own angle a row and a column may run, and how fast they may converge.
_ROW_SLOPE, _COLUMN_SLOPE, _CONVERGENCE = 0.12, 0.25, 0.25
_MIN_LINKS = 40  # between neighbours in a row, to tell a curl by


def straightened(picture: Pixels) -> Pixels | None:
    """Return the part that has text, with level rows and upright columns; None without text."""
    scale = _FIRST_LOOK / max(picture.shape[:2])
    outlines = find_text(picture, scale)
    if outlines and np.median(_measured(outlines)[2]) * scale < _THINNEST_CORE:
        outlines = find_text(picture, scale * 1.7)
    outlines = outlines[:: len(outlines) // _MAX_WORDS + 1]
    if len(outlines) < _MIN_WORDS:
        return None
    centres, lengths, thicknesses, angles = _measured(outlines)
    # Angles are doubled, as a word lies the same way after half a turn.
    weights = np.clip(lengths / thicknesses - 1, 0, 4)
    angle = np.angle((weights * np.exp(2j * angles)).sum()) / 2
    off = (angles - angle + np.pi / 2) % np.pi - np.pi / 2
    is_level = (np.abs(off) < np.pi / 6) & (weights > 0.3)
    if is_level.sum() < _MIN_WORDS:
        return None
    angle += np.median(off[is_level])
    thickness = float(np.median(thicknesses[is_level]))
    if _is_upside_down(picture, centres[is_level], lengths[is_level], thickness, angle):
        angle += np.pi

    middle = np.median(centres, axis=0)
    reach = float(np.abs(centres - middle).max())
    cos, sin = np.cos(angle) / reach, np.sin(angle) / reach
    turn = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    turn[:2, 2] = -turn[:2, :2] @ middle
    core = thickness / reach
    flatten = _perspective(_mapped(turn, centres), core) @ turn
    curl = _curl(_mapped(flatten, centres), core)
    corners = _mapped(flatten, np.concatenate(outlines, dtype=np.float64))
    return _redrawn(picture, flatten, curl, corners, core, thickness)


def _measured(outlines: list[NDArray[np.float32]]) -> tuple[Floats, Floats, Floats, Floats]:
    """Return the words' centres, lengths, thicknesses and angles."""
    boxes = np.array([cv2.boxPoints(cv2.minAreaRect(outline)) for outline in outlines], float)
    one, other = ((boxes[:, at + 1] - boxes[:, at]) @ np.array([1, 1j]) for at in (0, 1))
    along = np.where(np.abs(one) > np.abs(other), one, other)
    across = np.maximum(np.minimum(np.abs(one), np.abs(other)), 1)
    return boxes.mean(axis=1), np.abs(along), across, np.angle(along)


def _is_upside_down(
    picture: Pixels, centres: Floats, lengths: Floats, thickness: float, angle: float
) -> bool:
    """Tell by reading some words both ways. The reader is surer of upright ones."""
    lead = 0.0
    for at in np.linspace(0, len(centres) - 1, _SAMPLE).astype(int):
        size = np.array([min(lengths[at], 12 * thickness) + 2 * thickness, 2.6 * thickness])
        matrix = cv2.getRotationMatrix2D(tuple(centres[at]), np.degrees(angle), 1)
        matrix[:, 2] += size / 2 - centres[at]
        strip = cv2.warpAffine(picture, matrix, tuple(size.astype(int).tolist()))
        for sign, way in ((1, strip), (-1, cv2.rotate(strip, cv2.ROTATE_180))):
            lead += sign * sum(each.certainty**4 for each in read_strip(way) if each.text.isalnum())
    return lead < 0


def _perspective(points: Floats, core: float) -> Floats:
    """Return the homography under which the points fall most sharply into rows and columns."""
    x, y = points.T
    a, p = _sharpest(x, y, core / 2, _ROW_SLOPE)
    b, q = _sharpest(y, x, core, _COLUMN_SLOPE)
    # It sends the points where the rows meet, and the columns, to infinity.
    return np.linalg.inv(np.array([[1, -b, 0], [-a, 1, 0], [-p, -q, 1]]))


def _sharpest(along: Floats, across: Floats, blur: float, most_slope: float) -> tuple[float, float]:
    """Return the slope and the convergence of the lines on which most pairs of points lie."""
    best, spread = np.zeros(2), np.array([most_slope, _CONVERGENCE])
    for steps, width in ((51, 2 * blur), (15, blur), (9, blur)):
        grid = np.stack(np.meshgrid(*[np.linspace(-1, 1, steps)] * 2), axis=-1).reshape(-1, 2)
        tries = best + grid * spread
        places = (across + tries[:, :1] * along) / (1 + tries[:, 1:] * along)
        places = np.sort(places, axis=1)
        near = sum(
            np.exp(-(((places[:, step:] - places[:, :-step]) / width) ** 2)).sum(axis=1)
            for step in range(1, min(len(along), 16))
        )
        best, spread = tries[np.argmax(near)], spread * 4 / (steps - 1)
    return float(best[0]), float(best[1])


def _curl(points: Floats, core: float) -> Floats:
    """Return the weights of `_bends` that say how far each point lies below its row."""
    dx, dy = (points[None, :, axis] - points[:, None, axis] for axis in (0, 1))
    distance = np.where((dx > core) & (np.abs(dy) < 1.1 * core), dx, np.inf)
    left = np.flatnonzero(np.isfinite(distance.min(axis=1)))
    right = distance.argmin(axis=1)[left]
    bends = _bends(*points.T)
    terms, drops = bends[right] - bends[left], dy[left, right]
    weights, trust = np.zeros(bends.shape[1]), np.ones(len(left))
    for _ in range(4 if len(left) >= _MIN_LINKS else 0):
        weighed = terms.T * trust
        weights = np.linalg.solve(weighed @ terms + 0.01 * np.eye(len(weights)), weighed @ drops)
        trust = 1 / (1 + ((terms @ weights - drops) / (core / 4)) ** 2)
    return weights


def _bends(x: Floats, y: Floats) -> Floats:
    return np.stack([x**i * y**j for i in (1, 2, 3) for j in (0, 1, 2)], axis=-1)


def _redrawn(
    picture: Pixels, flatten: Floats, curl: Floats, corners: Floats, core: float, thickness: float
) -> Pixels:
    low, high = np.clip([corners.min(axis=0) - 5 * core, corners.max(axis=0) + 5 * core], -2, 2)
    scale = min(_CORE_PIXELS / core, (_MAX_PIXELS / np.prod(high - low)) ** 0.5)
    width, height = ((high - low) * scale).astype(int).tolist()
    # The map is smooth, so a coarse one is enough. Its points are the middles of its cells.
    middles = (np.arange(128) + 0.5) / 128
    x, y = np.meshgrid(*(low[axis] + middles * (high - low)[axis] for axis in (0, 1)))
    flat = np.stack([x, y + _bends(x, y) @ curl], axis=-1)
    back = np.linalg.inv(flatten).astype(np.float64)
    source = _mapped(back, flat.reshape(-1, 2)).reshape(flat.shape)
    if (shrink := thickness / (core * scale)) > 1.5:
        picture = cv2.GaussianBlur(picture, (0, 0), shrink / 3)
    fine = cv2.resize(source.astype(np.float32), (width, height))
    return cv2.remap(
        picture, fine[..., 0], fine[..., 1], cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE
    )


def _mapped(matrix: Floats, points: Floats) -> Floats:
    moved = points @ matrix[:, :2].T + matrix[:, 2]
    return moved[:, :2] / moved[:, 2:]

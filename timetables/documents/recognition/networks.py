"""The two neural networks: one finds text, and one reads a strip of it.

They are PaddleOCR's, from the wheel of rapidocr. They are run directly, because rapidocr itself
tells neither where each letter stands nor how sure of it the network is, and may download models.
"""

import os
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # read as onnxruntime loads
import onnxruntime

Pixels = NDArray[Any]

_FINDER, _READER = "PP-OCRv6_det_small.onnx", "PP-OCRv6_rec_small.onnx"
_FINDER_STRIDE = 32
_STRIP_HEIGHT, _READER_STRIDE, _MAX_STRIP_WIDTH = 48, 8, 1600
_IS_TEXT, _IS_WORD = 0.3, 0.5  # the finder's belief in a point, and its mean over a word
_LAST_OF_OUR_LETTERS = 0x2100  # beyond are symbols and Chinese, for which blots are mistaken

cv2.setNumThreads(1)


class Letter(NamedTuple):
    text: str
    place: float  # of its middle, from 0 to 1 along the strip
    certainty: float


def find_text(picture: Pixels, scale: float) -> list[NDArray[np.float32]]:
    """Return the outline of the core of each run of text, looking at the picture at this scale."""
    size = np.array(picture.shape[1::-1])
    seen = np.maximum(np.round(size * scale / _FINDER_STRIDE), 1).astype(int) * _FINDER_STRIDE
    belief = _run(_FINDER, resized(picture, *seen))[0]
    is_text = (belief > _IS_TEXT).astype(np.uint8)
    outlines = []
    for outline in cv2.findContours(is_text, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        x, y, width, height = cv2.boundingRect(outline)
        inside = belief[y : y + height, x : x + width]
        if min(width, height) > 2 and inside[inside > _IS_TEXT].mean() > _IS_WORD:
            outlines.append(((outline[:, 0] + 0.5) * size / seen).astype(np.float32))
    return outlines


def read_strip(strip: Pixels, stretch: float = 1) -> list[Letter]:
    """Return the letters of one line of text, spaces too."""
    if not strip.size:
        return []
    steps = round(strip.shape[1] / strip.shape[0] * stretch * _STRIP_HEIGHT / _READER_STRIDE)
    width = int(np.clip(steps * _READER_STRIDE, 2 * _READER_STRIDE, _MAX_STRIP_WIDTH))
    codes, letters = _alphabet()
    chances = _run(_READER, resized(strip, width, _STRIP_HEIGHT))[:, codes]
    best, found = chances.argmax(axis=1), []
    # A letter lasts for one step or more, and the first code parts it from the next.
    starts = np.flatnonzero(np.diff(best, prepend=-1))
    for start, end in zip(starts, [*starts[1:], len(best)], strict=True):
        if best[start]:
            certainty = float(chances[start:end, best[start]].max())
            found.append(Letter(letters[best[start]], (start + end) / 2 / len(best), certainty))
    return found


def resized(picture: Pixels, width: int, height: int) -> Pixels:
    method = cv2.INTER_AREA if height < picture.shape[0] else cv2.INTER_CUBIC
    return cv2.resize(picture, (int(width), int(height)), interpolation=method)


def _run(network: str, picture: Pixels) -> NDArray[np.float32]:
    planes = picture[..., ::-1].transpose(2, 0, 1)[None].astype(np.float32) / 127.5 - 1
    return _session(network).run(None, {"x": planes})[0][0]


@cache
def _alphabet() -> tuple[NDArray[np.intp], Sequence[str]]:
    """Return the reader's codes that a timetable can hold, and their letters."""
    known = _session(_READER).get_modelmeta().custom_metadata_map["character"].split("\n")
    letters = ["", *filter(None, known), " "]
    codes = [
        code
        for code, letter in enumerate(letters)
        if not letter or ord(letter[0]) < _LAST_OF_OUR_LETTERS or letter == "："
    ]
    return np.array(codes), [letters[code].replace("：", ":") for code in codes]


@cache
def _session(network: str) -> Any:
    package = find_spec("rapidocr")
    path = Path((package and package.origin) or "").parent / "models" / network
    if not path.exists():
        raise ImportError(f"The installed rapidocr lacks {network}.")
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_cpu_mem_arena = False
    return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])

"""From letters to words, times, phrases and lines, by where they stand."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import pairwise

from timetables.documents.found import Word

_CLOCK = r"\d\d? ?[:.,;h٫∶] ?\d\d"
_HALF = r"[ap]\.? ?m\.?|[apصم]"
_TIME = re.compile(rf"[*(]?(?:[صم] ?)?{_CLOCK}(?::\d\d)?(?: ?(?:{_HALF}|h))?[*)]*", re.IGNORECASE)
_TIME_IN_A_RUN = re.compile(r"\d\d?[:.]\d\d(?:[ap]m)?", re.IGNORECASE)
_TIME_SO_FAR = re.compile(rf"\d\d? ?[:h]|{_CLOCK}(?: ?(?:{_HALF}))?", re.IGNORECASE)

_MAX_HOURS = 9  # that one prayer passes through in a year

# In heights of a digit. A space is about 0.4, and 0.85 in a typewriter's font.
_TOUCHING = 0.15
_SPACE = 0.65
_GAP_IN_A_TIME = 1.3
_SAME_LINE = 0.55


def is_time(text: str) -> bool:
    return bool(_TIME.fullmatch(text))


def is_number(text: str) -> bool:
    """Tell whether this is a number of one or two digits, such as a day or a minute."""
    return len(digits := text.strip(".:")) <= 2 and digits.isdecimal()


def is_bare_time(text: str) -> bool:
    """Tell whether this may be a time without a colon, such as 0530."""
    return len(text) in (3, 4) and text.isdecimal() and int(text) % 100 < 60


def are_times(texts: Iterable[str]) -> bool:
    """Tell whether a column's figures are mostly times, and not dates such as 01.03."""
    figures = [text for text in texts if any(map(str.isdigit, text))]
    times = list(filter(is_time, figures))
    hours = {re.split(r"\D", text)[0] for text in times}
    return len(times) > len(figures) / 2 and len(hours) <= _MAX_HOURS


def runs_right_to_left(text: str) -> bool:
    return not text.isascii() and any(unicodedata.bidirectional(c) in ("R", "AL") for c in text)


def joined(words: Sequence[Word], between: str = " ") -> Word:
    """Return one word for several, which are in the order of reading."""
    if len(words) == 1:
        return words[0]
    known = [word.certainty for word in words if word.certainty is not None]
    return Word(
        between.join(word.text for word in words),
        min(word.left for word in words),
        min(word.top for word in words),
        max(word.right for word in words),
        max(word.bottom for word in words),
        min(known, default=None),
        all(word.turned for word in words),
    )


def phrase_of(words: Iterable[Word]) -> Word:
    """Return the words of one cell or line as one, in the order in which its script is read."""
    words = list(words)
    if len(words) == 1:
        return words[0]
    backwards = any(runs_right_to_left(word.text) for word in words)
    lines = lines_of(words, max(word.height for word in words) * 1.5)
    return joined([word for line in lines for word in (line[::-1] if backwards else line)])


def words_of_letters(letters: Sequence[Word]) -> list[Word]:
    """Return the word that these letters spell, or each time where several run together."""
    text = "".join(letter.text for letter in letters)
    times = list(_TIME_IN_A_RUN.finditer(text))
    if len(times) > 1 and len(letters) == len(text) == sum(len(time[0]) for time in times):
        return [joined(letters[time.start() : time.end()], "") for time in times]
    return [joined(letters, "")] if letters else []


def lines_of(words: Iterable[Word], size: float) -> list[list[Word]]:
    """Return lines from the top, each from the left. `size` is the height of a digit."""
    lines: list[list[Word]] = []
    total = 0.0
    for word in sorted(words, key=lambda word: word.y):
        if lines and word.y - total / len(lines[-1]) < size * _SAME_LINE:
            lines[-1].append(word)
            total += word.y
        else:
            lines.append([word])
            total = word.y
    return [sorted(line, key=lambda word: word.x) for line in lines]


def with_whole_times(line: Sequence[Word], size: float) -> list[Word]:
    """Return a line's words with `5`, `:`, `21` and `AM` as one, like a word's halves."""
    whole: list[Word] = []
    for word in line:
        is_near = whole and word.left - whole[-1].right < size * _GAP_IN_A_TIME
        if is_near and _is_one_word(whole[-1], word, size):
            backwards = runs_right_to_left(whole[-1].text) and runs_right_to_left(word.text)
            whole[-1] = joined([word, whole[-1]] if backwards else [whole[-1], word], "")
        else:
            whole.append(word)
    return whole


def _is_one_word(left: Word, right: Word, size: float) -> bool:
    if runs_right_to_left(left.text) and runs_right_to_left(right.text):
        return abs(right.left - left.right) < size * _TOUCHING
    if left.text[-1].isdigit() and right.text[0].isdigit():  # a day's number before a time
        return False
    is_full_stop = left.text[-1] == "." and right.left - left.right > size * _TOUCHING
    return not is_full_stop and bool(_TIME_SO_FAR.fullmatch(left.text + right.text))


def runs_of(line: Sequence[Word], size: float) -> list[list[Word]]:
    """Return a line's words in the groups that only spaces part."""
    runs = [[word] for word in line[:1]]
    for before, word in pairwise(line):
        if word.left - before.right < size * _SPACE and not (word.turned or before.turned):
            runs[-1].append(word)
        else:
            runs.append([word])
    return runs

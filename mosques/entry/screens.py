"""A mosque's named screens, and the texts of remembrance that it has entered for them."""

from enum import StrEnum, auto
from typing import Annotated

from pydantic import Field

from mosques.entry.display import Display, Layout, Rotation, Sound
from mosques.entry.ids import Id
from mosques.entry.values import Flag, Line, Part, Text
from mosques.languages import Language
from mosques.models import Mosque

MAX_SCREENS = 20
MAX_NAME_LENGTH = 60
MAX_OWN_TEXTS = 50
MAX_TEXT_LENGTH, MAX_MEANING_LENGTH, MAX_SOURCE_LENGTH = 600, 400, 80


class Screen(Part):
    """One place where a TV hangs. What it leaves out is as the mosque's `display` has it."""

    id: Id | None = None
    name: Annotated[Line, Field(min_length=1, max_length=MAX_NAME_LENGTH)]
    layout: Layout | None = None
    language: Language | None = None
    rotation: Rotation | None = None
    dark_overnight: Flag | None = None
    sound: Flag = True


class Occasion(StrEnum):
    AFTER_ADHAN = auto()
    AFTER_PRAYER = auto()
    BETWEEN = auto()


class OwnText(Part):
    """A supplication, verse or hadith as the mosque words it."""

    id: Id | None = None
    text: Annotated[Text, Field(min_length=1, max_length=MAX_TEXT_LENGTH)]
    meaning: Annotated[Text, Field(max_length=MAX_MEANING_LENGTH)] = ""
    source: Annotated[Line, Field(max_length=MAX_SOURCE_LENGTH)] = ""
    shown: Occasion = Occasion.BETWEEN


def screens_of(mosque: Mosque) -> list[Screen]:
    return [Screen.model_validate(screen) for screen in mosque.screens]


def screen_of(mosque: Mosque, screen_id: str) -> Screen | None:
    return next((screen for screen in screens_of(mosque) if screen.id == screen_id), None)


def own_texts_of(mosque: Mosque) -> list[OwnText]:
    return [OwnText.model_validate(text) for text in mosque.own_texts]


def display_on(display: Display, screen: Screen | None) -> Display:
    """Return the settings as they hold on a named screen, or on one that has no name."""
    if screen is None:
        is_heard = display.sound.unnamed_screens
        return display if is_heard else display.model_copy(update=_SILENT)
    own = screen.model_dump(exclude={"id", "name", "sound"}, exclude_none=True)
    return display.model_copy(update=own | ({} if screen.sound else _SILENT))


_SILENT = {"sound": Sound(), "chime": False}

"""How the hall's display looks and behaves."""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, field_validator

from engine import checks
from mosques.entry.pictures import checked_picture
from mosques.entry.recordings import checked_recording
from mosques.entry.values import Flag, Line, Part, checked
from mosques.languages import Language

LONGEST_STEP_MINUTES = 180
NOTICE_SECONDS = (5, 120)
LONGEST_TICKER = 500
VOLUMES = (5, 100)


class Theme(StrEnum):
    GREEN = auto()
    NIGHT = auto()
    PLUM = auto()
    PAPER = auto()
    BLACK = auto()


class Layout(StrEnum):
    TABLE = auto()
    LARGE = auto()
    SLIDES = auto()


class Duha(StrEnum):
    """What the display calls the prayer after sunrise, if it shows it."""

    DUHA = auto()
    ISHRAQ = auto()
    OFF = auto()


Called = Literal["fajr", "dhuhr", "asr", "maghrib", "isha", "jumuah"]
CALLED: tuple[Called, ...] = get_args(Called)


def _whole(least: int, most: int) -> BeforeValidator:
    return checked(lambda field, value: checks.whole_number(field, value, least, most))


def _in_order(prayers: list[Called]) -> list[Called]:
    return [name for name in CALLED if name in prayers]


Minutes = Annotated[int, _whole(0, LONGEST_STEP_MINUTES)]
# Degrees clockwise, for a TV that hangs on its side and cannot turn its picture.
Rotation = Literal[0, 90, 270]
Recording = Annotated[str, AfterValidator(checked_recording)]


class Steps(Part):
    """The minutes of each screen around a prayer. Zero leaves that screen out."""

    adhan: Minutes
    countdown: Minutes
    silence: Minutes
    dark: Minutes


class PrayerSteps(Part):
    fajr: Steps = Steps(adhan=3, countdown=5, silence=1, dark=10)
    dhuhr: Steps = Steps(adhan=3, countdown=5, silence=1, dark=8)
    asr: Steps = Steps(adhan=3, countdown=5, silence=1, dark=8)
    maghrib: Steps = Steps(adhan=3, countdown=5, silence=1, dark=8)
    isha: Steps = Steps(adhan=3, countdown=5, silence=1, dark=10)
    jumuah: Steps = Steps(adhan=3, countdown=5, silence=1, dark=30)
    eid: Steps = Steps(adhan=0, countdown=5, silence=1, dark=30)
    taraweeh: Steps = Steps(adhan=0, countdown=0, silence=1, dark=60)

    @field_validator("*", mode="before")
    @classmethod
    def _usual_where_not_given(cls, given: Any, info: ValidationInfo) -> Any:
        usual = cls.model_fields[str(info.field_name)].default
        return {**usual.model_dump(), **given} if isinstance(given, Mapping) else given

    @field_validator("eid", "taraweeh")
    @classmethod
    def _has_no_adhan(cls, steps: Steps) -> Steps:
        if steps.adhan:
            raise ValueError("has no adhan")
        return steps


class Sound(Part):
    """The adhan that screens play. Without a recording of its own, Fajr has the usual one."""

    adhan: Recording = ""
    fajr_adhan: Recording = ""
    prayers: Annotated[list[Called], AfterValidator(_in_order)] = list(CALLED)
    volume: Annotated[int, _whole(*VOLUMES)] = 80
    unnamed_screens: Flag = True


class Display(Part):
    """Without a `language`, the display speaks the mosque's."""

    layout: Layout = Layout.TABLE
    theme: Theme = Theme.GREEN
    language: Language | None = None
    second_language: Language | None = None
    rotation: Rotation = 0
    background: Annotated[str, AfterValidator(checked_picture)] = ""
    ticker: Annotated[Line, Field(max_length=LONGEST_TICKER)] = ""
    qr_code: Flag = True
    imsak: Flag = False
    sunrise_countdown: Flag = True
    duha: Duha = Duha.DUHA
    disliked_times: Flag = True
    chime: Flag = False
    sound: Sound = Sound()
    dua_after_adhan: Flag = False
    adhkar: Flag = False
    verses: Flag = False
    dark_overnight: Flag = False
    dark_after_isha: Minutes = 60
    wake_before_fajr: Minutes = 45
    notice_seconds: Annotated[int, _whole(*NOTICE_SECONDS)] = 12
    steps: PrayerSteps = PrayerSteps()

"""How the hall's display looks and behaves."""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import Annotated, Any

from pydantic import ValidationInfo, field_validator

from engine import checks
from mosques.entry.values import Flag, Part, checked
from mosques.languages import Language

LONGEST_STEP_MINUTES = 180
NOTICE_SECONDS = (5, 120)


class Theme(StrEnum):
    GREEN = auto()
    NIGHT = auto()
    PLUM = auto()
    PAPER = auto()
    BLACK = auto()


Minutes = Annotated[
    int, checked(lambda field, value: checks.whole_number(field, value, 0, LONGEST_STEP_MINUTES))
]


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


class Display(Part):
    """Without a `language`, the display speaks the mosque's."""

    theme: Theme = Theme.GREEN
    language: Language | None = None
    second_language: Language | None = None
    qr_code: Flag = True
    imsak: Flag = False
    chime: Flag = False
    notice_seconds: Annotated[
        int, checked(lambda field, value: checks.whole_number(field, value, *NOTICE_SECONDS))
    ] = 12
    steps: PrayerSteps = PrayerSteps()

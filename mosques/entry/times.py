"""Times that a mosque gives outright, typed or uploaded, on its own wall clock."""

from typing import Annotated, Literal

from pydantic import Field

from engine.iqamah.fields import MAX_DETAIL_LENGTH
from mosques.entry.ids import Id
from mosques.entry.values import Clock, Date, Flag, Line, Part

MAX_JUMUAHS = 12

Begins = Literal["imsak", "fajr", "sunrise", "duha", "dhuhr", "asr", "sunset", "maghrib", "isha"]
Prayer = Literal["fajr", "dhuhr", "asr", "maghrib", "isha"]


Detail = Annotated[Line, Field(max_length=MAX_DETAIL_LENGTH)]


class Details(Part):
    khatib: Detail = ""
    language: Detail = ""
    place: Detail = ""


class GivenEid(Details):
    at: Clock | None = None


class GivenJumuah(Details):
    khutbah: Clock | None = None
    iqamah: Clock | None = None


class GivenDay(Part):
    begins: dict[Begins, Clock] = {}
    iqamah: dict[Prayer, Clock] = {}
    jumuah: Annotated[list[GivenJumuah], Field(max_length=MAX_JUMUAHS)] = []
    adhan: dict[Prayer, Clock] = {}
    fast: dict[Literal["suhoor_ends"], Clock] = {}
    eid: Annotated[list[GivenEid], Field(max_length=MAX_JUMUAHS)] = []
    cancelled: Annotated[list[Literal[Prayer, "jumuah", "taraweeh"]], Field(max_length=7)] = []
    # Each is prayed with the prayer before it.
    combined: Annotated[list[Literal["asr", "isha"]], Field(max_length=2)] = []


GivenDays = dict[Date, GivenDay]


class UploadedTable(Part):
    """A table. With `repeat`, its days also serve every other year, following that year's clock.

    `gives_way_to` has the ids of the rules and Jumu'ahs that win over it on their days.
    """

    name: Annotated[Line, Field(max_length=200)] = ""
    repeat: Flag = False
    days: GivenDays
    gives_way_to: dict[Literal["iqamah", "adhan", "jumuah"], list[Id]] = {}

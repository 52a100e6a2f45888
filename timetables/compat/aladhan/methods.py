"""Aladhan's methods. They differ from the engine's of the same names, mostly in their margins."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from mosques.places import km_between

ISNA, MAKKAH, TURKEY, MOONSIGHTING, CUSTOM = 2, 4, 13, 15, 99


@dataclass(frozen=True)
class Minutes:
    """An interval, where a plain number would be an angle."""

    count: float


@dataclass(frozen=True)
class Method:
    id: int
    code: str
    name: str
    fajr: float
    isha: float | Minutes
    point: tuple[float, float] | None = None  # the method nearest to a place is its default
    maghrib: float | Minutes | None = None
    offsets: Mapping[str, int] = field(default_factory=dict)
    jafari: bool = False  # only reported: the midnight follows `midnightMode` alone

    def json(self, shafaq: str = "general") -> dict[str, Any]:
        given = {"Fajr": self.fajr, "Isha": self.isha, "Maghrib": self.maghrib}
        params = {name: _written(value) for name, value in given.items() if value is not None}
        if self.jafari:
            params["Midnight"] = "JAFARI"
        if self.id == CUSTOM:
            return {"name": self.name, "params": params}
        if self.point is None:
            return {"id": self.id, "name": self.name, "params": {"shafaq": shafaq}}
        location = {"latitude": self.point[0], "longitude": self.point[1]}
        return {"id": self.id, "name": self.name, "params": params, "location": location}


def _written(value: float | Minutes) -> float | str:
    if isinstance(value, Minutes):
        return f"{value.count:g} min"
    return int(value) if value == int(value) else value


# In the order in which Aladhan lists them. Method 15 has no angles of its own: its 18° go unused.
# fmt: off
_ALL = (
    Method(3, "MWL", "Muslim World League", 18, 17, (51.5194682, -0.1360365)),
    Method(2, "ISNA", "Islamic Society of North America (ISNA)", 15, 15, (39.7042123, -86.3994387)),
    Method(5, "EGYPT", "Egyptian General Authority of Survey", 19.5, 17.5,
           (30.0444196, 31.2357116)),
    Method(4, "MAKKAH", "Umm Al-Qura University, Makkah", 18.5, Minutes(90),
           (21.3890824, 39.8579118)),
    Method(1, "KARACHI", "University of Islamic Sciences, Karachi", 18, 18,
           (24.8614622, 67.0099388)),
    Method(7, "TEHRAN", "Institute of Geophysics, University of Tehran", 17.7, 14,
           (35.6891975, 51.3889736), maghrib=4.5, jafari=True),
    Method(0, "JAFARI", "Shia Ithna-Ashari, Leva Institute, Qum", 16, 14,
           (34.6415764, 50.8746035), maghrib=4, jafari=True),
    Method(8, "GULF", "Gulf Region", 19.5, Minutes(90), (24.1323638, 53.3199527)),
    Method(9, "KUWAIT", "Kuwait", 18, 17.5, (29.375859, 47.9774052)),
    Method(10, "QATAR", "Qatar", 18, Minutes(90), (25.2854473, 51.5310398)),
    Method(11, "SINGAPORE", "Majlis Ugama Islam Singapura, Singapore", 20, 18,
           (1.352083, 103.819836)),
    Method(12, "FRANCE", "Union Organization Islamic de France", 12, 12, (48.856614, 2.3522219)),
    Method(13, "TURKEY", "Diyanet İşleri Başkanlığı, Turkey (experimental)", 18, 17,
           (39.9333635, 32.8597419),
           offsets={"Sunrise": -7, "Dhuhr": 5, "Asr": 4, "Maghrib": 7, "Sunset": 7}),
    Method(14, "RUSSIA", "Spiritual Administration of Muslims of Russia", 16, 15,
           (54.734791, 55.9578555)),
    Method(15, "MOONSIGHTING", "Moonsighting Committee Worldwide (Moonsighting.com)", 18, 18),
    Method(16, "DUBAI", "Dubai (experimental)", 18.2, 18.2, (25.0762677, 55.087404),
           offsets={"Dhuhr": 3, "Maghrib": 3, "Sunset": 3}),
    Method(17, "JAKIM", "Jabatan Kemajuan Islam Malaysia (JAKIM)", 20, 18, (3.139003, 101.686855)),
    Method(18, "TUNISIA", "Tunisia", 18, 18, (36.8064948, 10.1815316)),
    Method(19, "ALGERIA", "Algeria", 18, 17, (36.753768, 3.0587561)),
    Method(20, "KEMENAG", "Kementerian Agama Republik Indonesia", 20, 18, (-6.2087634, 106.845599)),
    Method(21, "MOROCCO", "Morocco", 19, 17, (33.9715904, -6.8498129),
           offsets={"Dhuhr": 5, "Maghrib": 5}),
    Method(22, "PORTUGAL", "Comunidade Islamica de Lisboa", 18, Minutes(77),
           (38.7222524, -9.1393366), maghrib=Minutes(3), offsets={"Dhuhr": 5}),
    Method(23, "JORDAN", "Ministry of Awqaf, Islamic Affairs and Holy Places, Jordan", 18, 18,
           (31.9461222, 35.923844), maghrib=Minutes(5)),
    Method(99, "CUSTOM", "Custom", 15, 15),
)
# fmt: on
METHODS = {method.id: method for method in _ALL}


def methods_json() -> dict[str, Any]:
    return {
        method.code: {"id": CUSTOM} if method.id == CUSTOM else method.json() for method in _ALL
    }


def default_method(latitude: float, longitude: float, timezone: str) -> Method:
    if timezone == "Asia/Riyadh":
        return METHODS[MAKKAH]
    distances = {m.id: km_between(m.point, (latitude, longitude)) for m in _ALL if m.point}
    return METHODS[min(distances, key=distances.__getitem__)]

"""A place on Earth and the clock that it keeps."""

from dataclasses import dataclass

from engine.checks import number
from engine.zones import get_zone


@dataclass(frozen=True, slots=True)
class Location:
    """Degrees north and east, and the name of an IANA time zone."""

    latitude: float
    longitude: float
    timezone: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "latitude", number("latitude", self.latitude, -90, 90))
        object.__setattr__(self, "longitude", number("longitude", self.longitude, -180, 180))
        get_zone(self.timezone)

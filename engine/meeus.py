"""The Sun as in Jean Meeus, Astronomical Algorithms, second edition (1998).

Angles are degrees. `centuries` are Julian centuries from J2000. Each function takes a number
or an array.
"""

from typing import Any

import numpy as np

Numbers = Any  # a float, or an array of them


def julian_date(year: int, month: int, day: float) -> float:
    """Of a Gregorian date, whose day may have a fraction (formula 7.1)."""
    if month <= 2:
        year, month = year - 1, month + 12
    skipped_leap_days = year // 100 - year // 400 - 2
    days = int(365.25 * (year + 4716)) + int(30.6001 * (month + 1)) + day
    return days - skipped_leap_days - 1524.5


def julian_centuries(julian_date: Numbers) -> Numbers:
    """Formula 12.1."""
    return (julian_date - 2451545) / 36525


def mean_longitude(centuries: Numbers) -> Numbers:
    """Formula 25.2."""
    return (280.46646 + 36000.76983 * centuries + 0.0003032 * centuries**2) % 360


def mean_anomaly(centuries: Numbers) -> Numbers:
    """Formula 25.3."""
    return (357.52911 + 35999.05029 * centuries - 0.0001537 * centuries**2) % 360


def equation_of_centre(centuries: Numbers) -> Numbers:
    """Chapter 25."""
    anomaly = mean_anomaly(centuries)
    return (
        (1.914602 - 0.004817 * centuries - 0.000014 * centuries**2) * _sin(anomaly)
        + (0.019993 - 0.000101 * centuries) * _sin(2 * anomaly)
        + 0.000289 * _sin(3 * anomaly)
    )


def apparent_longitude(centuries: Numbers) -> Numbers:
    """The true longitude, corrected for aberration and nutation (chapter 25)."""
    true_longitude = mean_longitude(centuries) + equation_of_centre(centuries)
    return (true_longitude - 0.00569 - 0.00478 * _sin(_lunar_node(centuries))) % 360


def mean_obliquity(centuries: Numbers) -> Numbers:
    """Formula 22.2."""
    arcseconds = 21.448 - 46.8150 * centuries - 0.00059 * centuries**2 + 0.001813 * centuries**3
    return 23 + 26 / 60 + arcseconds / 3600


def apparent_obliquity(centuries: Numbers) -> Numbers:
    """Formula 25.8."""
    return mean_obliquity(centuries) + 0.00256 * _cos(_lunar_node(centuries))


def nutation(centuries: Numbers) -> tuple[Numbers, Numbers]:
    """In longitude and in obliquity, to 0.5″ and 0.1″ (chapter 22)."""
    node = _lunar_node(centuries)
    sun = 2 * mean_longitude(centuries)
    moon = 2 * (218.3165 + 481267.8813 * centuries)
    longitude = -17.20 * _sin(node) - 1.32 * _sin(sun) - 0.23 * _sin(moon) + 0.21 * _sin(2 * node)
    obliquity = 9.20 * _cos(node) + 0.57 * _cos(sun) + 0.10 * _cos(moon) - 0.09 * _cos(2 * node)
    return longitude / 3600, obliquity / 3600


def mean_sidereal_time(julian_date: Numbers) -> Numbers:
    """At Greenwich (formula 12.4)."""
    centuries = julian_centuries(julian_date)
    turned = 280.46061837 + 360.98564736629 * (julian_date - 2451545)
    return (turned + 0.000387933 * centuries**2 - centuries**3 / 38710000) % 360


def apparent_sidereal_time(julian_date: Numbers) -> Numbers:
    """At Greenwich (chapter 12)."""
    centuries = julian_centuries(julian_date)
    in_longitude, in_obliquity = nutation(centuries)
    equinoxes = in_longitude * _cos(mean_obliquity(centuries) + in_obliquity)
    return (mean_sidereal_time(julian_date) + equinoxes) % 360


def equatorial(longitude: Numbers, obliquity: Numbers) -> tuple[Numbers, Numbers]:
    """Right ascension and declination of a point on the ecliptic (formulas 25.6 and 25.7)."""
    right_ascension = np.arctan2(_cos(obliquity) * _sin(longitude), _cos(longitude))
    declination = np.arcsin(_sin(obliquity) * _sin(longitude))
    return np.degrees(right_ascension) % 360, np.degrees(declination)


def _lunar_node(centuries: Numbers) -> Numbers:
    return 125.04452 - 1934.136261 * centuries


def _sin(degrees: Numbers) -> Numbers:
    return np.sin(np.radians(degrees))


def _cos(degrees: Numbers) -> Numbers:
    return np.cos(np.radians(degrees))

"""Hourly allowances for what is costly or can be abused. Ordinary reading is never counted."""

from timetables.rate_limits.limits import Limit, RateLimited, admit, charge, check
from timetables.rate_limits.visitors import admit_costly_work, metered, network_of

__all__ = [
    "Limit",
    "RateLimited",
    "admit",
    "admit_costly_work",
    "charge",
    "check",
    "metered",
    "network_of",
]

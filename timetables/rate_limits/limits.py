"""An hour's allowance may be used at once, and comes back evenly over the hour."""

import math
from enum import StrEnum, auto

from django.conf import settings

from engine.terms import HOUR
from timetables.rate_limits import ledger


class Limit(StrEnum):
    """The keys of the setting `RATE_LIMITS`."""

    CPU_SECONDS = auto()
    WRONG_PASSWORDS = auto()
    SIGN_UPS = auto()
    RESETS = auto()
    RESET_MAILS = auto()
    PAIRING_CODES = auto()
    WRONG_CODES = auto()
    SUBSCRIPTIONS = auto()


class RateLimited(Exception):
    def __init__(self, wait_seconds: int) -> None:
        super().__init__(f"Too many requests. Try again in {wait_seconds} s.")
        self.wait_seconds = wait_seconds


def admit(limit: Limit, who: str | None) -> None:
    """Count one more, or raise RateLimited."""
    check(limit, who)
    charge(limit, who)


def check(limit: Limit, who: str | None) -> None:
    """Raise RateLimited unless there is room for one more."""
    if allowance := settings.RATE_LIMITS.get(limit):
        leak = allowance / HOUR
        if (excess := ledger.level(f"{limit} {who}", leak) + 1 - allowance) > 0:
            raise RateLimited(math.ceil(excess / leak))


def charge(limit: Limit, who: str | None, amount: float = 1) -> None:
    if allowance := settings.RATE_LIMITS.get(limit):
        ledger.add(f"{limit} {who}", amount, allowance / HOUR)

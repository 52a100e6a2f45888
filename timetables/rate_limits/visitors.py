"""Who counts as one visitor, and the processor time that their costly requests take."""

import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from ipaddress import IPv6Address, IPv6Network, ip_address

from django.http import HttpRequest, HttpResponse

from timetables.rate_limits.limits import Limit, charge, check

# One line or phone has at least a /64, and may use any address in it.
IPV6_PREFIX = 64


@dataclass(slots=True)
class _Meter:
    request: HttpRequest
    started: float | None = None


_meter: ContextVar[_Meter | None] = ContextVar("meter", default=None)


def network_of(request: HttpRequest) -> str | None:
    """REMOTE_ADDR is the visitor's own behind a trusted proxy too. A Unix socket has none."""
    try:
        address = ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return None
    if isinstance(address, IPv6Address):
        address = address.ipv4_mapped or IPv6Network((int(address), IPV6_PREFIX), strict=False)[0]
    return str(address)


def admit_costly_work() -> None:
    """Charge the rest of this request to its visitor, or raise RateLimited if they have no more.

    Outside a request it does nothing.
    """
    if (meter := _meter.get()) and meter.started is None:
        check(Limit.CPU_SECONDS, network_of(meter.request))
        meter.started = time.thread_time()


def metered(
    request: HttpRequest, get_response: Callable[[HttpRequest], HttpResponse]
) -> HttpResponse:
    meter = _Meter(request)
    token = _meter.set(meter)
    try:
        return get_response(request)
    finally:
        _meter.reset(token)
        if meter.started is not None:
            charge(Limit.CPU_SECONDS, network_of(request), time.thread_time() - meter.started)

"""Who is asking, when requests come through a reverse proxy."""

from collections.abc import Callable
from ipaddress import IPv4Address, IPv6Address, ip_address

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponse


def client_address(request: HttpRequest) -> str:
    """The nearest address that is not a trusted proxy's.

    Each proxy appends its own peer to X-Forwarded-For. Whatever stands further left was written
    by the client, and may be anything.
    """
    address = _read(request.META.get("REMOTE_ADDR", ""))
    hops = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    while address and hops and any(address in network for network in settings.TRUSTED_PROXIES):
        if not (earlier := _read(hops.pop())):
            break
        address = earlier
    return str(address or "")


def behind_proxies(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Puts the client's address in REMOTE_ADDR, where the rest of the site and libraries look."""
    if not settings.TRUSTED_PROXIES:
        raise MiddlewareNotUsed

    def middleware(request: HttpRequest) -> HttpResponse:
        request.META["REMOTE_ADDR"] = client_address(request)
        return get_response(request)

    return middleware


def _read(hop: str) -> IPv4Address | IPv6Address | None:
    """Some proxies add the client's port."""
    hop = hop.strip()
    if hop.startswith("["):
        hop = hop[1:].partition("]")[0]
    elif hop.count(":") == 1:
        hop = hop.partition(":")[0]
    try:
        address = ip_address(hop)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address

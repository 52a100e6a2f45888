"""The push services that may be contacted. Strangers choose endpoints, so no other ever is."""

import re

from django.conf import settings

# Stricter than a URL may be, so that no two parsers can differ on its host.
_ENDPOINT = re.compile(
    r"(?P<scheme>https?)://(?P<host>[a-z0-9.-]+|\[[0-9a-f:]+\])(?::(?P<port>[0-9]{1,5}))?"
    r"/[a-z0-9._~!$&'()*+,;=:@/?%-]*",
    re.ASCII | re.IGNORECASE,
)
_USUAL_PORTS = {"http": 80, "https": 443}


def origin_of(endpoint: str) -> str:
    """Return the origin as a browser writes it, or nothing if this is no plain address."""
    if not (parts := _ENDPOINT.fullmatch(endpoint)):
        return ""
    scheme, port = parts["scheme"].lower(), parts["port"]
    is_usual = port is None or int(port) == _USUAL_PORTS[scheme]
    return f"{scheme}://{parts['host'].lower()}" + ("" if is_usual else f":{int(port)}")


def service_of(endpoint: str) -> str:
    """Return the item of `PUSH_ORIGINS` that allows this endpoint, or nothing."""
    origin = origin_of(endpoint)
    for allowed in settings.PUSH_ORIGINS:
        if re.fullmatch(re.escape(allowed).replace(r"\*", "[a-z0-9-]+"), origin):
            return str(allowed)
    return ""

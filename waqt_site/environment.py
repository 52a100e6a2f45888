"""Reads the operator's settings. A bad one stops the start with a sentence that names the fix.

No message repeats a URL, since it may hold a password.
"""

import os
import re
from collections.abc import Collection
from dataclasses import dataclass
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, unquote, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from django.http.request import split_domain_port

SHORTEST_SECRET_KEY = 32
_PUSH_ORIGIN = re.compile(
    r"(?P<origin>(?P<scheme>https?)://((\*\.)?[a-z0-9.-]+|\[[0-9a-f:]+\])(:[1-9][0-9]{0,4})?)/?"
)


@dataclass(frozen=True)
class MailServer:
    backend: str
    host: str = ""
    port: int = 25
    user: str = ""
    password: str = ""
    starttls: bool = False
    tls: bool = False


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def items(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def flag(name: str, *, default: bool = False) -> bool:
    value = text(name).lower()
    if value in ("1", "true", "yes", "on"):
        return True
    if value in ("0", "false", "no", "off"):
        return False
    if value:
        raise ImproperlyConfigured(f"{name} must be 1 or 0, not {value!r}.")
    return default


def secret_key() -> str:
    key = text("WAQT_SECRET_KEY")
    if key and len(key) < SHORTEST_SECRET_KEY:
        raise ImproperlyConfigured(
            f"WAQT_SECRET_KEY is too short: give it {SHORTEST_SECRET_KEY} or more random "
            "characters, or unset it to have one made."
        )
    return key


def site_url() -> str:
    """As a browser writes it in the Origin header, or empty."""
    example = "https://times.example.org"
    url = _url("WAQT_URL", ("http", "https"), example)
    if url is None:
        return ""
    if not url.hostname or url.username or url.path.strip("/") or url.query or url.fragment:
        raise ImproperlyConfigured(f"WAQT_URL must name a host and no path, like {example}.")
    try:
        host = f"[{url.hostname}]" if ":" in url.hostname else url.hostname.encode("idna").decode()
    except UnicodeError:
        host = ""
    if not split_domain_port(host)[0]:
        raise ImproperlyConfigured(f"WAQT_URL must name a valid host, like {example}.")
    usual_port = url.port in (None, 443 if url.scheme == "https" else 80)
    return f"{url.scheme}://{host}" + ("" if usual_port else f":{url.port}")


def host_names(name: str, *, any_allowed: bool = False) -> list[str]:
    hosts = items(name)
    for host in hosts:
        if not (any_allowed and host == "*") and split_domain_port(host) != (host.lower(), ""):
            raise ImproperlyConfigured(
                f"{name} must list bare names or addresses, like "
                f"hall.local,192.168.1.20, not {host!r}."
            )
    return hosts


def trusted_proxies() -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(item, strict=False) for item in items("WAQT_TRUSTED_PROXIES")]
    except ValueError:
        raise ImproperlyConfigured(
            "WAQT_TRUSTED_PROXIES must list addresses or networks, like 127.0.0.1,172.16.0.0/12."
        ) from None


def push_origins() -> list[str]:
    """Return the origins as browsers write them. A `*` stands for one label of a name."""
    origins = []
    for item in items("WAQT_PUSH_ORIGINS"):
        if not (parts := _PUSH_ORIGIN.fullmatch(item.lower())):
            raise ImproperlyConfigured(
                "WAQT_PUSH_ORIGINS must list origins with no path, like "
                "https://push.example.org,https://*.push.example.net."
            )
        usual_port = ":443" if parts["scheme"] == "https" else ":80"
        origins.append(parts["origin"].removesuffix(usual_port))
    return origins


def rate_limits(usual: dict[str, int]) -> dict[str, int]:
    """The usual allowances with the operator's in their place, less those that are off."""
    if text("WAQT_RATE_LIMITS") == "off":
        return {}
    limits = dict(usual)
    for item in items("WAQT_RATE_LIMITS"):
        name, _, allowance = item.partition("=")
        if name in usual and allowance == "off":
            limits.pop(name, None)
        elif name in usual and allowance.isdecimal() and int(allowance):
            limits[name] = int(allowance)
        else:
            raise ImproperlyConfigured(
                f"WAQT_RATE_LIMITS must be off, or set some of {', '.join(usual)}, like "
                f"cpu_seconds=1200,sign_ups=off, not {item!r}."
            )
    return limits


def database(data_dir: Path) -> dict[str, Any]:
    example = "postgres://user:password@host:5432/waqt"
    url = _url("DATABASE_URL", ("postgres", "postgresql"), example)
    if url is None:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": str(data_dir / "waqt.sqlite3"),
            # Writers queue for the lock at BEGIN; one that asked for it later would fail at once.
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 20,
                "init_command": "PRAGMA journal_mode=WAL",
            },
        }
    if not url.path.strip("/"):
        raise ImproperlyConfigured(f"DATABASE_URL must end with a database's name, like {example}.")
    # A kept connection is tried before each request, so that a restarted server fails none.
    parsed = dict(dj_database_url.parse(text("DATABASE_URL"), conn_health_checks=True))
    options = {"connect_timeout": 5, "tcp_user_timeout": 30_000, "keepalives_idle": 30}
    # Such a cursor belongs to a session, which behind PgBouncer is nobody's own.
    parsed["DISABLE_SERVER_SIDE_CURSORS"] = True
    return parsed | {"OPTIONS": options | parsed.get("OPTIONS", {})}  # type: ignore[operator]


def redis_url() -> str:
    example = "redis://host:6379/0"
    url = _url("REDIS_URL", ("redis", "rediss"), example)
    if url and not (url.path.strip("/") or "0").isdigit():
        raise ImproperlyConfigured(f"REDIS_URL must end with a database's number, like {example}.")
    return text("REDIS_URL")


def mail_server() -> MailServer | None:
    example = "smtp://user:password@mail.example.org:587"
    url = _url("EMAIL_URL", ("smtp", "smtp+tls", "smtps", "console"), example)
    if url is None:
        return None
    if url.scheme == "console":
        return MailServer("django.core.mail.backends.console.EmailBackend")
    if not url.hostname:
        raise ImproperlyConfigured(f"EMAIL_URL must name a server, like {example}.")
    tls = url.scheme == "smtps" or url.port == 465
    # A password is never sent in the clear.
    starttls = not tls and (url.scheme == "smtp+tls" or bool(url.password))
    return MailServer(
        "django.core.mail.backends.smtp.EmailBackend",
        url.hostname,
        url.port or (465 if tls else 587 if starttls else 25),
        unquote(url.username or ""),
        unquote(url.password or ""),
        starttls,
        tls,
    )


def _url(name: str, schemes: Collection[str], example: str) -> SplitResult | None:
    value = text(name)
    if not value:
        return None
    if not value.startswith(tuple(f"{scheme}://" for scheme in schemes)):
        raise ImproperlyConfigured(f"{name} must look like {example}, or be unset.")
    try:
        url = urlsplit(value)
        _ = url.port
    except ValueError:
        raise ImproperlyConfigured(
            f"{name} has a bad host or port: write it like {example}, and percent-encode any "
            "/ ? # [ or ] in a password."
        ) from None
    return url

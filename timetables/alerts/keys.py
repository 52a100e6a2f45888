"""The key by which push services know this site (RFC 8292), and the keys of browsers."""

import base64
from email.utils import parseaddr
from functools import lru_cache

import jwt
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec
from django.conf import settings
from django.utils import timezone

from engine.terms import HOUR
from timetables.alerts.models import PushKey

# A token may last a day at most, and Apple asks for no more than one new one an hour.
TOKEN_RENEWAL_SECONDS = 6 * int(HOUR)


def site_key() -> str:
    """Return the private key as PEM, made at first need.

    Browsers bind each subscription to it, so it lives in the database, beside them in a back-up.
    """
    return PushKey.objects.get_or_create(pk=1, defaults={"pem": _new_key})[0].pem


def public_key(pem: str) -> str:
    """Return what a browser takes as its `applicationServerKey`."""
    point = (
        _loaded(pem)
        .public_key()
        .public_bytes(serialization.Encoding.X962, serialization.PublicFormat.UncompressedPoint)
    )
    return to_base64(point)


def authorization(pem: str, origin: str) -> str:
    """Return the Authorization header for the push service at `origin`."""
    period = int(timezone.now().timestamp()) // TOKEN_RENEWAL_SECONDS
    return _signed(pem, origin, _contact(), (period + 2) * TOKEN_RENEWAL_SECONDS)


def is_public_key(point: bytes) -> bool:
    """Whether this is an uncompressed point on the curve that Web Push uses."""
    try:
        ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), point)
    except ValueError:
        return False
    return point[0] == 4


def to_base64(raw: bytes) -> str:
    return base64.urlsafe_b64encode(raw).decode().rstrip("=")


def from_base64(text: str) -> bytes:
    """Decode either alphabet, with padding or without; or raise ValueError."""
    bare = text.rstrip("=")
    return base64.b64decode(bare + "=" * (-len(bare) % 4), altchars=b"-_", validate=True)


def _new_key() -> str:
    key = ec.generate_private_key(ec.SECP256R1())
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    ).decode()


@lru_cache(maxsize=1)
def _loaded(pem: str) -> ec.EllipticCurvePrivateKey:
    key = serialization.load_pem_private_key(pem.encode(), password=None)
    assert isinstance(key, ec.EllipticCurvePrivateKey)
    return key


@lru_cache(maxsize=256)
def _signed(pem: str, origin: str, contact: str, expires: int) -> str:
    token = jwt.encode({"aud": origin, "sub": contact, "exp": expires}, _loaded(pem), "ES256")
    return f"vapid t={token}, k={public_key(pem)}"


def _contact() -> str:
    if settings.SITE_URL.startswith("https://"):
        return str(settings.SITE_URL)
    return f"mailto:{parseaddr(settings.DEFAULT_FROM_EMAIL)[1]}"

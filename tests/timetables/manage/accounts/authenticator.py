"""An authenticator app, written from RFC 6238 so that it shares nothing with the site's check."""

import base64
import hmac
import time


def code_for(key):
    """The six digits for a key in base 32, as the page shows it."""
    counter = (int(time.time()) // 30).to_bytes(8)
    digest = hmac.digest(base64.b32decode(key.replace(" ", "")), counter, "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"

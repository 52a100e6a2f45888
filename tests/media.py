"""Pictures and recordings for tests, made on the spot."""

import base64
import io
import random
import wave

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image


def wav(seconds=2, rate=8000):
    """Silence."""
    content = io.BytesIO()
    with wave.open(content, "wb") as recording:
        recording.setparams((1, 1, rate, 0, "NONE", ""))
        recording.writeframes(b"\x80" * int(seconds * rate))
    return content.getvalue()


def mp3(seconds=2):
    """Silent frames of MPEG-1 Layer III at 128 kbit/s and 48 kHz, each of 24 ms."""
    return (b"\xff\xfb\x94\x00" + bytes(380)) * round(seconds / 0.024)


def jpeg(width=64, height=36, seed=0):
    """Noise, which does not compress."""
    pixels = random.Random(seed).randbytes(width * height * 3)
    content = io.BytesIO()
    Image.frombytes("RGB", (width, height), pixels).save(content, "JPEG", quality=85)
    return content.getvalue()


def in_base64(content):
    return base64.b64encode(content).decode()


def upload(content, name="file"):
    return SimpleUploadedFile(name, content)

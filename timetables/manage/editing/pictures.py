"""Reading a picture that an admin has chosen, with refusals in their words."""

from collections.abc import Callable

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from engine import InvalidInput
from mosques.entry import pictures


def picture_input() -> forms.FileInput:
    return forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"})


def read_picture(upload: UploadedFile) -> bytes:
    """Return the upload as a JPEG that fills a screen; or raise ValidationError."""
    limits = pictures.MAX_PICTURE_BYTES, pictures.MAX_PICTURE_PIXELS
    return encoded(upload, pictures.encode_picture, *limits)


def encoded(
    upload: UploadedFile, encode: Callable[[bytes], bytes], max_bytes: int, max_pixels: int
) -> bytes:
    """The upload as `encode` redraws it; or ValidationError, which names the limit."""
    try:
        return encode(upload.read(max_bytes + 1))
    except InvalidInput as error:
        problem, limit = error.problem, 0
    if problem == pictures.too_large(max_bytes):
        text = _("This file is larger than %(limit)s MB. Choose a smaller one.")
        limit = max_bytes // pictures.MEGABYTE
    elif problem == pictures.too_many_pixels(max_pixels):
        text = _("This picture has more than %(limit)s million pixels. Choose a smaller one.")
        limit = max_pixels // 1_000_000
    else:
        text = _("This file is not a PNG, JPEG, WebP or GIF picture.")
    raise forms.ValidationError(text, params={"limit": limit})

"""The pages that other websites may show in a frame."""

from collections.abc import Callable

from csp.decorators import csp_replace
from django.http import HttpResponseBase
from django.views.decorators.clickjacking import xframe_options_exempt

View = Callable[..., HttpResponseBase]


def framed_anywhere(view: View) -> View:
    """Browsers go by two headers, so both are lifted."""
    # django-csp leaves out a directive that is None.
    unrestricted = csp_replace({"frame-ancestors": None})
    return xframe_options_exempt(unrestricted(view))

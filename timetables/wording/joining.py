"""Lists and labels, punctuated as the language does it."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def listed(items: Iterable[object]) -> str:
    """`Fajr, Asr and Isha`."""
    *most, last = [str(item) for item in items] or [""]
    return _("%(most)s and %(last)s") % {"most": clauses(*most), "last": last} if most else last


def labelled(name: object, text: str) -> str:
    # Translators: a prayer and its rule, such as "Asr: 10 minutes after it begins".
    return _("%(name)s: %(text)s") % {"name": name, "text": text}


def clauses(*parts: str) -> str:
    """Return the parts that are not empty, with commas between them."""
    return pgettext("between the parts of a list", ", ").join(filter(None, parts))

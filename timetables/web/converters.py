"""`<yyyy:year>` and `<nn:month>` in routes: they match, and reverse to, zero-padded numbers."""

from django.urls import register_converter


class _Padded:
    digits: int
    regex: str

    def to_python(self, value: str) -> int:
        return int(value)

    def to_url(self, value: int | str) -> str:
        return str(value).zfill(self.digits)


class FourDigits(_Padded):
    digits, regex = 4, "[0-9]{4}"


class TwoDigits(_Padded):
    digits, regex = 2, "[0-9]{2}"


register_converter(FourDigits, "yyyy")
register_converter(TwoDigits, "nn")

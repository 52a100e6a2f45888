from datetime import date

import pytest
from django.utils import translation

from engine import HijriDate
from timetables.wording import dated, hijri_day


@pytest.mark.parametrize(
    ("language", "written"),
    [("en", "26 March"), ("de", "26. März"), ("fr", "26 mars"), ("tr", "26 Mart")],
)
def test_each_language_writes_the_day_of_the_month_its_own_way(language, written):
    with translation.override(language):
        assert dated(date(2027, 3, 26), "j F") == written


def test_a_german_hijri_day_has_its_full_stop_without_the_year_too():
    with translation.override("de"):
        assert hijri_day(HijriDate(1448, 9, 22)) == "22. Ramadan"

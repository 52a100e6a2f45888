"""What all the files have in common."""

from unittest import mock

import pytest
from django.http import HttpRequest

from mosques.actions import change_mosque
from tests.routes import sample_logo
from tests.timetables.exports.reading import HOME, OCCASIONS, printed
from tests.timetables.pages.reading import at
from timetables.build import FIRST_YEAR, LAST_YEAR
from timetables.exports import delivery, views
from timetables.models import StoredYear
from timetables.store import refresh

# With the queries that making each takes: language, mosque, years, and the logo or last edit.
FILES = {
    "2027/01.pdf": 4,
    "2027/03.png": 4,
    "hijri/1448/07.pdf": 4,
    "ramadan.pdf": 4,
    "2027.csv": 3,
    "2027.xlsx": 3,
    "calendar.ics": 4,
}


@pytest.mark.parametrize(("name", "queries"), FILES.items())
def test_a_file_is_open_to_all_and_made_once(
    client, make_mosque, django_assert_num_queries, name, queries
):
    with at("2026-12-20 12:00"):
        refresh([make_mosque(logo=sample_logo(), **OCCASIONS).pk])
        with django_assert_num_queries(queries):
            response = client.get(HOME + name)
        with django_assert_num_queries(2):
            assert client.get(HOME + name).content == response.content
        delivery._recent.clear()
        with django_assert_num_queries(2):
            unchanged = client.get(HOME + name, headers={"If-None-Match": response["ETag"]})
    assert (response.status_code, unchanged.status_code) == (200, 304)
    for each in (response, unchanged, client.options(HOME + name)):
        assert each["Access-Control-Allow-Origin"] == "*"
        assert not each.cookies
    assert response["Cache-Control"] == "public, no-cache"
    assert response["Content-Security-Policy"] == "frame-ancestors 'none'"


def test_an_edit_a_language_a_paper_or_a_host_makes_another_poster(client, mosque):
    pdf = f"{HOME}2027/03.pdf"
    known = {"If-None-Match": client.get(pdf)["ETag"]}
    french = client.get(pdf, {"lang": "fr"}, headers=known)
    assert "mars 2027" in printed(french).lower()
    assert not french.cookies
    assert client.get(pdf, {"paper": "letter"}, headers=known).status_code == 200
    assert "localhost/m/" in printed(client.get(pdf, headers=known | {"Host": "localhost"}))
    change_mosque(mosque, {"name": "West Street Mosque"}, action="profile")
    assert "West Street Mosque" in printed(client.get(pdf, headers=known))


def test_an_unknown_parameter_causes_no_new_poster(client, mosque):
    with mock.patch.object(views, "typeset", wraps=views.typeset) as typeset:
        for number in range(3):
            client.get(f"{HOME}2027/03.pdf", {"v": number})
    assert typeset.call_count == 1


def test_only_so_many_files_are_kept(mosque):
    made = []
    for number in [*range(delivery.MAX_KEPT + 1), 0]:
        delivery.deliver(HttpRequest(), mosque, f"{number}.csv", lambda: made.append(1) or b"")
    assert len(made) == delivery.MAX_KEPT + 2


def test_a_file_is_named_after_the_slug(client, make_mosque):
    make_mosque(name='a"; b=مسجد')
    names = [client.get(HOME + name)["Content-Disposition"] for name in ("2027.csv", "2027/03.pdf")]
    assert names == [
        'attachment; filename="east-street-2027.csv"',
        'inline; filename="east-street-2027-03.pdf"',
    ]


@pytest.mark.parametrize(
    "name",
    [
        *("2027/13.pdf", "2027/00.png", "0000/01.pdf", "9999/12.pdf", "0000.csv", "9999.xlsx"),
        *("hijri/1448/13.pdf", "hijri/0000/01.pdf", "hijri/0001/01.png", "hijri/9999/12.pdf"),
    ],
)
def test_a_month_or_year_that_cannot_be_is_not_found(client, mosque, name):
    assert client.get(HOME + name, headers={"If-None-Match": "*"}).status_code == 404


def test_the_first_and_last_years_are_served_and_not_stored(client, mosque):
    for name in (f"{FIRST_YEAR}/01.pdf", f"{LAST_YEAR}/12.pdf", f"{LAST_YEAR}.csv"):
        assert client.get(HOME + name).status_code == 200
    assert not StoredYear.objects.filter(year__in=[FIRST_YEAR, LAST_YEAR]).exists()


@pytest.mark.parametrize(
    "asked",
    [
        "2027/03.pdf?paper=a3",
        "calendar.ics?times=<b>",
        *(f"calendar.ics?reminder={bad}" for bad in ("soon", "-5", "1.5", "181", "nan", "%00")),
    ],
)
def test_a_bad_parameter_is_named(client, mosque, asked):
    response = client.get(HOME + asked)
    assert (response.status_code, response["Content-Type"]) == (400, "text/plain; charset=utf-8")
    assert response.text.startswith(asked.partition("?")[2].partition("=")[0] + ": must be")

import re

import pytest
from django.urls import reverse

from timetables.web.language import language_for_new_mosque

HOME = "/m/east-street/"


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(language="tr")


def language(client, path=HOME, browser=""):
    return client.get(path, headers={"Accept-Language": browser})["Content-Language"]


def test_the_visitors_choice_comes_first_and_is_remembered(client, mosque):
    assert language(client, f"{HOME}?lang=ur", browser="fr") == "ur"
    assert language(client, browser="fr") == "ur"
    assert language(client, "/manage/sign-in/", browser="fr") == "ur"


def test_then_the_browsers_and_then_the_mosques(client, mosque):
    assert language(client, browser="ja, de-AT;q=0.8, en;q=0.5") == "de"
    assert language(client, browser="ja, en;q=0") == "tr"
    assert language(client, f"{HOME}?lang=xx") == "tr"
    assert language(client, "/") == "en"
    assert not client.cookies


def test_pages_vary_by_what_chooses_their_language(client, mosque):
    assert {"Accept-Language", "Cookie"} <= set(client.get(HOME)["Vary"].split(", "))


def test_feeds_never_vary_or_set_a_cookie(client, mosque):
    response = client.get("/api/v1/mosques/east-street/?lang=ar", headers={"Accept-Language": "fr"})
    assert not response.cookies
    assert not {"Accept-Language", "Cookie"} & set(response.get("Vary", "").split(", "))


def test_a_widgets_language_is_not_the_visitors_choice(client, mosque):
    assert language(client, f"{HOME}embed/?lang=ar") == "ar"
    assert not client.cookies


@pytest.mark.parametrize(
    ("browser", "code"),
    [
        ("no", "nb"),
        ("nn-NO", "nb"),
        ("pt-BR", "pt"),
        ("fa-AF", "fa"),
        ("prs-AF", "fa"),
        ("ckb-IQ", "ckb"),
        ("ku-Arab-IQ", "ckb"),
        ("ku, de;q=0.5", "de"),  # Kurmanji, in Latin letters, is another language
        ("uz-Latn-UZ", "uz"),
        ("ha-NG", "ha"),
    ],
)
def test_browsers_other_codes_are_understood(client, mosque, browser, code):
    assert language(client, browser=browser) == code


@pytest.mark.parametrize(
    ("code", "direction"), [("ps", "rtl"), ("fa", "rtl"), ("ckb", "rtl"), ("so", "ltr")]
)
def test_a_page_and_an_error_run_in_their_languages_direction(client, make_mosque, code, direction):
    make_mosque(language=code)
    for path in (HOME, f"{HOME}display/", "/nowhere/"):
        page = client.get(path, {"lang": code}).text
        assert re.search(f'<html[^>]* lang="{code}"[^>]* dir="{direction}"', page), path


def test_an_admins_page_takes_the_first_wanted_language_that_it_has(
    client, make_mosque, make_member
):
    mosque = make_mosque(language="fa")
    client.force_login(make_member(mosque, "owner", "owner@example.org"))
    dashboard = reverse("manage:dashboard", args=[mosque.slug])
    assert language(client, dashboard, browser="ps, ur;q=0.8") == "ur"
    assert language(client, dashboard, browser="ms") == "ms"
    client.get(HOME, {"lang": "ckb"})
    page = client.get(dashboard).text
    assert '<html lang="en" dir="ltr">' in page
    offered = set(re.findall(r'hreflang="(\w+)"', page))
    assert " ".join(sorted(offered)) == "ar bn de en fr id ms tr ur"
    assert language(client) == "ckb"


@pytest.mark.parametrize(
    ("query", "browser", "country", "code"),
    [
        ("", "kk, ru;q=0.8", "GB", "kk"),
        ("?lang=en", "uz, ru;q=0.8", "UZ", "uz"),
        ("", "en-IN, ml;q=0.8, hi;q=0.5", "IN", "ml"),
        ("", "en-GB, sv;q=0.8", "GB", "en"),
        ("", "en", "KZ", "en"),
        ("?lang=ar", "sv", "SE", "ar"),
    ],
)
def test_a_new_mosque_speaks_its_founders_language(rf, query, browser, country, code):
    request = rf.get(f"/manage/{query}", headers={"Accept-Language": browser})
    assert language_for_new_mosque(request, country) == code

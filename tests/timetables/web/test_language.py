import pytest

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
    assert language(client, browser="sv, en;q=0") == "tr"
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

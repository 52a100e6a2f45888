import pytest
from django.utils import translation

from engine import METHODS
from engine.zones import zone_names
from mosques import places
from mosques.places import cities
from mosques.spelling import fold


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("diyarbakir", "DİYARBAKIR"),
        ("diyarbakir", "Diyarbakır"),
        ("giessen", "Gießen"),
        ("lodz tromso", "Łódź Tromsø"),
        ("مكه المكرمه", "مَكَّة المُكَرَّمـــة"),
        ("الاسكندريه", "الإسكندرية"),
        ("كراچي", "کراچی"),
        ("sanaa 12", "Sana’a ١٢"),
    ],
)
def test_spellings_of_one_name_fold_alike(typed, written):
    assert fold(typed) == fold(written)


@pytest.mark.parametrize(
    ("query", "name", "country"),
    [
        ("london", "London", "GB"),
        ("London, Ontario", "London", "CA"),
        ("london canada", "London", "CA"),
        ("Birmingham, AL, USA", "Birmingham", "US"),
        ("birmingham uk", "Birmingham", "GB"),
        ("Hyderabad Pak", "Hyderabad", "PK"),
        ("birm", "Birmingham", "GB"),
        ("Birmnigham", "Birmingham", "GB"),
        ("İSTANBUL", "Istanbul", "TR"),
        ("Mecca", "Makkah", "SA"),
        ("Medina", "Madinah", "SA"),
        ("القاهره", "Cairo", "EG"),
        ("طرابلس، لبنان", "Tripoli", "LB"),
        ("لاہور", "Lahore", "PK"),
        ("ঢাকা", "Dhaka", "BD"),
        ("Казань", "Kazan", "RU"),
        ("北京", "Beijing", "CN"),
        ("new york", "New York City", "US"),
        ("dar-es-salaam", "Dar es Salaam", "TZ"),
    ],
)
def test_the_city_that_is_meant_comes_first(query, name, country):
    best = places.search_cities(query)[0]
    assert (best.name, best.country) == (name, country)


@pytest.mark.parametrize("query", ["", " ,", "|", "\x00", "qqqqzzzz", "(.*", "x" * 5000, "\ud800"])
def test_nonsense_finds_nothing(query):
    assert places.search_cities(query) == []


@pytest.mark.parametrize("country", ["GB", "gbr", "U.K.", "the United Kingdom", "Royaume-Uni"])
def test_a_country_is_known_by_code_alias_or_name(country):
    assert places.find_city("Perth", country).timezone == "Europe/London"


def test_an_exact_search_never_takes_something_else():
    assert places.find_city("Birmingh") is None
    assert places.find_city("Birmnigham") is None
    assert places.find_city("London", "Atlantis") is None
    assert places.find_city("Lahore", "France") is None


def test_namesakes_are_told_apart_in_the_readers_language():
    labels = [city.label for city in places.search_cities("Springfield", "US")]
    assert "Springfield, Illinois, United States" in labels
    with translation.override("de"):
        assert places.find_city("Cairo").label == "Cairo, Ägypten"


def test_a_city_knows_its_other_names():
    assert {"Londres", "لندن"} <= set(places.find_city("London").other_names)


def test_a_city_says_which_of_its_names_was_found():
    munich = places.find_city("Munich")
    assert [munich.name_like(typed) for typed in ("mun", "München, Bayern")] == [
        "Munich",
        "München",
    ]


def test_every_city_has_a_zone_that_the_engine_knows():
    listed = cities._cities()
    zones = {listed[row].timezone for row in range(len(listed.sizes))}
    assert len(listed.sizes) > 30_000
    assert zones <= zone_names()


def test_the_nearest_city_is_found_across_the_date_line():
    assert places.nearest_city(-16.5, -179.9).country == "FJ"


def test_distance_follows_the_great_circle():
    assert places.find_city("London").km_from(48.8566, 2.3522) == pytest.approx(344, abs=2)


@pytest.mark.parametrize(
    ("point", "zone"),
    [
        ((21.4225, 39.8262), "Asia/Riyadh"),
        ((49.2827, -123.1207), "America/Vancouver"),
        ((-43.95, -176.55), "Pacific/Chatham"),
        ((0, 0), "Etc/GMT"),
    ],
)
def test_the_zone_is_found_from_the_point(point, zone):
    assert places.zone_at(*point) == zone


def test_a_border_village_belongs_to_its_own_country():
    lauterbourg = 48.975, 8.178
    assert places.nearest_city(*lauterbourg).country == "DE"
    assert places.city_around(*lauterbourg).country == "FR"


def test_swapped_coordinates_are_noticed():
    assert places.looks_swapped(-0.1278, 51.5074)
    assert places.looks_swapped(67.0, 24.86)
    assert not places.looks_swapped(51.5074, -0.1278)
    assert not places.looks_swapped(66.7222, 17.7189)


def test_a_country_suggests_its_official_recipe_and_its_printed_asr():
    for country in ("TR", "ID", "SA", "EG", "QA", "MA", "MY"):
        assert METHODS[places.suggested_method(country)].official
    assert places.suggested_method("") == "mwl"
    hints = [places.customary_madhab(country) for country in ("PK", "TR", "GB")]
    assert hints == ["hanafi", "standard", None]

import pytest

from mosques.places import UnreadablePlace, read_coordinates

GOOGLE = "https://www.google.com/maps"


@pytest.mark.parametrize(
    "text",
    [
        "51.51, -0.125",
        "(51.51,-0.125)",
        "51.51\t−0.125",
        "51,51 -0,125",
        "51,51; -0,125",
        "51,51, -0,125",
        "51,51,-0,125",
        "\u200f٥١٫٥١، -٠٫١٢٥",
        "۵۱.۵۱ -۰.۱۲۵",
        "51.51° N, 0.125° W",
        "0.125W 51.51N",
        "51°30'36\"N 0°07'30.0\"W",
        "51°30'36\"N0°07'30\"W",
        "51º 30′ 36″ N, 0º 7′ 30″ W",
        "51°30’36”, -0°7’30”",
        "N 51° 30,6' W 000° 07,5'",
        "51 30 36 N 0 7 30 W",
        "Longitude: -0.125 Latitude: 51.51",
        "geo:51.51,-0.125;u=35",
        "geo:0,0?q=51.51,-0.125(Mosque)",
        f"{GOOGLE}/place/Mosque/@51.4,-0.3,12z/data=!3m1!4b1!8m2!3d51.51!4d-0.125!16s",
        f"{GOOGLE}/place/B/@51.4,-0.3,12z/data=!1m6!8m2!3d40.1!4d3.2!3m5!8m2!3d51.51!4d-0.125",
        f"{GOOGLE}/search/?api=1&query=51.51%2C-0.125",
        f"{GOOGLE}/search/51.51,+-0.125?entry=tts",
        "Our mosque: maps.google.co.uk/?ll=51.4,-0.3&q=51.51,-0.125",
        "https://maps.apple.com/?q=Mosque&ll=51.51,-0.125",
        "https://maps.apple.com/place?coordinate=51.51%2C-0.125&name=Mosque",
        "https://www.openstreetmap.org/?mlon=-0.125&mlat=51.51#map=12/51.4/-0.3",
        "https://www.bing.com/maps?cp=51.4~-0.3&sp=point.51.51_-0.125_Mosque",
    ],
)
def test_one_point_is_read_however_it_is_written(text):
    point = read_coordinates(text)
    assert (point.latitude, point.longitude) == pytest.approx((51.51, -0.125))
    assert not point.map_centre


@pytest.mark.parametrize(
    "link",
    [
        f"{GOOGLE}/@-33.9,18.4,15z",
        f"{GOOGLE}/embed?pb=!1m3!1d2482.5!2d18.4!3d-33.9!2m3",
        "https://www.openstreetmap.org/way/1#map=17/-33.9/18.4",
        "https://www.bing.com/maps?cp=-33.9%7E18.4&lvl=16",
    ],
)
def test_a_link_without_a_pin_gives_the_middle_of_its_map_and_says_so(link):
    point = read_coordinates(link)
    assert (point.latitude, point.longitude, point.map_centre) == (-33.9, 18.4, True)


def test_zero_is_a_coordinate():
    assert read_coordinates("0, 0").latitude == 0


def test_only_bare_numbers_can_have_been_swapped():
    assert read_coordinates("24.86, 67.0").by_order
    assert not read_coordinates("24.86N 67.0E").by_order


@pytest.mark.parametrize("text", ["", "Leeds", "St. Louis", "6th of October", "Paris 18", "لندن"])
def test_a_name_is_not_coordinates(text):
    assert read_coordinates(text) is None


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("51.5074", "latitude and then"),
        ("51,5", "latitude and then"),
        ("51°30'", "latitude and then"),
        ("51,5,7", "latitude and then"),
        ("51.5 N 0.1 S", "latitude and then"),
        ("51.5 N -0.1 W", "latitude and then"),
        ("51°75'N 0°7'W", "latitude and then"),
        ("48.1 N 11.5 O", "latitude and then"),  # Ost, or ouest?
        ("106.8, -6.2", "latitude comes first"),
        ("6.2, 206.8", "longitude is between"),
        ("https://maps.app.goo.gl/AbC123", "short link"),
        ("https://osm.org/go/0EEQjE--", "short link"),
        (f"{GOOGLE}/search/?api=1&query=12,34+High+Street", "No coordinates"),
        ("geo:0,0?q=East+Street", "No coordinates"),
        ("https://yandex.ru/maps/?ll=49.1,55.8", "No coordinates"),
    ],
)
def test_what_is_unclear_is_refused_with_the_reason(text, told):
    with pytest.raises(UnreadablePlace, match=told):
        read_coordinates(text)

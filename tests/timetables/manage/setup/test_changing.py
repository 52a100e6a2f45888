import pytest

from engine.flat import FLAT_SETTINGS
from mosques.actions import change_mosque
from mosques.models import Mosque
from tests.editing import confirm
from timetables.manage.hijri.forms import SETTINGS as HIJRI_SETTINGS
from timetables.manage.setup.settings_fields import OPTIONS

CALCULATION, PLACE = "/manage/m/east-street/calculation/", "/manage/m/east-street/place/"
EVERYTHING = {
    "method": "custom",
    "madhab": "hanafi",
    "fajr_angle": 16.7,
    "isha_interval": 75,
    "ramadan_isha_interval": 100,
    "maghrib_interval": 0,
    "horizon_angle": 1,
    "elevation": 12,
    "imsak_minutes": 0,
    "duha_minutes": 20,
    "adjustments": {"dhuhr": 65 / 60, "sunnah_middle": -2},
    "rounding": "none",
    "sun_model": "meeus",
    "shafaq": "abyad",
    "midnight_mode": "jafari",
    "high_latitude_rule": "nearest_latitude",
    "high_latitude_scope": "when_undefined",
    "reference_latitude": 48,
    "polar_rule": "nearest_day",
    "hijri_calendar": "tabular",
    "hijri_correction": 1,
    "hijri_month_starts": {"1445-09": "2024-03-12"},
    "hijri_day_starts": "midnight",
}
POINT = {"latitude": 51.123456789, "longitude": -0.1}


@pytest.fixture(autouse=True)
def signed_in(client, editor):
    client.force_login(editor)


def filled(client, address):
    """What the page sends if nothing is touched."""
    form = client.get(address).context["form"]
    return {field.name: field.value() for field in form if field.value() is not None}


def fresh():
    return Mosque.objects.get(slug="east-street")


def test_every_setting_and_choice_of_the_engine_is_on_a_page(client):
    page = client.get(CALCULATION).text
    shown = {setting.name for setting in FLAT_SETTINGS if f'name="{setting.name}"' in page}
    hijri = {*HIJRI_SETTINGS, "hijri_month_starts"}
    assert shown | hijri == {setting.name for setting in FLAT_SETTINGS}
    for setting in FLAT_SETTINGS:
        if setting.choices and setting.name != "method":
            assert set(OPTIONS[setting.name]) - {""} == set(setting.choices)


def test_changing_one_setting_keeps_every_other(client, mosque):
    change_mosque(mosque, {"calculation": EVERYTHING, "reference_point": POINT}, action="load")
    confirm(client, CALCULATION, filled(client, CALCULATION) | {"madhab": "standard"})
    assert fresh().calculation == EVERYTHING | {"madhab": "standard"}
    assert fresh().reference_point == POINT


def test_an_emptied_setting_goes_back_to_the_methods_own(client, mosque):
    plain = mosque.calculation
    own = plain | {"fajr_angle": 15, "adjustments": {"isha": 3}}
    change_mosque(mosque, {"calculation": own, "reference_point": POINT}, action="load")
    emptied = dict.fromkeys(("fajr_angle", "adjust_isha", "reference_point"), "")
    confirm(client, CALCULATION, filled(client, CALCULATION) | emptied)
    assert (fresh().calculation, fresh().reference_point) == (plain, None)


def test_rare_settings_are_folded_away_unless_one_is_in_force(client, mosque):
    assert not client.get(CALCULATION).context["form"].shows_rare
    change_mosque(mosque, {"calculation": mosque.calculation | {"imsak_minutes": 0}}, action="load")
    assert client.get(CALCULATION).context["form"].shows_rare


def test_saving_first_shows_what_will_move(client):
    page = client.post(CALCULATION, filled(client, CALCULATION) | {"adjust_dhuhr": "5"})
    assert "Dhuhr" in str(page.context["review"].moves[0])
    assert fresh().revision == 1


def test_a_month_announced_meanwhile_is_kept(client, mosque):
    sent = filled(client, CALCULATION) | {"method": "isna"}
    starts = {"hijri_month_starts": {"1445-09": "2024-03-12"}}
    change_mosque(mosque, {"calculation": mosque.calculation | starts}, action="hijri")
    confirm(client, CALCULATION, sent)
    assert fresh().calculation == {"method": "isna", "madhab": "hanafi", **starts}


def test_a_mosque_whose_isha_meets_its_fajr_is_told(client):
    assert "There are other rules below" in client.get(CALCULATION).text
    chosen = filled(client, CALCULATION) | {"high_latitude_rule": "seventh_of_night"}
    assert "other rules below" not in client.post(CALCULATION, chosen | {"step": "edit"}).text


@pytest.mark.parametrize(
    ("typed", "field", "told"),
    [
        ({"fajr_angle": "45"}, "fajr_angle", "to 30"),
        ({"adjust_asr": "nan"}, "adjust_asr", "to 180"),
        ({"isha_angle": "15", "isha_interval": "0"}, "isha_interval", "not both"),
        ({"method": "custom"}, "fajr_angle", "custom method needs"),
        ({"method": "custom", "fajr_angle": "18"}, "isha_angle", "custom method needs"),
        ({"method": "nonsense"}, "method", "valid choice"),
        ({"reference_point": "London"}, "reference_point", "Enter coordinates"),
        ({"reference_point": "-0.12, 51.5"}, "reference_point", "km from the mosque"),
    ],
)
def test_a_wrong_value_is_named_and_kept(client, typed, field, told):
    form = confirm(client, CALCULATION, filled(client, CALCULATION) | typed).context["form"]
    assert told in form.errors[field][0]
    assert {name: form[name].value() for name in typed} == typed
    assert fresh().revision == 1


def test_a_mosque_moves_with_its_zone_town_and_country(client):
    address = f"{PLACE}?at=21.4225,39.8262"
    assert client.get(address).context["preview"].day.begins["dhuhr"].at.tzname() == "+03"
    confirm(client, address, filled(client, address))
    moved = fresh()
    assert (moved.latitude, moved.timezone) == (21.4225, "Asia/Riyadh")
    assert (moved.city, moved.country) == ("Makkah", "SA")


def test_a_reference_point_is_not_left_behind_unseen(client, mosque):
    change_mosque(mosque, {"reference_point": POINT}, action="load")
    address = f"{PLACE}?at=21.4225,39.8262"
    assert "km from the mosque" in confirm(client, address, filled(client, address)).text
    confirm(client, address, filled(client, address) | {"reference_point": ""})
    assert (fresh().timezone, fresh().reference_point) == ("Asia/Riyadh", None)

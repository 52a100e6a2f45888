import json
import pickle
from dataclasses import FrozenInstanceError, fields, replace

import pytest

from engine import InvalidInput, Location, Settings
from engine.settings import FLAT_SETTINGS
from tests.engine.places import settings

NAN = float("nan")
GIVEN = {
    "method": "mwl",
    "madhab": "hanafi",
    "fajr_angle": 16.5,
    "elevation": 40,
    "adjustments": {"fajr": -1.5, "isha": 2},
    "rounding": "up",
    "hijri_correction": -1,
    "hijri_month_starts": {"1448-09": "2027-02-08", "1448-10": "2027-03-10"},
}


@pytest.mark.parametrize(
    ("field", "given"),
    [
        ("method", {"method": "best"}),
        ("method", {"method": ["mwl"]}),
        ("madhab", {"madhab": None}),
        ("madhab", {"madhab": "shafi"}),
        ("fajr_angel", {"fajr_angel": 18}),
        ("fajr_angle", {"fajr_angle": NAN}),
        ("fajr_angle", {"fajr_angle": -18}),
        ("fajr_angle", {"fajr_angle": True}),
        ("fajr_angle", {"method": "custom", "isha_angle": 17}),
        ("isha_angle", {"method": "custom", "fajr_angle": 18}),
        ("isha_interval", {"isha_angle": 17, "isha_interval": 90}),
        ("maghrib_interval", {"maghrib_angle": 4, "maghrib_interval": 3}),
        ("elevation", {"elevation": -1}),
        ("adjustments", {"adjustments": [1]}),
        ("adjustments.sunset", {"adjustments": {"sunset": 1}}),
        ("adjustments.fajr", {"adjustments": {"fajr": float("inf")}}),
        ("hijri_correction", {"hijri_correction": 0.5}),
        ("polar_rule", {"polar_rule": "none"}),
    ],
)
def test_a_bad_setting_is_named(field, given):
    with pytest.raises(InvalidInput) as raised:
        settings(**given)
    assert raised.value.field == field


def test_no_method_implies_a_madhab():
    with pytest.raises(InvalidInput, match=r"^madhab: is required"):
        Settings(method="karachi")


@pytest.mark.parametrize(
    ("field", "arguments"),
    [
        ("latitude", (91, 0, "UTC")),
        ("latitude", (NAN, 0, "UTC")),
        ("longitude", (0, None, "UTC")),
        ("timezone", (0, 0, "Mars/Olympus")),
        ("timezone", (0, 0, "Europe")),
        ("timezone", (0, 0, None)),
    ],
)
def test_a_bad_location_is_named(field, arguments):
    with pytest.raises(InvalidInput) as raised:
        Location(*arguments)
    assert raised.value.field == field


def test_settings_survive_json_and_pickle_and_are_values():
    chosen = Settings.from_dict(GIVEN)
    assert json.loads(json.dumps(chosen.to_dict())) == GIVEN
    assert len({chosen, pickle.loads(pickle.dumps(chosen)), replace(chosen)}) == 1
    assert replace(chosen, fajr_angle=None).resolved.fajr_angle == 18
    with pytest.raises(FrozenInstanceError):
        chosen.method = "isna"


def test_defaults_are_left_out():
    chosen = settings(imsak_minutes=10, sun_model="iau", adjustments={"asr": 0}, elevation=None)
    assert chosen.to_dict() == {"method": "mwl", "madhab": "standard"}


def test_flat_text_gives_the_same_settings():
    flat = {key: str(value) for key, value in GIVEN.items() if key != "adjustments"} | {
        "adjust_fajr": "-1.5",
        "adjust_isha": "2",
        "hijri_month_starts": "1448-09:2027-02-08, 1448-10:2027-03-10",
        "isha_angle": "",
    }
    assert Settings.from_flat(flat) == Settings.from_dict(GIVEN)


@pytest.mark.parametrize(
    ("key", "text"),
    [("adjust_fajr", "x"), ("adjust_sunset", "1"), ("hijri_month_starts", "1448-09"), ("self", "")],
)
def test_a_flat_error_names_the_flat_key(key, text):
    with pytest.raises(InvalidInput) as raised:
        Settings.from_flat({"method": "mwl", "madhab": "standard", key: text})
    assert raised.value.field == key


def test_every_setting_has_a_flat_key():
    flat = {setting.name for setting in FLAT_SETTINGS if not setting.name.startswith("adjust_")}
    assert flat == {field.name for field in fields(Settings)} - {"adjustments"}

"""Two admins have one page of settings open."""

import pytest

from tests.editing import confirm, form_data, saved, text_of

MANAGE = "/manage/m/east-street/"


@pytest.mark.parametrize(
    ("page", "first", "second", "expected"),
    [
        (
            "profile/",
            {"phone": "020 7946 0123", "city": "Leeds"},
            {"city": "York"},
            {"phone": "020 7946 0123", "city": "York"},
        ),
        (
            "calculation/",
            {"madhab": "standard", "method": "isna"},
            {"method": "egyptian"},
            {"calculation": {"method": "egyptian", "madhab": "standard"}},
        ),
        (
            "display/",
            {"theme": "plum", "asr_dark": "2", "imsak": "on"},
            {"theme": "paper", "asr_adhan": "1"},
            {
                "display": {
                    "theme": "paper",
                    "imsak": True,
                    "steps": {"asr": {"adhan": 1, "countdown": 5, "silence": 1, "dark": 2}},
                }
            },
        ),
    ],
    ids=["profile", "prayer times", "display"],
)
def test_saving_again_after_a_conflict_keeps_what_only_the_first_touched(
    volunteer, mosque, page, first, second, expected
):
    form = form_data(volunteer.get(MANAGE + page))
    assert confirm(volunteer, MANAGE + page, form | first).status_code == 302
    told = confirm(volunteer, MANAGE + page, form | second)
    assert "changed this while you were editing" in text_of(told)
    assert confirm(volunteer, MANAGE + page, form_data(told)).status_code == 302
    assert {name: saved(mosque, name) for name in expected} == expected


def test_edits_of_different_settings_merge_with_no_conflict(volunteer, mosque):
    page = f"{MANAGE}calculation/"
    form = form_data(volunteer.get(page))
    for typed in ({"reference_point": "51.5, -0.2"}, {"madhab": "standard"}, {"method": "isna"}):
        assert confirm(volunteer, page, form | typed).status_code == 302
    assert saved(mosque, "calculation") == {"method": "isna", "madhab": "standard"}
    assert mosque.reference_point == {"latitude": 51.5, "longitude": -0.2}

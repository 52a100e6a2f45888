import gzip
from datetime import UTC, datetime, timedelta

import pytest

from engine import InvalidInput
from mosques.actions import change_mosque
from mosques.entry import entry_of
from timetables.display.notices import notice_pages

PAGE = "/m/east-street/display/"
DATA = f"{PAGE}data.json"
NOW = datetime(2027, 1, 12, 10, tzinfo=UTC)


def test_a_poll_that_finds_nothing_new_is_one_query(
    client, mosque, time_machine, django_assert_num_queries
):
    time_machine.move_to(NOW, tick=False)
    etag = client.get(DATA)["ETag"]
    with django_assert_num_queries(1):
        response = client.get(DATA, headers={"If-None-Match": etag})
    assert (response.status_code, response.content) == (304, b"")
    assert float(response["Waqt-Time"]) == NOW.timestamp()
    assert response["Cache-Control"] == "no-store"


def test_an_edit_or_a_new_day_renews_the_data(client, mosque, time_machine):
    time_machine.move_to(NOW, tick=False)
    etag = client.get(DATA)["ETag"]
    time_machine.shift(timedelta(days=1))
    renewed = client.get(DATA, headers={"If-None-Match": etag})
    assert renewed.status_code == 200
    change_mosque(mosque, {"name": "New"}, action="profile")
    assert client.get(DATA, headers={"If-None-Match": renewed["ETag"]}).json()["name"] == "New"


@pytest.mark.parametrize("edit", [{"notices": [{"text": "Open day"}]}, {"phone": "020 7946 0123"}])
def test_a_screen_that_has_the_year_is_not_sent_it_again(client, mosque, time_machine, edit):
    time_machine.move_to(NOW, tick=False)
    first = client.get(DATA)
    held = {"If-None-Match": first["ETag"], "Waqt-Timetable": first.json()["timetable"]}
    change_mosque(mosque, edit, action="test")
    answer = client.get(DATA, headers=held)
    assert len(answer.content) < 1000
    assert [each["text"] for each in answer.json()["notices"]] == ["Open day"] * ("notices" in edit)
    assert "days" in client.get(DATA, headers={"If-None-Match": first["ETag"]}).json()

    change_mosque(mosque, {"iqamah": []}, action="test")
    assert "days" in client.get(DATA, headers=held).json()


def test_a_scheduled_notice_is_sent_from_seven_days_before(client, make_mosque, time_machine):
    make_mosque(notices=[{"text": "A new imam", "starts": "2027-02-12T10:00:00"}])
    time_machine.move_to(datetime(2027, 2, 5, 9, 59, tzinfo=UTC), tick=False)
    early = client.get(DATA)
    assert "imam" not in early.text
    time_machine.shift(timedelta(minutes=1))
    assert "A new imam" in client.get(DATA).text
    time_machine.shift(timedelta(days=1))
    assert "A new imam" in client.get(DATA, headers={"If-None-Match": early["ETag"]}).text


def test_a_year_of_data_is_small_and_has_the_clock_changes(client, mosque, time_machine):
    time_machine.move_to(NOW)
    response = client.get(DATA)
    assert len(gzip.compress(response.content)) < 30_000
    assert response.json()["offsets"][1:] == [
        [datetime(2027, 3, 28, 1, tzinfo=UTC).timestamp(), 3600],
        [datetime(2027, 10, 31, 1, tzinfo=UTC).timestamp(), 0],
    ]


@pytest.mark.parametrize("address", [PAGE, DATA, f"{PAGE}worker.js"])
def test_a_private_mosque_has_no_display(client, make_mosque, address):
    make_mosque(public=False)
    response = client.get(address)
    assert response.status_code == 404
    assert b"East Street" not in response.content


def test_the_display_may_be_framed_sets_no_cookie_and_speaks_the_mosques_language(
    client, make_mosque
):
    mosque = make_mosque(language="ar")
    response = client.get(f"{PAGE}?lang=de", headers={"Accept-Language": "fr"})
    assert '<html lang="ar" dir="rtl"' in response.text
    assert "X-Frame-Options" not in response
    assert "frame-ancestors" not in response["Content-Security-Policy"]
    change_mosque(
        mosque, {"display": {"language": "tr", "second_language": "ur"}}, action="display"
    )
    words = client.get(DATA, headers={"Accept-Language": "fr"}).json()["words"]
    assert [(one["language"], one["direction"]) for one in words] == [("tr", "ltr"), ("ur", "rtl")]
    assert not client.cookies


def test_a_long_notice_is_shown_in_even_parts_and_loses_no_word():
    words = [f"word{number}" for number in range(50)]
    pages = notice_pages(" ".join(words))
    assert " ".join(pages).replace(" …", "").split() == words
    assert len(pages) == 3
    assert all(90 < len(page) < 145 for page in pages)
    assert notice_pages("One\n\nTwo\nThree") == ["One\nTwo", "Three"]


def test_the_entry_keeps_only_settings_that_were_changed_and_reads_them_back(make_mosque):
    mosque = make_mosque(display={"theme": "green", "steps": {"asr": {"dark": 0}}})
    steps = {"asr": {"adhan": 3, "countdown": 5, "silence": 1, "dark": 0}}
    assert mosque.display == {"steps": steps}
    assert change_mosque(mosque, entry_of(mosque), action="display").revision == 1


@pytest.mark.parametrize(
    ("display", "field"),
    [
        ({"theme": "pink"}, "display.theme"),
        ({"second_language": "xx"}, "display.second_language"),
        ({"notice_seconds": 0}, "display.notice_seconds"),
        ({"steps": {"asr": {"dark": -1}}}, "display.steps.asr.dark"),
        ({"steps": {"asr": {"drak": 1}}}, "display.steps.asr.drak"),
        ({"steps": {"eid": {"adhan": 1}}}, "display.steps.eid"),
    ],
)
def test_a_bad_setting_is_refused_by_name(make_mosque, display, field):
    with pytest.raises(InvalidInput) as refusal:
        make_mosque(display=display)
    assert refusal.value.field == field

"""Events and funerals, on Tuesday 12 January 2027 at 10:00 in London."""

import pytest

from tests.editing import change, form_data, saved, submit, text_of

MANAGE = "/manage/m/east-street/"
TODAY = {"from": "2027-01-12", "to": "2027-01-12"}


@pytest.mark.parametrize(
    ("typed", "event"),
    [
        (
            {"after_prayer": "isha", "weekdays": ["sat"]},
            {"after_prayer": "isha", "when": {"weekdays": ["sat"]}},
        ),
        ({"at": "03:00", "ramadan": "yes"}, {"at": "03:00", "when": {"ramadan": True}}),
        ({"at": "3 am"}, {"at": "03:00"}),
        ({"at": "7:30"}, {"at": "19:30"}),
        ({"at": "10", "repeats": "once", "on": "2027-01-12"}, {"at": "10:00", "when": TODAY}),
    ],
)
def test_an_event_is_saved_as_typed_and_survives_its_form(volunteer, mosque, typed, event):
    submit(volunteer, f"{MANAGE}event/", **{"title": "Tafsir", "repeats": "often"} | typed)
    assert saved(mosque, "events") == [{"title": "Tafsir"} | event]
    submit(volunteer, f"{MANAGE}events/{mosque.events[0]['id']}/")
    assert saved(mosque, "revision") == 2


def test_a_funeral_starts_at_the_next_prayer_and_is_added_once(volunteer, mosque):
    form = form_data(volunteer.get(f"{MANAGE}funeral/")) | {"name": "<i>Amina</i>"}
    for _ in range(2):
        assert volunteer.post(f"{MANAGE}funeral/", form).url == MANAGE
    funeral = {"title": "<i>Amina</i>", "after_prayer": "dhuhr", "funeral": True, "when": TODAY}
    assert saved(mosque, "events") == [funeral]
    overview = volunteer.get(MANAGE).text
    assert "&lt;i&gt;Amina" in overview
    assert "history/2/undo/" in overview


@pytest.mark.parametrize(
    ("page", "typed", "message"),
    [
        ("funeral/", {"on": "2027-01-11"}, "This day has passed."),
        ("funeral/", {"after_prayer": "jumuah"}, "on Fridays only"),
        ("funeral/", {"after_prayer": "at", "at": "soon"}, "is not a time"),
        ("event/", {"at": "7"}, "This field is required."),
        ("event/", {"at": "7", "repeats": "often", "place": "Hall\x07"}, "cannot be shown"),
    ],
)
def test_a_refusal_names_its_cause_and_keeps_the_words(volunteer, page, typed, message):
    refused = submit(volunteer, MANAGE + page, name="Amina", title="Amina", **typed)
    assert message in text_of(refused)
    assert 'value="Amina"' in refused.text


def test_events_that_ended_long_ago_make_room_and_one_can_be_removed(volunteer, mosque):
    old = {"title": "Old", "at": "10:00", "when": {"from": "2026-01-01", "to": "2026-01-01"}}
    change(mosque, events=[old, {"title": "Weekly", "at": "10:00"}])
    submit(volunteer, f"{MANAGE}funeral/", name="Amina")
    assert [event["title"] for event in saved(mosque, "events")] == ["Weekly", "Amina"]
    volunteer.post(f"{MANAGE}events/{mosque.events[0]['id']}/remove/")
    assert "Weekly" not in text_of(volunteer.get(f"{MANAGE}events/"))

"""The pages for the layout and the sound, and the files that they take."""

import pytest

from mosques.actions import create_mosque, undo_revision
from mosques.entry import entry_of
from tests.editing import change, form_data, saved, submit, text_of
from tests.media import in_base64, jpeg, mp3, upload, wav

LAYOUT = "/manage/m/east-street/display/"
SOUND = f"{LAYOUT}sound/"
DATA = "/m/east-street/display/data.json"
HISTORY = "/manage/m/east-street/history/"
NOT_SOUND = "This file is not an MP3, M4A, Ogg, FLAC or WAV recording."
WRONG_LENGTH = "A recording must last from 1 second to 10 minutes."
HALLS = [{"id": "main", "name": "Main hall"}, {"id": "lobby", "name": "Lobby"}]


def adhans(client, screen=""):
    """The recording that a screen would fetch for each prayer."""
    addresses = client.get(DATA, {"screen": screen}).json()["sound"]["adhans"]
    return {prayer: client.get(address).content for prayer, address in addresses.items()}


@pytest.mark.parametrize("page", [LAYOUT, SOUND, f"{LAYOUT}remembrance/"])
def test_saving_a_page_untouched_changes_nothing(volunteer, mosque, page):
    sound = {"adhan": in_base64(wav()), "prayers": ["asr"], "unnamed_screens": False}
    display = {"background": in_base64(jpeg()), "rotation": 90, "verses": True, "sound": sound}
    change(mosque, display=display | {"chime": True}, screens=HALLS)
    assert submit(volunteer, page).status_code == 302
    assert saved(mosque, "revision") == 2


def test_the_layout_and_the_rare_settings_are_saved(volunteer, mosque):
    typed = form_data(volunteer.get(LAYOUT)) | {"layout": "large", "ticker": " Park  kindly "}
    typed |= {"rotation": 270, "duha": "off", "dark_overnight": "on", "dark_after_isha": 0}
    del typed["sunrise_countdown"]
    volunteer.post(LAYOUT, typed)
    assert saved(mosque, "display") == {
        "layout": "large",
        "ticker": "Park kindly",
        "rotation": 270,
        "duha": "off",
        "sunrise_countdown": False,
        "dark_overnight": True,
        "dark_after_isha": 0,
    }


def test_a_background_is_added_and_removed(volunteer, mosque):
    submit(volunteer, LAYOUT, background=upload(jpeg()))
    served = volunteer.get(volunteer.get(DATA).json()["background"])
    assert (served["Content-Type"], served.content) == ("image/jpeg", jpeg())
    submit(volunteer, LAYOUT, remove_background="on")
    assert volunteer.get(DATA).json()["background"] is None


def test_fajr_has_its_own_adhan_and_only_the_chosen_prayers_are_called(volunteer):
    files = {"adhan": upload(mp3()), "fajr_adhan": upload(wav())}
    submit(volunteer, SOUND, **files, prayers=["maghrib", "fajr"], volume=35)
    assert adhans(volunteer) == {"fajr": wav(), "maghrib": mp3()}
    assert volunteer.get(DATA).json()["sound"]["volume"] == 0.35
    submit(volunteer, SOUND, remove_fajr_adhan="on")
    assert adhans(volunteer) == {"fajr": mp3(), "maghrib": mp3()}


def test_only_the_chosen_screens_have_sound(volunteer, mosque):
    change(mosque, screens=HALLS)
    submit(volunteer, SOUND, adhan=upload(mp3()), prayers=["asr"], chime="on", heard_on=["lobby"])
    heard = {name: adhans(volunteer, name) for name in ("main", "lobby", "")}
    assert heard == {"main": {}, "lobby": {"asr": mp3()}, "": {}}
    chimes = [volunteer.get(DATA, {"screen": name}).json()["chime"] for name in heard]
    assert chimes == [False, True, False]


def test_choosing_screens_keeps_what_another_admin_did_to_them_meanwhile(volunteer, mosque):
    change(mosque, screens=HALLS)
    opened = form_data(volunteer.get(SOUND))
    change(mosque, screens=[HALLS[0] | {"name": "Great hall"}, HALLS[1], {"name": "Annexe"}])
    volunteer.post(SOUND, opened | {"heard_on": ["lobby", "*"]})
    expected = [{"name": "Great hall", "sound": False}, {"name": "Lobby"}, {"name": "Annexe"}]
    assert saved(mosque, "screens") == expected


@pytest.mark.parametrize(
    ("page", "field", "make", "refusal"),
    [
        (SOUND, "adhan", jpeg, NOT_SOUND),
        (SOUND, "adhan", lambda: b"<html><script>alert(1)</script>", NOT_SOUND),
        (SOUND, "adhan", lambda: b"ID3\x03" + bytes(900), NOT_SOUND),
        (SOUND, "adhan", lambda: b"\xff\xf1\x4c\x40" + mp3(), NOT_SOUND),
        (SOUND, "adhan", lambda: wav()[:30], NOT_SOUND),
        (SOUND, "adhan", lambda: b"", "The submitted file is empty."),
        (SOUND, "fajr_adhan", lambda: wav(0.2), WRONG_LENGTH),
        (SOUND, "fajr_adhan", lambda: wav(601), WRONG_LENGTH),
        (SOUND, "adhan", lambda: wav(240, 44100), "This file is larger than 10 MB."),
        (LAYOUT, "background", mp3, "This file is not a PNG, JPEG, WebP or GIF picture."),
        (LAYOUT, "background", lambda: b"<svg/>", "This file is not a PNG, JPEG, WebP or GIF"),
        (LAYOUT, "background", lambda: jpeg() + bytes(20 << 20), "This file is larger than 20 MB."),
    ],
)
def test_a_bad_file_is_refused_by_its_cause(volunteer, mosque, page, field, make, refusal):
    response = submit(volunteer, page, **{field: upload(make(), "looks-fine.mp3")})
    assert refusal in text_of(response)
    assert saved(mosque, "display") == {}
    assert not mosque.blobs.exists()


def test_a_good_file_outlasts_the_refusal_of_another(volunteer, mosque):
    refused = submit(volunteer, SOUND, adhan=upload(mp3()), fajr_adhan=upload(b"words"), volume=40)
    assert saved(mosque, "display") == {}
    again = {name: value for name, value in form_data(refused).items() if "adhan" not in name}
    volunteer.post(SOUND, again | {"kept_adhan": refused.context["form"]["kept_adhan"].value()})
    assert adhans(volunteer)["isha"] == mp3()
    assert saved(mosque, "display")["sound"]["volume"] == 40


def test_another_mosques_recording_cannot_be_named(volunteer, mosque, make_mosque):
    other = make_mosque(slug="other", display={"sound": {"adhan": in_base64(mp3())}})
    response = submit(volunteer, SOUND, kept_adhan=other.display["sound"]["adhan"])
    assert "this mosque does not have" in text_of(response)
    assert saved(mosque, "display") == {}


def test_history_names_each_change_and_brings_a_recording_back(volunteer, mosque):
    submit(volunteer, SOUND, adhan=upload(mp3()))
    submit(volunteer, SOUND, adhan=upload(wav()), prayers=["fajr", "isha"], volume=50)
    submit(volunteer, LAYOUT, layout="slides", background=upload(jpeg()), rotation=90)
    history = text_of(volunteer.get(HISTORY))
    assert "Adhan Before: Old recording After: New recording" in history
    assert "Background picture After: New picture" in history
    assert "Layout Before: Table After: Slides" in history
    assert "Rotation Before: None After: 90°" in history
    assert "Volume Before: 80 After: 50" in history
    assert "After: Fajr and Isha" in history
    undo_revision(mosque, 3)
    assert adhans(volunteer)["asr"] == mp3()
    assert saved(mosque, "display")["layout"] == "slides"


def test_the_mosque_file_carries_the_files_screens_and_texts_whole(volunteer, mosque):
    change(mosque, screens=[HALLS[1] | {"layout": "slides"}], own_texts=[{"text": "Remember"}])
    submit(volunteer, SOUND, adhan=upload(mp3()), fajr_adhan=upload(wav()))
    submit(volunteer, LAYOUT, background=upload(jpeg()))
    mosque.refresh_from_db()
    entry = entry_of(mosque)
    mosque.delete()
    create_mosque(entry)
    lobby = volunteer.get(DATA, {"screen": "lobby"}).json()
    assert volunteer.get(lobby["background"]).content == jpeg()
    assert [text["text"] for text in lobby["remembrance"]["between"]] == ["Remember"]
    heard = adhans(volunteer, "lobby")
    assert (heard["fajr"], heard["jumuah"]) == (wav(), mp3())


def test_a_notice_is_marked_urgent_and_stays_so_when_reworded(volunteer, mosque):
    notices = "/manage/m/east-street/notices/"
    submit(volunteer, notices, text="Move your car", urgent="on")
    mosque.refresh_from_db()
    submit(volunteer, f"{notices}{mosque.notices[0]['id']}/", text="Move the red car")
    assert saved(mosque, "notices") == [{"text": "Move the red car", "urgent": True}]

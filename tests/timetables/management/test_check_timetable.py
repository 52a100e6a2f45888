import io

import pytest
from django.core.management import CommandError, call_command

MAKKAH = {"latitude": 21.4225, "longitude": 39.8262, "timezone": "Asia/Riyadh", "iqamah": []}
UMM_AL_QURA = {"method": "umm_al_qura", "madhab": "standard"}


@pytest.fixture(autouse=True)
def mosques(make_mosque, time_machine):
    time_machine.move_to("2027-01-01T12:00Z")
    make_mosque(slug="sound", **MAKKAH)
    make_mosque(slug="noted", calculation=UMM_AL_QURA, **MAKKAH)
    early = {"2027-01-15": {"begins": {"dhuhr": "12:20"}}}  # noon is at 12:30
    make_mosque(slug="early", own_times=early, public=False, **MAKKAH)


def run(*slugs):
    out = io.StringIO()
    try:
        call_command("check_timetable", *slugs, stdout=out)
    except CommandError as error:
        return error.returncode, out.getvalue() + str(error)
    return 0, out.getvalue()


def test_notes_alone_leave_the_exit_status_at_zero():
    status, printed = run("sound", "noted")
    assert status == 0
    assert "sound: nothing needs attention." in printed
    assert "noted: note: On the evening before the first fast" in printed


def test_a_warning_for_any_mosque_is_exit_status_one():
    status, printed = run()
    assert status == 1
    assert (
        "early: warning: Dhuhr is before the Sun passes its highest point. "
        "(15 Jan 2027 · by 10 minutes)"
    ) in printed


def test_an_unknown_slug_is_named_and_nothing_is_checked():
    assert run("sound", "nowhere") == (2, "There is no mosque called 'nowhere'.")

"""The admins' e-mails, as a real SMTP server receives them."""

import socket
from datetime import UTC, date, datetime, timedelta

import pytest
import time_machine
from django.urls import resolve

from mosques.models import User
from tests.editing import change
from tests.mail import link_in
from tests.racing import race
from timetables.display.heard import record_report
from timetables.display.pairing import pair
from timetables.manage.reminders.sending import send_reminders

KEY = "a" * 32


def table_until(last):
    days = (last - timedelta(back) for back in range(60))
    return {"days": {str(day): {"iqamah": {"dhuhr": "13:45"}} for day in days}}


def noon(*day):
    return datetime(*day, 12, tzinfo=UTC)


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(noon(2027, 1, 20), tick=False) as traveller:
        yield traveller


@pytest.fixture
def run(smtp, owner, clock):
    """Runs the task, now or at noon on a day, and returns what was sent."""

    def run(*day):
        if day:
            clock.move_to(noon(*day))
        send_reminders()
        return smtp.take()

    return run


@pytest.fixture
def ending(mosque):
    return change(mosque, tables=[table_until(date(2027, 1, 31))])


def subjects(messages):
    return [message["Subject"].partition("East Street Mosque: ")[2] for message in messages]


def readers(messages):
    return sorted(message["To"].partition("@")[0] for message in messages)


def test_the_task_is_on_the_schedule(settings):
    assert settings.SCHEDULE[send_reminders.name] == 3600


def test_the_team_hears_once_of_each_table_two_weeks_before_it_ends(run, ending, editor, outsider):
    assert run(2027, 1, 16) == []
    sent = run(2027, 1, 17)
    assert readers(sent) == ["editor", "owner"]
    assert subjects(sent) == ["Your uploaded table runs out on Sunday 31 January"] * 2
    assert resolve(link_in(sent[0])).url_name == "tables"
    assert run() == run(2027, 1, 31) == []

    change(ending, tables=[table_until(date(2027, 2, 28))])
    assert run() == []
    assert subjects(run(2027, 2, 20)) == ["Your uploaded table runs out on Sunday 28 February"] * 2


def test_a_table_that_another_follows_is_not_running_out(run, mosque):
    change(mosque, tables=[table_until(date(2027, 1, 31)), table_until(date(2027, 3, 31))])
    assert run() == []


def test_ramadan_is_asked_about_once_two_days_before(run):
    # In the Umm al-Qura calendar, 1 Ramadan 1448 is 8 February 2027.
    assert run(2027, 2, 5) == []
    [message] = run(2027, 2, 6)
    assert subjects([message]) == ["When does Ramadan begin?"]
    assert "it begins on Monday 8 February" in message.get_content()
    assert resolve(link_in(message)).url_name == "hijri"
    assert run(2027, 2, 7) == []


def announce(mosque, starts):
    change(mosque, calculation=mosque.calculation | {"hijri_month_starts": starts})


def test_a_month_that_is_announced_is_not_asked_about(run, mosque):
    announce(mosque, {"1448-09": "2027-02-09"})
    assert run(2027, 2, 6) == run(2027, 2, 7) == run(2027, 2, 8) == []


def test_an_ordinary_month_is_asked_about_only_where_such_months_are_announced(run, mosque):
    # 1 Rajab 1448 is 10 December 2026, and 1 Sha'ban is 9 January.
    assert run(2027, 1, 8) == []
    announce(mosque, {"1448-07": "2026-12-10"})
    assert subjects(run()) == ["When does Sha’ban begin?"]


@pytest.fixture
def _paired(mosque):
    screens = [{"id": "hall", "name": "Main hall"}, {"id": "spare", "name": "Never paired"}]
    pair(change(mosque, screens=screens), "hall", KEY)


@pytest.mark.usefixtures("_paired")
def test_a_screen_is_reported_once_for_each_silence_of_over_a_day(run, clock):
    clock.shift(timedelta(hours=23))
    assert run() == run() == run(2027, 1, 21) == []
    [message] = run()
    assert subjects([message]) == ["The screen “Main hall” has gone quiet"]
    assert "last heard from on Wednesday 20 January" in message.get_content()
    assert resolve(link_in(message)).url_name == "screens"
    assert run(2027, 1, 25) == []

    record_report(KEY, "")
    assert run() == []
    assert len(run(2027, 1, 27) + run()) == 1


@pytest.mark.usefixtures("_paired")
def test_a_screen_is_not_blamed_for_the_days_on_which_the_site_was_down(run):
    assert run(2027, 1, 25) == []
    record_report(KEY, "")
    assert run() == []


def test_nothing_is_sent_for_a_private_mosque_or_without_mail(run, ending, settings):
    settings.EMAIL_AVAILABLE = False
    assert run() == []
    settings.EMAIL_AVAILABLE = True
    change(ending, public=False)
    assert run() == []
    change(ending, public=True)
    assert len(run()) == 1


def test_an_admin_turns_them_off(run, ending, client, editor, make_member):
    client.force_login(editor)
    client.post("/manage/account/", {"name": "Caretaker", "email": editor.email})
    closed = make_member(ending, "editor", "closed@example.org")
    User.objects.filter(pk=closed.pk).update(is_active=False)
    assert readers(run()) == ["owner"]


def test_each_reads_them_in_the_language_of_their_pages(run, ending, client, owner):
    client.force_login(owner)
    client.get("/manage/m/east-street/team/", headers={"Accept-Language": "fr"})
    assert "janvier" in run()[0]["Subject"]


def test_a_mosques_name_stays_text(run, ending):
    change(ending, name=(name := "مسجد <b> & 'Bcc: x@example.org'"))
    [message] = run()
    assert message["Subject"].strip().startswith(name)
    assert message.get_content().startswith(name)


def test_what_a_server_that_is_down_missed_is_sent_later(run, ending, settings, caplog):
    port = settings.EMAIL_PORT
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        settings.EMAIL_PORT = not_listening.getsockname()[1]
        assert run() == []
    assert "Check EMAIL_URL" in caplog.text
    settings.EMAIL_PORT = port
    assert readers(run()) == ["owner"]


@pytest.mark.parametrize(("reply", "later"), [("451 Later", ["owner"]), ("550 Unknown", [])])
def test_a_refused_address_holds_up_no_other(run, ending, editor, smtp, reply, later):
    smtp.refusals["owner@example.org"] = reply
    assert readers(run()) == ["editor"]
    smtp.refusals.clear()
    assert readers(run()) == later


def test_two_processes_send_one(transactional_db, ending, owner, smtp):
    assert race(send_reminders, send_reminders) == [None, None]
    assert readers(smtp.take()) == ["owner"]

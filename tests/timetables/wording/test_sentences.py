import pytest

from engine.iqamah import EidPrayer, Jumuah, Rule, Taraweeh
from timetables.wording.sentences import (
    eid_sentence,
    jumuah_sentence,
    rule_sentence,
    taraweeh_sentence,
)


@pytest.mark.parametrize(
    ("rule", "sentence"),
    [
        (
            {"prayer": "asr", "after": 10, "round_to": 15, "hold": {"weekday": "fri"}},
            "Asr: 10 minutes after it begins, up to the next quarter hour, changing on Fridays",
        ),
        ({"prayer": "maghrib", "after": 0}, "Maghrib: as soon as it begins"),
        ({"prayer": "maghrib", "after": 1}, "Maghrib: 1 minute after it begins"),
        ({"prayer": "isha", "at": "00:00"}, "Isha: at 00:00"),
        (
            {"prayer": "fajr", "before_sunrise": 40, "round_to": 5, "latest": "06:30"},
            "Fajr: 40 minutes before sunrise, rounded down to 5 minutes, never after 06:30",
        ),
        (
            {"prayer": "isha", "after": 5, "hold": {"days": [21, 1, 11]}, "earliest": "19:30"},
            "Isha: 5 minutes after it begins, changing on days 1, 11 and 21 of the month, "
            "never before 19:30",
        ),
        (
            {"prayer": "asr", "after": 5, "hold": {"weekday": "sun", "weeks": 2}},
            "Asr: 5 minutes after it begins, changing on Sunday every 2 weeks",
        ),
        (
            {"prayer": "isha", "with_maghrib": True, "when": {"from": "05-15", "ramadan": False}},
            "Isha: together with Maghrib, from 15 May to 31 December, outside Ramadan",
        ),
        (
            {"prayer": "dhuhr", "at": "14:00", "when": {"weekdays": ["sat", "sun"]}},
            "Dhuhr: at 14:00, on Saturdays and Sundays",
        ),
        (
            {"prayer": "dhuhr", "at": "14:00", "when": {"to": "2027-03-01", "summer_time": False}},
            "Dhuhr: at 14:00, until 1 March 2027, in winter time",
        ),
    ],
)
def test_a_rule_reads_as_a_sentence(rule, sentence):
    assert rule_sentence(Rule.from_dict(rule)) == sentence


def test_a_sentence_uses_the_mosques_clock():
    rule = Rule.from_dict({"prayer": "dhuhr", "at": "13:30"})
    assert rule_sentence(rule, 12) == "Dhuhr: at 1:30\xa0pm"


def test_occasions_read_as_sentences():
    jumuah = Jumuah.from_dict({"khutbah": {"after": 0}, "iqamah": "13:45"})
    assert jumuah_sentence(jumuah) == "Khutbah as soon as Dhuhr begins, iqamah at 13:45"
    eid = EidPrayer.from_dict({"after_sunrise": 30, "round_to": 30})
    assert eid_sentence(eid) == "Both Eids: 30 minutes after sunrise, up to the next half hour"
    taraweeh = Taraweeh.from_dict({"after": 15})
    assert taraweeh_sentence(taraweeh) == "Taraweeh: 15 minutes after Isha’s iqamah"

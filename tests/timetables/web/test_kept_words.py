"""Words that are worked out once never reach a reader who should have had others."""

from datetime import UTC, date, datetime, time

from django.template import Context, Template
from django.utils import translation

from engine.zones import get_zone
from mosques.models import Mosque
from timetables import wording
from timetables.wording.speaking import speaking


def test_a_constant_is_translated_for_each_language():
    template, seen = Template('{% translate "Today" %}'), []
    for language in ("de", "en", "de"):
        with translation.override(language):
            seen.append(template.render(Context()))
    assert seen == ["Heute", "Today", "Heute"]


def test_a_tag_with_a_variable_is_worked_out_each_time():
    template = Template('{% translate word %} {% translate "Today" as day %}{{ day }}')
    seen = [template.render(Context({"word": word})) for word in ("One", "Two")]
    assert seen == ["One Today", "Two Today"]


def test_one_mosques_digits_are_not_given_to_the_next():
    seen = []
    for own_digits in (True, False):
        with speaking(Mosque(language="bn", own_digits=own_digits), "bn"):
            seen.append((wording.dated(date(2027, 3, 5), "Y"), wording.clock_text(time(17, 5))))
    assert seen == [("২০২৭", "১৭:০৫"), ("2027", "17:05")]


def test_one_instant_has_its_own_date_in_each_zone():
    instant = datetime(2027, 3, 5, 23, tzinfo=UTC)
    seen = [wording.day_text(instant.astimezone(get_zone(zone))) for zone in ("UTC", "Asia/Dhaka")]
    assert seen == ["Friday 5 March", "Saturday 6 March"]


def test_the_language_menu_keeps_each_visitors_own_query(client, make_mosque):
    make_mosque()
    assert 'href="?from=%22x&amp;lang=fr"' in client.get('/m/east-street/?from="x').text
    assert 'href="?lang=fr"' in client.get("/m/east-street/?lang=en").text

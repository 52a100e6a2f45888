import json

import pytest

from engine import InvalidInput
from engine.iqamah import Rule
from mosques.actions import restore_revision
from mosques.models import Mosque
from mosques.mosque_file import dump_mosques, load_mosques
from tests.editing import change
from tests.examples import LONDON

TWINS = [{"text": "Open day"}, {"text": "Open day"}]


def ids(items):
    return [item["id"] for item in items]


def test_equal_items_have_different_ids_and_keep_them_through_undoing(make_mosque):
    mosque = make_mosque(notices=TWINS)
    first, second = mosque.notices
    assert first["id"] != second["id"]
    assert change(mosque, notices=[second | {"text": "Closed"}]).notices[0]["id"] == second["id"]
    assert restore_revision(mosque, 1).notices == [first, second]


def test_items_given_without_ids_keep_those_that_they_had(mosque):
    fajr, dhuhr, *others = LONDON["iqamah"]
    assert ids(change(mosque, iqamah=LONDON["iqamah"][::-1]).iqamah) == ids(mosque.iqamah)[::-1]
    change(mosque, iqamah=LONDON["iqamah"])
    edited = change(mosque, iqamah=[fajr, dhuhr | {"at": "13:45"}, *others])
    assert ids(edited.iqamah) == ids(mosque.iqamah)


def test_a_copied_or_new_item_gets_an_id_that_no_other_has_had(mosque):
    *kept, removed = mosque.iqamah
    change(mosque, iqamah=kept)
    longer = change(mosque, iqamah=[*kept, kept[0] | {"after": 1}, {"prayer": "isha", "after": 2}])
    assert len({*ids(longer.iqamah), removed["id"]}) == 7


def test_ids_move_to_another_site_with_the_mosque_file(make_mosque):
    mosque = make_mosque(notices=TWINS)
    edited = change(mosque, notices=mosque.notices[1:])
    file = dump_mosques([edited]).encode()
    mosque.delete()
    load_mosques(file)
    assert Mosque.objects.get().notices == edited.notices
    assert load_mosques(json.dumps([LONDON | {"notices": TWINS[:1]}]).encode()).unchanged == 1


def test_the_engine_reads_a_stored_rule(mosque):
    assert Rule.from_dict(mosque.iqamah[0]).to_dict() == LONDON["iqamah"][0]


@pytest.mark.parametrize("bad", [7, "", "a/b", "x" * 41])
@pytest.mark.parametrize(("field", "item"), [("notices", TWINS[0]), ("taraweeh", {"after": 5})])
def test_a_bad_id_is_refused_by_name(mosque, field, item, bad):
    with pytest.raises(InvalidInput, match=rf"{field}\[0\].id: must be up to 40 letters"):
        change(mosque, **{field: [item | {"id": bad}]})

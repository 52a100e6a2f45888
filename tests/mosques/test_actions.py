import pytest

from engine import InvalidInput
from mosques.actions import EditConflict, change_mosque, restore_revision


def test_a_change_raises_the_revision_and_records_its_author(mosque, editor):
    changed = change_mosque(mosque, {"city": "London"}, action="profile", by=editor)
    revision = changed.revisions.first()
    assert (changed.revision, revision.author, revision.fields) == (2, editor, ["city"])


def test_changing_nothing_makes_no_revision(mosque):
    assert change_mosque(mosque, {"name": mosque.name}, action="profile").revision == 1


def test_two_edits_of_one_field_conflict_and_of_different_fields_merge(mosque):
    change_mosque(mosque, {"city": "London"}, action="profile", seen=1)
    with pytest.raises(EditConflict):
        change_mosque(mosque, {"city": "Leeds"}, action="profile", seen=1)
    merged = change_mosque(mosque, {"iqamah": []}, action="iqamah", seen=1)
    assert (merged.city, merged.iqamah) == ("London", [])


def test_restoring_brings_back_every_field_but_never_publishes(mosque):
    change_mosque(mosque, {"city": "London"}, action="profile")
    change_mosque(mosque, {"city": "Leeds", "iqamah": [], "public": False}, action="profile")
    restored = restore_revision(mosque, 2)
    assert (restored.revision, restored.city, restored.public) == (4, "London", False)
    assert restored.iqamah == mosque.iqamah


def test_a_slug_belongs_to_one_mosque(mosque, make_mosque):
    with pytest.raises(InvalidInput, match="slug: another mosque"):
        make_mosque()

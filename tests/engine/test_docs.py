import doctest
from dataclasses import fields
from pathlib import Path

from engine import METHODS, TIMES, Settings

DOCS = Path(__file__).parents[2] / "docs"


def test_the_examples_for_programmers_run():
    results = doctest.testfile(str(DOCS / "engine.md"), module_relative=False, encoding="utf-8")
    assert results.attempted > 10
    assert results.failed == 0


def test_every_setting_time_and_method_is_described():
    for page, names in (
        ("engine.md", [*TIMES, *(field.name for field in fields(Settings))]),
        ("methods.md", METHODS),
    ):
        text = (DOCS / page).read_text(encoding="utf-8")
        assert [name for name in names if f"`{name}`" not in text] == []

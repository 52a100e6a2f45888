"""Nothing below the doors knows HTTP. import-linter sees Django as one package, so cannot say."""

import ast

import pytest

from tests.waqt_site.processes import ROOT

DOORS = {"management", "manage", "templatetags", "api", "compat", "display", "exports", "pages"}
DOORS |= {"web", "rate_limits"}
HTTP = ("django.http", "django.shortcuts", "django.urls", "django.views", "rest_framework")
PARTS = {path.stem for path in (ROOT / "timetables").glob("[a-z]*") if path.name != "py.typed"}
BELOW = sorted(PARTS - DOORS)


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (package + alias.name for alias in node.names)


@pytest.mark.parametrize("part", BELOW)
def test_nothing_below_the_doors_imports_http(part):
    place = ROOT / "timetables" / part
    files = list(place.rglob("*.py")) if place.is_dir() else [place.with_suffix(".py")]
    assert [name for path in files for name in imported_by(path) if name.startswith(HTTP)] == []

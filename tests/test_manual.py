import re
from pathlib import Path

import pytest

from scripts.screenshots.scenes import SCENES

ROOT = Path(__file__).parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
CONTENTS = ROOT / "docs" / "help.md"
FOR_VOLUNTEERS = [
    CONTENTS.with_name(name)
    for item in re.findall(r"^- .*", CONTENTS.read_text(), re.MULTILINE)
    for name in re.findall(r"\]\((.*?)\)", item)
]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_readme_or_the_volunteers_contents_list_every_page():
    readme = (ROOT / "README.md").read_text()
    others = set(PAGES) - {*FOR_VOLUNTEERS, ROOT / "README.md"}
    assert [page for page in others if f"({page.relative_to(ROOT)})" not in readme] == []


@pytest.mark.parametrize("page", FOR_VOLUNTEERS, ids=lambda page: page.name)
def test_a_volunteers_page_has_no_json_or_commands(page):
    assert re.findall(r"```|[{}]|`waqt |WAQT_|`\w+_\w+`", page.read_text()) == []


def test_every_picture_is_shown_is_small_and_has_a_scene_that_remakes_it():
    pictures = list(ROOT.glob("docs/pictures/*"))
    text = "".join(page.read_text() for page in PAGES)
    assert {picture.stem for picture in pictures} == set(SCENES)
    assert [p.name for p in pictures if f"pictures/{p.name})" not in text] == []
    assert [p.name for p in pictures if p.stat().st_size > 200_000] == []


# These are a phone's own words, or examples of a button that names a month.
NOT_IN_THE_SOURCE = {"Add to Home Screen", "Install", "Ramadan begins tomorrow"}
NOT_IN_THE_SOURCE |= {"Sha'ban has 30 days", "Combine Maghrib and Isha"}


def test_the_volunteers_pages_name_buttons_and_menus_as_the_site_does():
    files = [*ROOT.glob("templates/**/*.html"), *ROOT.glob("timetables/**/*.py")]
    source = "".join(file.read_text() for file in files).replace("’", "'")
    unknown = {
        (page.name, name)
        for page in [CONTENTS, *FOR_VOLUNTEERS]
        for bold in re.findall(r"\*\*(.+?)\*\*", " ".join(page.read_text().split()))
        if bold[0].isalpha() and bold[-1] not in ".,"  # not a time to type, nor a stressed sentence
        for name in bold.split(" → ")
        if name not in NOT_IN_THE_SOURCE and not re.search(f'["}}>]{re.escape(name)}["{{<]', source)
    }
    assert unknown == set()

"""Every message is translated into every language, and compiled."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import polib
import pytest
from django.conf import settings

from mosques.entry import LANGUAGES as LANGUAGES_OF_AN_ENTRY
from mosques.languages import ADMIN_LANGUAGES
from tests.needs import need
from tests.waqt_site.processes import ROOT, finished

LANGUAGES = [code for code, _ in settings.LANGUAGES if code != "en"]
SOURCES = ("engine", "locale", "mosques", "templates", "timetables", "waqt_site")
CATALOGUES = [
    *(("public", code) for code in LANGUAGES),
    *(("admin", code) for code in LANGUAGES if code in ADMIN_LANGUAGES),
]
MOVED = "Your name"
REMARK = "A translator's remark."


def catalogue_of(part, language, root=ROOT):
    return Path(root, "locale", part, language, "LC_MESSAGES", "django.po")


@pytest.fixture(scope="module")
def updated(tmp_path_factory):
    """A copy of the project after both commands, in which a translator has begun on French.

    One of the admins' words has also come to be used on a public page.
    """
    need(shutil.which("xgettext"), "gettext")
    copy = tmp_path_factory.mktemp("project")
    for folder in SOURCES:
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("*.ttf"))
    shutil.copy(ROOT / "manage.py", copy)
    french = polib.pofile(catalogue_of("admin", "fr", copy))
    french.find("Owner").tcomment = REMARK
    french.find("Editor").flags.append("fuzzy")
    french.save()
    (copy / "templates/pages/new.html").write_text(f'{{% translate "{MOVED}" %}}')
    for command in ("makemessages", "compilemessages"):
        done = finished(sys.executable, copy / "manage.py", command, cwd=copy, PYTHONPATH=copy)
        assert done.returncode == 0, done.stderr
    return copy


def placeholders(text):
    return set(re.findall(r"%\(\w+\)[sd]|%[sd]|</?\w+", text))


def translations(entries):
    return {(e.msgctxt, e.msgid): e.msgstr or dict(e.msgstr_plural) for e in entries}


def test_there_is_one_list_of_languages():
    assert {path.parts[-2:] for path in ROOT.glob("locale/*/*")} == set(CATALOGUES)
    assert set(dict(settings.LANGUAGES)) == set(LANGUAGES_OF_AN_ENTRY)


@pytest.mark.parametrize(("part", "language"), CATALOGUES)
def test_no_message_lacks_a_translation(part, language, updated):
    path = catalogue_of(part, language)
    committed = translations(polib.pofile(path).translated_entries())
    in_source = [e for e in polib.pofile(catalogue_of(part, language, updated)) if e.msgid != MOVED]
    assert [each.msgid for each in in_source if (each.msgctxt, each.msgid) not in committed] == []
    assert {each.msgid for each in in_source if not each.translated()} <= {"Editor"}
    subprocess.run(["msgfmt", "--check-format", "-o", "-", path], check=True, capture_output=True)


def test_a_message_that_becomes_public_takes_its_translation_along(updated):
    before = polib.pofile(catalogue_of("admin", "de")).find(MOVED)
    after = polib.pofile(catalogue_of("public", "de", updated)).find(MOVED)
    assert after.translated() and after.msgstr == before.msgstr
    assert not polib.pofile(catalogue_of("admin", "de", updated)).find(MOVED)


def test_a_translators_remarks_and_doubts_are_kept_and_a_doubt_is_not_shown(updated):
    path = catalogue_of("admin", "fr", updated)
    french, compiled = polib.pofile(path), polib.mofile(path.with_suffix(".mo"))
    assert french.find("Owner").tcomment == REMARK
    assert french.find("Editor").fuzzy and french.find("Editor").msgstr
    assert compiled.find("Owner") and not compiled.find("Editor")


@pytest.mark.parametrize(("part", "language"), CATALOGUES)
def test_translations_keep_their_placeholders(part, language):
    for entry in polib.pofile(catalogue_of(part, language)):
        wanted = placeholders(entry.msgid_plural or entry.msgid)
        # "One day" and "two days" may leave the number out.
        *few, many = entry.msgstr_plural.values() or [entry.msgstr]
        assert placeholders(many) == wanted, entry.msgid
        assert all(placeholders(form) <= wanted for form in few), entry.msgid


@pytest.mark.parametrize(("part", "language"), CATALOGUES)
def test_the_compiled_catalogue_is_up_to_date(part, language):
    path = catalogue_of(part, language)
    assert translations(polib.mofile(path.with_suffix(".mo"))) == translations(polib.pofile(path))


@pytest.mark.parametrize(
    ("language", "name"),
    [("ar", "العصر"), ("ur", "عصر"), ("tr", "İkindi"), ("id", "Asar"), ("bn", "আসর")],
)
def test_a_page_names_the_prayers_as_its_language_does(client, mosque, language, name):
    assert name in client.get(mosque.get_absolute_url(), headers={"Accept-Language": language}).text

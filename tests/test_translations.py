"""Every message is translated into every language, and compiled."""

import re
import shutil
import subprocess

import polib
import pytest
from django.conf import settings

from scripts.translate import catalogues, source_messages, updated
from tests.needs import need

LANGUAGES = [code for code, _ in settings.LANGUAGES if code != "en"]


@pytest.fixture(scope="module")
def messages():
    need(shutil.which("xgettext"), "gettext")
    return source_messages()


def placeholders(text):
    return set(re.findall(r"%\(\w+\)[sd]|%[sd]|</?\w+", text))


def translations(entries):
    return {(e.msgctxt, e.msgid): e.msgstr or dict(e.msgstr_plural) for e in entries}


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_message_lacks_a_translation(language, messages):
    catalogue = polib.pofile(catalogues()[language])
    assert [entry.msgid for entry in updated(catalogue, messages).untranslated_entries()] == []
    assert catalogue.fuzzy_entries() == []
    subprocess.run(
        ["msgfmt", "--check-format", "-o", "-", catalogues()[language]],
        check=True,
        stdout=subprocess.DEVNULL,
    )


@pytest.mark.parametrize("language", LANGUAGES)
def test_translations_keep_their_placeholders(language):
    for entry in polib.pofile(catalogues()[language]):
        wanted = placeholders(entry.msgid_plural or entry.msgid)
        # "One day" and "two days" may leave the number out.
        *few, many = entry.msgstr_plural.values() or [entry.msgstr]
        assert placeholders(many) == wanted, entry.msgid
        assert all(placeholders(form) <= wanted for form in few), entry.msgid


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_compiled_catalogue_is_up_to_date(language):
    path = catalogues()[language]
    assert translations(polib.mofile(path.with_suffix(".mo"))) == translations(polib.pofile(path))


@pytest.mark.parametrize(
    ("language", "name"),
    [("ar", "العصر"), ("ur", "عصر"), ("tr", "İkindi"), ("id", "Asar"), ("bn", "আসর")],
)
def test_a_page_names_the_prayers_as_its_language_does(client, mosque, language, name):
    assert name in client.get(mosque.get_absolute_url(), headers={"Accept-Language": language}).text

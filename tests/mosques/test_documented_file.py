import json
import re
from pathlib import Path

from mosques.entry import FIELDS
from mosques.models import Mosque
from mosques.mosque_file import dump_mosques, load_mosques

MANUAL = (Path(__file__).parents[2] / "docs" / "mosque-file.md").read_text()


def test_the_manuals_example_loads_and_dumps_as_written(db):
    [example] = re.findall(r"```json\n(.*?)```", MANUAL, re.DOTALL)
    load_mosques(example.encode())
    assert json.loads(dump_mosques(Mosque.objects.all())) == json.loads(example)


def test_the_manual_names_every_field():
    assert [name for name in FIELDS if f"`{name}`" not in MANUAL] == []

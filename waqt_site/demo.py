"""Example mosques, for trying Waqt out."""

from pathlib import Path

from django.db import transaction

from mosques.accounts import add_demo_account
from mosques.models import Mosque
from mosques.mosque_file import load_mosques
from waqt_site.models import Milestone

DEMO_FILE = Path(__file__).with_name("demo.json")


@transaction.atomic
def add_demo() -> list[Mosque]:
    """The mosques added: none if the site has any, or has had the examples before."""
    _, first_time = Milestone.objects.get_or_create(name="demo")
    if not first_time or Mosque.objects.exists():
        return []
    load_mosques(DEMO_FILE.read_bytes())
    examples = list(Mosque.objects.all())
    add_demo_account(examples)
    return examples

import pytest

from tests.reference import needs_reference
from tests.timetables.imports.test_reference_files import listed, read

pytestmark = needs_reference

# Each of the other pictures would take ten seconds; benchmarks/documents.py reads them all.
SAMPLE = [
    each
    for each in listed("documents")
    if each.values[0]["kind"] == "pdf-text" or each.id == "skokie-phone-photograph.jpg"
]


@pytest.mark.parametrize("about", SAMPLE)
def test_a_real_document_gives_its_checks(about):
    reading = read(about)
    assert len(reading.days) == about["days"]
    for check in about["checks"]:
        for group in ("begins", "iqamah"):
            assert check[group].items() <= reading.days[check["date"]].get(group, {}).items()

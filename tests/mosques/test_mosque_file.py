import base64
import io
import json
from datetime import datetime

import pytest
from django.core.management import CommandError, call_command
from PIL import Image

from mosques.entry.notices import notices_of
from mosques.entry.pictures import encode_logo
from mosques.models import Mosque
from tests.examples import LONDON, REYKJAVIK

pytestmark = pytest.mark.django_db


@pytest.fixture
def load(tmp_path):
    def load(content):
        path = tmp_path / "mosques.json"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        call_command("load_mosques", path, stdout=io.StringIO())

    return load


def dump(*slugs):
    out = io.StringIO()
    call_command("dump_mosques", *slugs, stdout=out)
    return json.loads(out.getvalue())


def test_a_dump_holds_everything_and_loads_back_unchanged(load):
    png = io.BytesIO()
    Image.new("RGB", (8, 8), "green").save(png, "PNG")
    full = LONDON | {
        "name": "مسجد <East> & Street",
        "reference_point": {"latitude": 51.5, "longitude": 0.0},
        "jumuah": [{"khutbah": {"after": 5}, "iqamah": "13:30", "when": {"summer_time": True}}],
        "eid": [{"eid": "fitr", "at": "08:00"}],
        "taraweeh": [{"after": 10}],
        "own_times": {"2027-03-01": {"iqamah": {"fajr": "05:45"}}},
        "tables": [{"repeat": True, "days": {"2027-01-01": {"begins": {"fajr": "06:26"}}}}],
        "notices": [{"text": "Car park closed", "ends": "2027-01-01T12:00:00"}],
        "public": False,
        "website": "https://example.org",
        "clock": 12,
        "language": "ar",
        "logo": base64.b64encode(encode_logo(png.getvalue())).decode(),
    }
    load([full])
    assert dump() == [full]
    load(dump())
    assert Mosque.objects.get().revision == 1


def test_loading_updates_by_slug_and_publishes(load):
    load([LONDON, REYKJAVIK])
    load([LONDON | {"name": "Renamed"}])
    assert dump("east-street") == [LONDON | {"name": "Renamed"}]
    assert Mosque.objects.published().count() == 2


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"latitude": 91}, "latitude: must be a number from -90 to 90"),
        ({"latitude": float("nan")}, "latitude"),
        ({"longitude": True}, "longitude"),
        ({"timezone": "Europe/Londres"}, "timezone"),
        ({"calculation": {"method": "mwl"}}, "calculation.madhab: is required"),
        ({"calculation": "mwl"}, "calculation"),
        ({"iqamah": [{"prayer": "fajr", "at": "5 am"}]}, r"iqamah\[0\].at"),
        ({"iqama": []}, "iqama: is not a known field"),
        ({"name": " "}, "name: must not be empty"),
        ({"name": "a\x00b"}, "name: must not contain control"),
        ({"website": "javascript:alert(1)"}, "website"),
        ({"own_times": {"2027-02-29": {}}}, "own_times.2027-02-29: there is no such date"),
        ({"logo": base64.b64encode(b"<svg/>").decode()}, "logo: is not a PNG"),
    ],
)
def test_a_bad_file_names_mosque_and_field_and_changes_nothing(load, fault, message):
    with pytest.raises(CommandError, match=f"Mosque 'harbour', {message}"):
        load([LONDON, REYKJAVIK | fault])
    assert not Mosque.objects.exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"[{", "not JSON.* line 1"),
        (b"{}", "must be a list"),
        (b"[1]", "Mosque 1 must be an object"),
        ('[{"name": "é"}]'.encode("cp1252"), "UTF-8"),
        (b'[{"name": "a", "name": "b"}]', "'name' twice"),
        ([LONDON, LONDON], "slug: stands twice"),
    ],
)
def test_a_file_that_is_no_mosque_file_says_why(load, content, message):
    with pytest.raises(CommandError, match=message):
        load(content)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_loads(load, encoding):
    load(json.dumps([LONDON | {"name": "Mosquée"}], ensure_ascii=False).encode(encoding))
    assert Mosque.objects.get().name == "Mosquée"


def test_dumping_an_unknown_slug_fails():
    with pytest.raises(CommandError, match="nowhere"):
        dump("nowhere")


@pytest.mark.parametrize(
    ("local", "shown"), [("2027-01-31T23:59", True), ("2027-02-01T00:00", False)]
)
def test_a_notice_that_ends_on_a_date_shows_through_that_day(load, local, shown):
    load([LONDON | {"notices": [{"text": "Open", "starts": "2027-01-31", "ends": "2027-01-31"}]}])
    [notice] = notices_of(Mosque.objects.get())
    assert notice.shows_at(datetime.fromisoformat(local)) == shown


def test_more_tables_than_the_limit_are_refused_by_name(load):
    tables = [{"days": {"2027-01-01": {"begins": {"fajr": "06:26"}}}}] * 150
    with pytest.raises(CommandError, match="tables: the limit is 100 tables, not 150"):
        load([LONDON | {"tables": tables}])

"""The real clients, each pointed at the test server before it is called."""

import importlib
from datetime import UTC, date, datetime
from urllib.parse import urlsplit

import aladhan
import pytest
from mawaqit import MawaqitClient, NotFoundError, hijri
from mawaqit.prayer_times import next_prayer, prayer_day
from prayer_times_calculator import PrayerTimesCalculator, pray_times_calculator

from tests.examples import REYKJAVIK
from timetables.store import read_days

REAL_ALADHAN = "https://api.aladhan.com"


@pytest.fixture
def server(live_server, monkeypatch):
    assert urlsplit(live_server.url).hostname in ("localhost", "127.0.0.1")
    monkeypatch.setenv("no_proxy", "*")
    return f"{live_server.url}/compat"


def addresses_in(module):
    values = vars(module).items()
    return {name: value for name, value in values if str(value).startswith(("http:", "https:"))}


@pytest.fixture
def aladhan_py(server, monkeypatch):
    http = importlib.import_module("aladhan.http")
    for name, address in addresses_in(http).items():
        monkeypatch.setattr(http, name, address.replace(REAL_ALADHAN, f"{server}/aladhan"))
    assert "TIMINGS" in addresses_in(http)
    assert all(address.startswith(server) for address in addresses_in(http).values())
    with aladhan.Client() as client:
        yield client


@pytest.fixture
def calculator(server, monkeypatch):
    monkeypatch.setattr(pray_times_calculator, "API_URL", f"{server}/aladhan/v1/timings")
    assert addresses_in(pray_times_calculator) == {"API_URL": f"{server}/aladhan/v1/timings"}
    return PrayerTimesCalculator


@pytest.fixture(params=["mawaqit", "mawaqit/api"])
def mawaqit(server, request):
    with MawaqitClient(token="anything", base_url=f"{server}/{request.param}") as client:
        assert client.base_url.startswith(server)
        yield client.mosques


def test_aladhan_py_reads_times_calendars_and_dates(aladhan_py):
    new_york = {"longitude": -74.006, "latitude": 40.7128}
    day = aladhan.TimingsDateArg("01-03-2026")
    # As the Aladhan service gave it.
    assert f"{aladhan_py.get_timings(**new_york, date=day).fajr.time:%H:%M}" == "05:15"
    assert aladhan_py.get_timings(**new_york).data.meta.method.id == 2
    assert (
        f"{aladhan_py.get_timings_by_city('New York', 'US', date=day).fajr.time:%H:%M}" == "05:15"
    )
    assert len(aladhan_py.get_calendar(**new_york, date=aladhan.CalendarDateArg(2026, 2))) == 28
    # Makkah, as this client fails on a time in an hour that the clocks repeat.
    assert len(aladhan_py.get_calendar(39.8, 21.4, date=aladhan.CalendarDateArg(2026))) == 12
    ramadan = aladhan.CalendarDateArg(1447, 9, hijri=True)
    assert len(aladhan_py.get_calendar_by_city("Leeds", "UK", date=ramadan)) == 30
    qibla = aladhan_py.get_qibla(longitude=-0.1278, latitude=51.5074)
    assert qibla.direction == pytest.approx(118.99, abs=0.01)
    assert aladhan_py.get_hijri_from_gregorian(day).hijri.date == "12-09-1447"
    back = aladhan_py.get_gregorian_from_hijri(aladhan.TimingsDateArg("12-09-1447"))
    assert back.gregorian.date == "01-03-2026"


def test_aladhan_py_reads_every_method(aladhan_py):
    custom = aladhan.Method("Own", 99, params={"fajr": 18, "isha": 17})
    for method in (*aladhan_py.get_all_methods().values(), custom):
        found = aladhan_py.get_timings(31.2, 30.0, params=aladhan.Parameters(method=method))
        assert found.fajr.time < found.dhuhr.time < found.isha.time


def test_prayer_times_calculator_reads_a_tuned_day(calculator):
    cairo = calculator(30.0444, 31.2357, "egypt", "2026-08-01", tune=True, fajr_tune=3)
    times = cairo.fetch_prayer_times()
    # As the Aladhan service gave them.
    assert (times["Fajr"], times["Sunset"]) == ("04:39", "19:49")
    assert times["date"]["hijri"]["date"] == "18-02-1448"


def test_mawaqits_client_reads_every_route(mawaqit, make_mosque, time_machine):
    time_machine.move_to(datetime(2027, 3, 25, 12, tzinfo=UTC))
    mosque = make_mosque(
        jumuah=[{"khutbah": "13:15"}],
        clock=12,
        display={"chime": True, "steps": {"asr": {"adhan": 0, "dark": 12}}},
        notices=[
            {"text": "Class tonight", "starts": "2027-03-01T00:00", "ends": "2027-04-01T00:00"},
            {"text": "Not yet", "starts": "2027-04-01T00:00"},
        ],
    )
    [found] = mawaqit.search(word="east")
    assert mawaqit.search(lat=51.5, lon=-0.12)[0].uuid == found.uuid
    feed = mawaqit.prayer_times(found.uuid)
    assert mawaqit.get(feed.id).uuid == found.uuid
    assert feed.country_code == "GB"
    assert [notice.content for notice in feed.announcements] == ["Class tonight"]
    for day in read_days(mosque, date(2027, 3, 25), date(2027, 3, 29)):
        read = prayer_day(feed, day.date)
        assert read.imsak.at == day.begins["imsak"].at
        assert [held.at for held in read.jumua] == [held.starts for held in day.jumuah]
        for name, iqamah in day.iqamah.items():
            assert getattr(read, name).at == day.begins[name].at
            assert getattr(read, name).iqama == iqamah.at
    assert str(hijri.today(mawaqit.hijri_settings(found.uuid), feed.timezone)) == "17 Shawwal 1448"
    config = mawaqit.config(found.uuid)
    assert (config.time_display_format, config.iqama_bip) == ("12", True)
    assert config.adhan_enabled_by_prayer == ["1", "1", "0", "1", "1"]
    assert config.dua_after_prayer_show_times[2] == "12"
    assert mawaqit.flash_message(found.uuid) is None
    with pytest.raises(NotFoundError):
        mawaqit.prayer_times("00000000-0000-0000-0000-000000000000")


def test_mawaqits_client_finds_last_nights_isha(mawaqit, make_mosque, time_machine):
    time_machine.move_to(datetime(2027, 5, 21, 0, 5, tzinfo=UTC))
    make_mosque(**REYKJAVIK, own_times={"2027-05-20": {"begins": {"isha": "00:10"}}})
    coming = next_prayer(mawaqit.prayer_times("harbour"))
    assert (coming.name, coming.at) == ("isha", datetime(2027, 5, 21, 0, 10, tzinfo=UTC))

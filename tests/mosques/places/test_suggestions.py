from datetime import date

import numpy as np
import pytest

from engine import InvalidInput, Location, Settings, calculate, prayer_zones
from mosques.entry import check_entry
from mosques.places import Trust, find_city, suggest
from mosques.places.localities import prayer_zone_at
from scripts.fit_national.tables import COLUMNS


def suggested(town, **chosen):
    city = find_city(*town.split(", "))
    return suggest(city.latitude, city.longitude, **chosen)


def calculated(town, first, last=None, **given):
    city, found = find_city(*town.split(", ")), suggested(town)
    settings = Settings(**{"madhab": "standard"} | found.calculation | given)
    place = Location(city.latitude, city.longitude, found.timezone)
    return calculate([place], first, last or first, settings)


def late_by(town, on, printed):
    """Our minutes less those of a printed row."""
    day = calculated(town, date.fromisoformat(on)).day(0, date.fromisoformat(on))
    ours = [60 * day[name].at.hour + day[name].at.minute for name in COLUMNS]
    return np.subtract(ours, [60 * int(at[:2]) + int(at[3:]) for at in printed.split()])


# One row from the table of each town's authority. Kapit, Pasir Mas, Matale and Zarqa are not
# the towns that their zones were fitted at.
@pytest.mark.parametrize(
    ("town", "on", "printed"),
    [
        ("Kapit, MY", "2026-06-21", "05:11 06:26 12:37 16:02 18:44 20:00"),
        ("Pasir Mas, MY", "2026-12-21", "06:02 07:16 13:12 16:33 19:04 20:14"),
        ("Matale, LK", "2026-06-21", "04:28 05:53 12:11 15:38 18:27 19:43"),
        ("Singapore, SG", "2026-03-01", "05:57 07:15 13:18 16:31 19:21 20:29"),
        ("Bandar Seri Begawan, BN", "2021-03-01", "05:14 06:32 12:34 15:50 18:33 19:43"),
        ("Bandung, ID", "2026-05-07", "04:33 05:44 11:50 15:10 17:49 18:56"),
        ("Al Ain City, AE", "2026-06-21", "04:00 05:25 12:22 15:40 19:12 20:37"),
        ("Zarqa, JO", "2026-12-21", "06:05 07:26 12:35 15:18 17:43 19:04"),
        ("Nizwa, OM", "2026-06-21", "03:58 05:25 12:17 15:35 19:03 20:25"),
        ("Al Jahra, KW", "2026-06-21", "03:15 04:51 11:52 15:26 18:52 20:25"),
        ("Male, MV", "2024-06-21", "04:37 05:55 12:12 15:35 18:20 19:39"),
        ("Djelfa, DZ", "2026-12-21", "06:20 07:51 12:46 15:23 17:43 19:06"),
        ("Kasserine, TN", "2026-06-21", "03:17 05:06 12:33 16:14 19:49 21:36"),
        ("Marrakesh, MA", "2026-10-08", "05:04 06:25 12:25 15:39 18:14 19:24"),
        ("Vienna, AT", "2026-06-21", "03:09 04:47 13:01 17:16 21:06 22:33"),
        ("Luleå, SE", "2026-12-21", "06:01 09:04 11:34 11:42 14:04 16:36"),
        ("Kazan, RU", "2021-06-21", "00:58 02:58 11:45 17:34 20:32 22:02"),
        ("Almaty, KZ", "2026-12-21", "05:55 07:18 11:53 14:41 16:23 17:46"),
        ("Astana, KZ", "2027-06-21", "02:07 03:54 12:21 17:58 20:38 22:25"),
        ("Tashkent, UZ", "2026-10-13", "05:14 06:32 12:09 16:02 17:50 19:04"),
        ("Bishkek, KG", "2026-11-13", "06:13 07:50 12:46 16:00 17:48 19:07"),
        ("Sofia, BG", "2026-11-13", "05:36 07:08 12:16 14:49 17:14 18:39"),
    ],
)
def test_a_suggestion_gives_the_authoritys_row(town, on, printed):
    errors = late_by(town, on, printed)
    assert np.abs(errors).max() <= 1
    assert np.count_nonzero(errors) <= 2
    assert suggested(town).trust is Trust.MEASURED


@pytest.mark.parametrize(
    ("town", "on", "printed"),
    [
        ("Mostar, BA", "2025-06-21", "02:41 04:58 12:51 16:59 20:42 22:38"),
        ("Peja, XK", "2026-06-21", "02:33 04:51 12:40 16:46 20:25 22:32"),
        ("Duhok, IQ", "2026-12-21", "05:40 07:15 12:14 14:45 17:00 18:20"),
        ("London, GB", "2026-06-21", "02:40 04:40 13:07 17:25 21:25 22:43"),
    ],
)
def test_where_no_formula_fits_the_fast_is_no_shorter_and_no_prayer_earlier(town, on, printed):
    errors = late_by(town, on, printed)
    assert (errors[:2] <= 0).all()
    assert (errors[2:] >= 0).all()
    assert np.abs(errors).max() <= 10
    assert suggested(town).trust is Trust.NO_FORMULA


@pytest.mark.parametrize(
    ("town", "zone"),
    [
        ("Petaling Jaya, MY", "SGR01"),
        ("Putrajaya, MY", "WLY01"),
        ("Banting, MY", "SGR03"),
        ("Butterworth, MY", "PNG01"),
        ("Kamunting, MY", "PRK06"),  # at the foot of Bukit Larut, which has a zone of its own
        ("Gurun, MY", "KDH02"),  # and this at the foot of Gunung Jerai
        ("Ranau, MY", "SBH07"),
        ("Lawas, MY", "SWK01"),
        ("Semporna, MY", "SBH03"),
        ("Kalmunai, LK", "batticaloa"),
        ("Chilaw, LK", "puttalam"),
        ("Kegalle, LK", "ratnapura"),
        ("Jebel Ali, AE", "dubai"),
        ("Al Fahahil, KW", "kuwait-city"),  # half a minute east is not taken off
        ("Ajman, AE", None),
        ("Karak, JO", None),
    ],
)
def test_a_town_is_in_the_zone_of_its_district(town, zone):
    assert suggested(town).calculation.get("zone") == zone


@pytest.mark.parametrize("method", ["jakim", "acju"])
def test_every_zone_is_found_from_the_town_of_its_table(method):
    for zone in prayer_zones(method).values():
        assert prayer_zone_at(method, *zone.centre) == zone


@pytest.mark.parametrize(
    ("town", "methods"),
    [
        ("Berlin, DE", ["diyanet_abroad", "mwl"]),
        ("Malmö, SE", ["ifis", "mwl"]),
        ("Moscow, RU", ["dum_rf", "dum_rt", "russia"]),
        ("Naberezhnyye Chelny, RU", ["dum_rt", "dum_rf", "russia"]),
        ("Croydon, GB", ["london_unified", "moonsighting", "mwl"]),
        ("Bradford, GB", ["moonsighting", "mwl"]),
        ("Zakho, IQ", ["kurdistan", "mwl"]),
        ("Basra, IQ", ["mwl", "kurdistan"]),
    ],
)
def test_a_countrys_authorities_come_in_order(town, methods):
    found = suggested(town)
    assert [each.method for each in (found, *found.others)] == methods


def test_evidence_is_of_the_zone_of_other_towns_or_lacking():
    assert suggested("Sharjah, AE").evidence.of_zone
    assert not suggested("Ajman, AE").evidence.of_zone
    for found in (
        suggested("Lagos, NG"),
        suggested("Oslo, NO", method="diyanet_abroad"),
        suggested("Ipoh, MY", zone=""),
        suggested("Kuwait City, KW", zone="kuwait-plus-4"),
    ):
        assert (found.trust, found.evidence) == (Trust.NO_EVIDENCE, None)


@pytest.mark.parametrize("town", ["Paris, FR", "Amsterdam, NL", "Oslo, NO", "Edmonton, CA"])
def test_no_rule_of_ours_moves_a_true_dawn(town):
    year = date(2027, 1, 1), date(2027, 12, 31)
    true = calculated(town, *year, high_latitude_rule="none")["fajr"]
    assert np.nanmax(np.abs(calculated(town, *year)["fajr"] - true)) <= 60


@pytest.mark.parametrize("point", [(0, 0), (90, 0), (-90, 180), (67.86, 20.23), (6.07, 116.56)])
def test_anywhere_the_suggestion_loads_and_has_every_time(point):
    found = suggest(*point)
    calculation = {"madhab": "standard"} | found.calculation
    place = dict(zip(("latitude", "longitude"), point, strict=True))
    check_entry({"slug": "a", "name": "A", **place, **found.entry, "calculation": calculation})
    year = date(2027, 1, 1), date(2027, 12, 31)
    times = calculate([Location(*point, found.timezone)], *year, Settings(**calculation))
    assert not any(np.isnan(times[name]).any() for name in COLUMNS)


@pytest.mark.parametrize(
    ("point", "given", "field"),
    [
        ((91, 0), {}, "latitude"),
        ((3.14, 101.69), {"method": "jakkim"}, "method"),
        ((3.14, 101.69), {"zone": "SBH01"}, "zone"),
    ],
)
def test_bad_input_names_its_field(point, given, field):
    with pytest.raises(InvalidInput) as raised:
        suggest(*point, **given)
    assert raised.value.field == field

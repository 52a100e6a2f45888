from datetime import UTC, datetime

import pytest

from mosques.actions import create_mosque
from mosques.models import Mosque
from tests.examples import PASSWORD
from timetables.manage.setup import wizard
from timetables.manage.setup.slugs import free_slug

START = "/manage/new/"
OFFSETS = {"fajr": 20, "dhuhr": 10, "asr": "", "maghrib": 0, "isha": 15}
KARACHI = ("24.8608, 67.0104", "Asia/Karachi")
BERLIN = ("52.5186, 13.4092", "Europe/Berlin")
TROMSO = ("69.6492, 18.9553", "Europe/Oslo")


@pytest.fixture(autouse=True)
def founder(time_machine, client, django_user_model):
    time_machine.move_to(datetime(2027, 1, 1, 9, tzinfo=UTC))
    user = django_user_model.objects.create_user("first@example.org", PASSWORD, is_superuser=True)
    client.force_login(user)
    return user


def answer(client, step, data):
    return client.post(f"{START}?step={step}", data, follow=True)


def choose(client, point):
    return client.get(START, {"step": "place", "at": point})


def reach_method(client, place=KARACHI, name="Masjid-e-Noor"):
    answer(client, "name", {"name": name})
    choose(client, place[0])
    return answer(client, "place", {"timezone": place[1], "city": "Town"})


def reach_last_look(client, **where):
    reach_method(client, **where)
    answer(client, "method", {"method": "karachi", "madhab": "hanafi", "adjust_dhuhr": "2"})
    return answer(client, "iqamah", OFFSETS).context["form"].initial


def test_the_answers_become_a_published_mosque_that_its_founder_owns(client, founder):
    answer(client, "publish", reach_last_look(client) | {"publish": ""})

    mosque = Mosque.objects.published().get(slug="masjid-e-noor")
    assert (mosque.latitude, mosque.longitude, mosque.country) == (24.8608, 67.0104, "PK")
    assert (mosque.timezone, mosque.city, mosque.clock) == ("Asia/Karachi", "Town", 12)
    assert mosque.calculation == {
        "method": "karachi",
        "madhab": "hanafi",
        "adjustments": {"dhuhr": 2},
        "hijri_calendar": "pk",
    }
    offsets = {rule["prayer"]: rule["after"] for rule in mosque.iqamah}
    assert offsets == {"fajr": 20, "dhuhr": 10, "maghrib": 0, "isha": 15}
    assert mosque.memberships.get(role="owner").user == founder
    assert "Masjid-e-Noor" not in str(client.get(START).context["form"])


def test_a_mosque_can_stay_private(client):
    answer(client, "publish", reach_last_look(client) | {"private": ""})
    assert not Mosque.objects.get().public


def test_a_double_submit_makes_one_mosque(client):
    sent = reach_last_look(client) | {"publish": ""}
    first, second = (client.post(f"{START}?step=publish", sent) for _ in range(2))
    assert Mosque.objects.count() == 1
    assert first.url == second.url


def test_a_second_tap_that_overtakes_the_first_makes_one_mosque(client, monkeypatch):
    sent = reach_last_look(client) | {"publish": ""}

    def overtaken(entry, by):
        create_mosque(entry, by=by)
        return create_mosque(entry, by=by)

    monkeypatch.setattr(wizard, "create_mosque", overtaken)
    assert client.post(f"{START}?step=publish", sent).url == "/manage/m/masjid-e-noor/"
    assert Mosque.objects.count() == 1


def test_answers_changed_in_another_tab_are_shown_before_they_are_published(client):
    sent = reach_last_look(client) | {"publish": ""}
    answer(client, "method", {"method": "mwl", "madhab": "standard"})
    assert "Look again" in answer(client, "publish", sent).text
    assert not Mosque.objects.exists()


@pytest.mark.parametrize(("slug", "told"), [("East-Street", "Another mosque"), ("نور", "a to z")])
def test_an_unusable_address_is_refused_and_kept(client, mosque, slug, told):
    page = answer(client, "publish", reach_last_look(client) | {"slug": slug, "publish": ""})
    assert told in page.text
    assert f'value="{slug}"' in page.text


@pytest.mark.parametrize(
    ("name", "slug"),
    [
        ("Şehitlik Camii", "sehitlik-camii"),
        ("Jami’ Großmoschee", "jami-grossmoschee"),
        ("مسجد النور ٢", "cairo-mosque"),
        ("বায়তুল মোকাররম", "cairo-mosque"),
        ("East Street", "east-street-cairo"),
        ("word " * 30, "-".join(["word"] * 8)),
    ],
)
def test_any_name_gives_a_free_address(mosque, name, slug):
    assert free_slug(name, "Cairo") == slug


def test_addresses_are_numbered_once_the_city_does_not_help(make_mosque):
    make_mosque(slug="cairo-mosque")
    assert free_slug("مسجد", "Cairo") == "cairo-mosque-2"


def test_the_madhab_is_asked_outright_beside_both_asr_times(client):
    page = reach_method(client)
    standard, hanafi = page.context["form"].madhab_options()
    assert page.context["form"]["method"].value() == "karachi"
    assert "checked" not in page.text
    assert (standard.suggested, hanafi.suggested) == (False, True)
    # By hand: noon is 12:35, and at δ −23.0° the hour angles are 44.7° and 55.7°.
    assert "3:34" in page.text
    assert "4:18" in page.text

    refused = answer(client, "method", {"method": "karachi"})
    assert "Choose the Asr" in refused.text


def test_no_step_can_be_skipped(client):
    reach_method(client)
    assert answer(client, "publish", {"slug": "x", "digest": "x"}).context["step"] == "method"


def test_back_keeps_what_was_typed_even_if_it_is_wrong(client):
    reach_method(client)
    before = answer(client, "method", {"method": "isna", "fajr_angle": "99", "back": ""})
    assert before.context["form"]["city"].value() == "Town"
    form = client.get(START, {"step": "method"}).context["form"]
    assert (form["method"].value(), form["fajr_angle"].value()) == ("isna", "99")


def test_another_place_brings_its_own_zone_and_method(client):
    reach_last_look(client)
    assert choose(client, "41.01, 28.95").context["form"]["timezone"].value() == "Europe/Istanbul"
    form = answer(client, "place", {"timezone": "Europe/Istanbul"}).context["form"]
    assert form["method"].value() == "diyanet"


@pytest.mark.parametrize(
    ("zone", "told"),
    [("Europe/London", "noon at 07:35, far from midday"), ("Asia/Kolkata", "clocks differ")],
)
def test_a_zone_from_elsewhere_needs_a_second_yes(client, zone, told):
    page = reach_method(client, (KARACHI[0], zone))
    assert told in page.text
    stale_tick = answer(client, "place", {"timezone": zone, "despite_warning": "UTC"})
    assert stale_tick.context["step"] == "place"
    ticked = answer(client, "place", {"timezone": zone, "despite_warning": zone})
    assert ticked.context["step"] == "method"


@pytest.mark.parametrize(
    "place",
    [
        ("39.47, 75.99", "Asia/Shanghai"),
        ("39.47, 75.99", "Asia/Urumqi"),
        (BERLIN[0], "Europe/Paris"),
    ],
)
def test_a_zone_with_the_places_own_clock_passes(client, place):
    assert reach_method(client, place).context["step"] == "method"


@pytest.mark.parametrize(
    ("query", "shown"),
    [
        ("القاهرة", "<bdi>القاهرة (Cairo)</bdi>"),
        ("24,86 67,01", "Karachi, Sindh, Pakistan"),
        ("67.01, 24.86", "wrong way round"),
        ("https://www.google.com/maps/@24.86,67.01,15z", "no pin"),
        ("https://maps.app.goo.gl/abc", "short link"),
        ("<b>qqqq", "No such town"),
    ],
)
def test_one_box_takes_towns_coordinates_and_links(client, query, shown):
    answer(client, "name", {"name": "Noor"})
    assert shown in client.get(START, {"step": "place", "q": query}).text


def test_a_point_at_sea_is_queried(client):
    answer(client, "name", {"name": "Noor"})
    assert "at sea" in choose(client, "0, 0").text


def test_berlin_is_shown_how_close_isha_and_fajr_come_and_offered_the_other_rules(client):
    reach_method(client, BERLIN)
    page = answer(client, "method", {"method": "mwl", "madhab": "standard"})
    options = {option.value: option for option in page.context["form"].night_options()}

    assert "within an hour of each other" in page.text
    assert options["middle_of_night"].trial.close_nights > 60
    seventh = options["seventh_of_night"]
    assert (seventh.chosen, seventh.trial.close_nights) == (False, 0)
    # Sunset is 21:33 and sunrise 04:43, so a seventh of the night is 61 minutes.
    assert f"{seventh.midsummer.begins['isha'].at:%d %B %H:%M}" == "21 June 22:35"
    assert f"{seventh.next_morning.begins['fajr'].at:%H:%M}" == "03:42"
    assert "polar_rule" not in page.text


def test_the_south_is_shown_decembers_nights(client):
    reach_method(client, ("-53.16, -70.91", "America/Punta_Arenas"))
    assert "21 December" in answer(client, "method", {"method": "mwl", "madhab": "standard"}).text


@pytest.mark.parametrize("method", ["moonsighting", "diyanet_europe", "france"])
def test_a_method_that_copes_with_summer_is_left_alone(client, method):
    reach_method(client, ("50.11, 8.68", "Europe/Berlin"))
    page = answer(client, "method", {"method": method, "madhab": "standard"})
    assert page.context["step"] == "iqamah"


def test_a_polar_night_still_has_an_asr_to_choose_by_and_asks_for_a_polar_rule(client):
    standard, hanafi = reach_method(client, TROMSO).context["form"].madhab_options()
    assert standard.today.begins["asr"].at < hanafi.today.begins["asr"].at

    assert "polar_rule" in answer(client, "method", {"method": "mwl", "madhab": "standard"}).text
    rules = {"high_latitude_rule": "twilight_angle", "polar_rule": "nearest_day"}
    answer(client, "nights", rules)
    answer(client, "publish", answer(client, "iqamah", OFFSETS).context["form"].initial)
    assert Mosque.objects.get().calculation == {"method": "mwl", "madhab": "standard", **rules}


@pytest.mark.parametrize("point", ["90, 0", "-90, 180", "0, -180"])
def test_the_ends_of_the_earth_can_be_set_up_on_the_suggested_answers(client, point):
    answer(client, "name", {"name": "Noor\tMosque\x07"})
    page = choose(client, point)
    for _step in range(5):
        form, step = page.context["form"], page.context["step"]
        given = {field.name: field.value() for field in form if field.value() is not None}
        page = answer(client, step, given | {"madhab": "standard"})
        if step == "publish":
            break
    assert Mosque.objects.get().name == "Noor Mosque"


def test_the_gaps_are_the_countrys_and_a_box_that_is_no_time_is_refused(client):
    reach_method(client, ("24.71, 46.68", "Asia/Riyadh"))
    page = answer(client, "method", {"method": "saudi_calendar", "madhab": "standard"})
    assert page.context["form"]["maghrib"].value() == 10
    form = answer(client, "iqamah", {"fajr": "-5", "asr": "١٥", "jumuah_1": "noon"}).context["form"]
    assert set(form.errors) == {"fajr", "jumuah_1"}


def test_a_table_without_an_asr_leaves_that_one_question(client):
    answer(client, "name", {"name": "Noor", "has_table": "on"})
    choose(client, KARACHI[0])
    for _twice in range(2):
        upload = answer(client, "place", {"timezone": KARACHI[1]})
    assert not Mosque.objects.get().public
    table = "Date,Dhuhr iqamah\n2027-01-01,13:30\n2027-01-02,13:30"
    preview = client.post(upload.request["PATH_INFO"], {"text": table}, follow=True)
    last = client.post(preview.request["PATH_INFO"], {"confirm": preview.context["token"]}).url

    assert "Choose the Asr" in client.post(last, {"slug": "noor", "publish": ""}).text
    client.post(last, {"slug": "masjid", "madhab": "hanafi", "publish": ""})

    mosque = Mosque.objects.published().get(slug="masjid")
    assert mosque.calculation == {"method": "karachi", "madhab": "hanafi", "hijri_calendar": "pk"}

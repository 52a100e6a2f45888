"""What set-up proposes, and what follows the method and the place afterwards."""

from datetime import UTC, datetime

import pytest

from mosques import places
from mosques.models import Mosque
from tests.editing import confirm, form_data, saved, submit, text_of
from tests.examples import PASSWORD

START = "/manage/new/"
CALCULATION, PLACE = "/manage/m/east-street/calculation/", "/manage/m/east-street/place/"
KUALA_LUMPUR, IPOH, KUCHING = (3.1412, 101.6865), (4.5841, 101.0829), (1.55, 110.3333)
BERLIN, MOSCOW, ISTANBUL = (52.5244, 13.4105), (55.7522, 37.6156), (41.0138, 28.9497)
SARAJEVO, LAGOS, OSLO = (43.8486, 18.3564), (6.4541, 3.3947), (59.9127, 10.7461)
RABAT, MARRAKESH = (34.0133, -6.8326), (31.6342, -7.9999)


@pytest.fixture(autouse=True)
def founder(time_machine, client, django_user_model):
    time_machine.move_to(datetime(2027, 1, 1, 9, tzinfo=UTC))
    user = django_user_model.objects.create_user("first@example.org", PASSWORD, is_superuser=True)
    client.force_login(user)
    return user


@pytest.fixture
def mosque_at(make_mosque, founder):
    def make(point, **calculation):
        suggestion = places.suggest(*point)
        return make_mosque(
            by=founder,
            latitude=point[0],
            longitude=point[1],
            timezone=suggestion.timezone,
            calculation={"madhab": "standard"} | calculation,
        )

    return make


def go_on(client, page, **typed):
    """Press Next."""
    return client.post(f"{START}?step={page.context['step']}", form_data(page) | typed, follow=True)


def method_step(client, point):
    client.post(START, {"name": "Noor"})
    return go_on(client, client.get(START, {"step": "place", "at": "{}, {}".format(*point)}))


def finish(client, page):
    for _step in range(4):
        if "step" in page.context:
            page = go_on(client, page)
    return Mosque.objects.get(), page


@pytest.mark.parametrize("point", [KUALA_LUMPUR, BERLIN, MOSCOW, ISTANBUL, SARAJEVO, MARRAKESH])
def test_pressing_next_gives_what_the_api_suggests(client, point):
    mosque, _ = finish(client, method_step(client, point))
    answer = client.get("/api/v1/suggest/", {"latitude": point[0], "longitude": point[1]}).json()
    assert {name: getattr(mosque, name) for name in answer} == answer


def test_the_zone_is_named_and_measured_and_can_be_changed(client):
    page = method_step(client, KUALA_LUMPUR)
    exact = places.suggest(*KUALA_LUMPUR).evidence.on_the_minute
    assert f"Matches the published table for this zone on {exact}% of times" in text_of(page)
    assert '<option value="WLY01" selected>WLY01: Kuala Lumpur' in page.text
    assert "SBH01" not in page.text

    mosque, _ = finish(client, go_on(client, page, zone="SGR01"))

    assert (mosque.calculation["zone"], mosque.time_names, mosque.clock) == ("SGR01", "malay", 12)


@pytest.mark.parametrize("typed", [{"adjust_fajr": "2"}, {"zone": ""}, {"madhab": "hanafi"}])
def test_no_figure_is_claimed_for_altered_settings(client, typed):
    page = go_on(client, method_step(client, KUALA_LUMPUR), refresh="", **typed)
    assert "% of times" not in page.text


def test_a_zone_does_not_outlive_its_method(client):
    page = go_on(client, method_step(client, KUALA_LUMPUR), method="mwl", refresh="")
    assert page.context["form"]["zone"].value() == ""
    page = go_on(client, page, method="jakim", refresh="")
    assert page.context["form"]["zone"].value() == "WLY01"


def test_another_town_brings_its_own_zone(client):
    go_on(client, method_step(client, KUALA_LUMPUR))
    assert method_step(client, IPOH).context["form"]["zone"].value() == "PRK02"


def test_without_evidence_nothing_is_called_suggested(client):
    text = text_of(method_step(client, LAGOS))
    assert "We have not compared this method" in text
    assert "Suggested" not in text


def test_a_muftiate_comes_with_its_own_asr_and_summer(client):
    page = method_step(client, MOSCOW)
    federation, tatarstan, _ = page.context["form"].authorities
    assert (federation.chosen, tatarstan.value) == (True, "dum_rt")
    # With no 18° twilight, Tatarstan ends suhoor two hours before sunrise.
    midsummer = tatarstan.today_and_midsummer[1].begins
    assert (midsummer["sunrise"].at - midsummer["fajr"].at).total_seconds() == 7200
    assert f"{midsummer['fajr'].at:%H:%M}" in text_of(page)

    mosque, _ = finish(client, go_on(client, page, authority="dum_rt"))

    assert mosque.calculation == {"method": "dum_rt", "madhab": "hanafi"}


def test_the_list_leaves_out_other_places_methods_and_begins_with_the_local_ones(client):
    listed = dict(method_step(client, BERLIN).context["form"].fields["method"].widget.choices)
    assert [id for id, _ in listed["At this place"]] == ["diyanet_abroad", "mwl"]
    assert not {"jakim", "bosnia", "habous"} & set(dict(listed["Official timetables"]))


def test_where_no_formula_fits_set_up_and_the_overview_lead_to_the_upload(client):
    page = method_step(client, SARAJEVO)
    assert "follows no formula" in page.text
    _, overview = finish(client, page)
    assert "follows no formula" in overview.text
    assert '/manage/m/noor/tables/">Upload a table' in overview.text


def test_a_rule_that_moves_a_true_dawn_is_a_choice_and_says_so(client):
    page = go_on(client, method_step(client, OSLO), madhab="standard")
    options = {option.value: option for option in page.context["form"].night_options()}
    assert not any(option.suggested for option in options.values())
    assert options["middle_of_night"].chosen
    assert options["seventh_of_night"].trial.minutes_past_dawn > 120
    assert "minutes after the true dawn" in page.text


def test_choosing_against_the_suggestion_brings_no_offer_of_it(client):
    page = go_on(client, method_step(client, BERLIN), authority="mwl")
    mosque, overview = finish(client, page)
    assert mosque.calculation == {"method": "mwl", "madhab": "standard"}
    assert "calculation/offer/" not in overview.text


def test_the_zone_can_be_changed_later_but_not_to_a_far_one(client, mosque_at):
    mosque = mosque_at(KUALA_LUMPUR, method="jakim", zone="WLY01")
    assert "Choose one of the zones" in submit(client, CALCULATION, zone="SBH01").text
    submit(client, CALCULATION, zone="SGR01")
    assert saved(mosque, "calculation")["zone"] == "SGR01"


def test_a_new_method_brings_its_height_and_names_it_in_the_review(client, mosque_at):
    mosque = mosque_at(MARRAKESH, method="mwl")
    assert (
        "Habous"
        in client.post(CALCULATION, form_data(client.get(CALCULATION)) | {"method": "morocco"})
        .context["form"]
        .summary()
    )
    submit(client, CALCULATION, method="morocco")
    assert saved(mosque, "calculation")["height_above_sea"] == pytest.approx(460, abs=30)


def test_saving_the_settings_gives_no_zone_to_a_mosque_without_one(client, mosque_at):
    mosque = mosque_at(KUALA_LUMPUR, method="jakim")
    submit(client, CALCULATION, imsak_minutes="12")
    assert "zone" not in saved(mosque, "calculation")


@pytest.mark.parametrize(
    ("zone", "to", "expected"),
    [
        ("WLY01", IPOH, "PRK02"),
        ("WLY01", KUCHING, "SWK08"),
        ("WLY01", LAGOS, None),
        ("SGR01", (3.142, 101.687), "SGR01"),
        (None, IPOH, None),
    ],
)
def test_the_zone_moves_with_the_mosque(client, mosque_at, zone, to, expected):
    mosque = mosque_at(KUALA_LUMPUR, method="jakim", zone=zone)
    address = f"{PLACE}?at={to[0]},{to[1]}"
    confirm(client, address, form_data(client.get(address)))
    assert (saved(mosque, "latitude"), mosque.calculation.get("zone")) == (to[0], expected)


def test_the_height_moves_with_the_mosque(client, mosque_at):
    mosque = mosque_at(MARRAKESH, method="morocco", height_above_sea=460)
    submit(client, f"{PLACE}?at={RABAT[0]},{RABAT[1]}")
    assert saved(mosque, "calculation")["height_above_sea"] < 100

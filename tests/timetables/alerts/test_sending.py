"""How push services are spoken to, and what is done with their answers."""

import pytest
from cryptography.hazmat.primitives.asymmetric import ec

from tests.push_service import P256, PushService, decoded, decrypt
from tests.racing import race
from tests.waqt_site.processes import eventually
from timetables.alerts import sending
from timetables.alerts.models import Delivery
from timetables.tasks import send_alerts


@pytest.fixture
def change(edit):
    return lambda at="20:30": edit(own_times={"2027-01-05": {"iqamah": {"isha": at}}})


def test_our_push_service_decrypts_the_example_of_rfc_8291():
    number = int.from_bytes(decoded("q1dXpw3UpT5VOmu_cf_v6ih07Aems3njxI-JWgLcM94"))
    body = decoded(
        "DGv6ra1nlYgDCS1FRnbzlwAAEABBBP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27mlmlMoZIIgDll6e3vCYLocInmYWA"
        "mS6TlzAC8wEqKK6PBru3jl7A_yl95bQpu6cVPTpK4Mqgkf1CXztLVBSt2Ks3oZwbuwXPXLWyouBWLVWGNWQexSgSxs"
        "j_Qulcy4a-fN"
    )
    plain = decrypt(body, ec.derive_private_key(number, P256), decoded("BTBZMqHH6r4Tts7J_aSIgg"))
    assert plain == b"When I grow up, I want to be a watermelon"


def test_alerts_are_signed_by_the_key_that_browsers_are_given(client, phone, change, tick):
    change(), tick()
    key = phone.got[0].site_key
    assert client.get("/api/v1/mosques/east-street/alerts/").json() == {"public_key": key}
    assert f'data-key="{key}"' in client.get("/m/east-street/alerts/").text


@pytest.mark.parametrize(("status", "left"), [(404, 0), (410, 0), (400, 1), (403, 1), (413, 1)])
def test_a_refusal_is_not_repeated_and_only_a_subscription_that_is_gone_ends(
    mosque, phone, change, tick, status, left
):
    phone.answers = [(status, {})]
    change(), tick(), tick(600)
    assert (phone.requests, mosque.subscriptions.count()) == (1, left)
    assert not Delivery.objects.exists()


@pytest.mark.parametrize("wait", ["120", "Tue, 05 Jan 2027 10:03:00 GMT"])
def test_a_busy_service_is_left_for_as_long_as_it_asks(phone, subscribe, change, tick, wait):
    other = subscribe()
    phone.answers = [(429, {"Retry-After": wait})]
    change(), tick(60), tick(119)
    assert (phone.requests, len(other.got)) == (1, 1)
    tick(1)
    assert (len(phone.got), len(other.got)) == (1, 1)


def test_a_failing_service_is_tried_again_after_growing_waits(phone, change, tick):
    phone.answers = [(500, {}), (429, {"Retry-After": "soon"}), (503, {})]
    change(), tick()
    requests = [tick(10) or phone.requests for _ in range(7)]
    assert (requests, len(phone.got)) == ([2, 2, 3, 3, 3, 3, 4], 1)


def test_a_service_that_puts_everything_off_is_not_sent_the_rest(
    subscribe, change, tick, monkeypatch
):
    monkeypatch.setattr(sending, "MAX_IN_FLIGHT", 2)
    phones = [subscribe() for _ in range(10)]
    for phone in phones:
        phone.answers = [(429, {"Retry-After": "60"})]
    change(), tick()
    assert sum(phone.requests for phone in phones) <= 3
    for phone in phones:
        phone.answers = []
    tick(60)
    assert [len(phone.got) for phone in phones] == [1] * 10


def test_a_correction_never_overtakes_what_it_corrects(phone, change, tick):
    phone.answers = [(429, {"Retry-After": "100"})]
    change("20:30"), tick()
    change("20:45"), tick(), tick()
    assert [lines[1].split()[2] for lines in phone.read()] == ["20:30", "20:45"]


@pytest.mark.parametrize("status", [301, 302, 307, 308])
def test_a_redirect_is_not_followed(service, phone, change, tick, status):
    target = service.new_phone()
    phone.answers = [(status, {"Location": target.endpoint})]
    change(), tick(), tick()
    assert (phone.requests, target.requests) == (1, 0)


def test_a_service_that_is_taken_off_the_list_is_contacted_no_more(phone, change, tick, settings):
    phone.answers = [(503, {})]
    change(), tick()
    settings.PUSH_ORIGINS = []
    change("20:45"), tick(), tick()
    assert phone.requests == 1


def test_a_slow_service_delays_no_other(service, subscribe, change, tick, settings, monkeypatch):
    monkeypatch.setattr(sending, "MAX_IN_FLIGHT", 2)
    with PushService() as slow:
        settings.PUSH_ORIGINS = [slow.origin, service.origin]
        held = [subscribe(slow.new_phone()) for _ in range(4)]
        quick = [subscribe() for _ in range(6)]
        slow.before_answering = lambda: eventually(lambda: all(each.got for each in quick))
        change(), tick()
    assert [len(phone.got) for phone in held + quick] == [1] * 10
    assert len(service.connections) <= 2  # which are kept open


def test_workers_side_by_side_send_each_alert_once(
    transactional_db, service, subscribe, change, clock, monkeypatch
):
    monkeypatch.setattr(sending, "MAX_IN_FLIGHT", 3)
    phones = [subscribe(before_iqamah={"dhuhr": 10}) for _ in range(20)]
    change()
    clock.shift(200 * 60)  # to 13:20
    assert race(send_alerts, send_alerts, send_alerts) == [None] * 3
    send_alerts()
    assert [len(phone.got) for phone in phones] == [2] * 20

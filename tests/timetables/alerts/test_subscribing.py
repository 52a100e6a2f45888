import pytest
from drf_spectacular.generators import SchemaGenerator

from tests.push_service import PushService, encoded
from tests.timetables.pages.reading import links, shown
from timetables.alerts.models import Delivery
from timetables.alerts.services import service_of
from waqt_site import settings as usual

API = "/api/v1/mosques/east-street/alerts/"


def post(client, body, **options):
    return client.post(API, body, "application/json", **options)


def end(client, phone):
    return client.delete(API, {"subscription": phone.subscription}, "application/json")


def test_subscribing_again_replaces_the_choices(client, mosque, phone):
    choices = {"changes": False, "before_iqamah": {"fajr": 20}, "language": "fr"}
    reply = post(client, {"subscription": phone.subscription, **choices})
    assert (reply.status_code, reply.json()) == (201, choices)
    assert list(mosque.subscriptions.values(*choices)) == [choices]
    assert not reply.cookies


def test_ending_forgets_the_subscription_and_what_waits_for_it(
    client, mosque, phone, subscribe, add_rule, tick
):
    staying = subscribe()
    phone.answers = [(503, {})]
    add_rule("isha", "20:30"), tick()
    assert [end(client, phone).status_code for _ in range(2)] == [204, 204]
    assert mosque.subscriptions.get().endpoint == staying.endpoint
    assert not Delivery.objects.exists()


def test_a_private_mosque_takes_no_subscriber_but_lets_one_go(client, mosque, phone, edit):
    edit(public=False)
    assert post(client, {"subscription": phone.subscription}).status_code == 404
    assert end(client, phone).status_code == 404
    assert not mosque.subscriptions.exists()


def test_subscribers_follow_a_mosque_to_its_new_address(client, mosque, phone, edit, tick):
    edit(slug="noor", own_times={"2027-01-05": {"iqamah": {"isha": "20:30"}}})
    tick()
    assert phone.got[0].message["url"] == "/m/noor/"
    assert end(client, phone).status_code == 204
    assert not mosque.subscriptions.exists()


def test_an_endpoint_elsewhere_is_refused_and_never_contacted(
    client, mosque, service, add_rule, tick
):
    with PushService() as stranger:
        known, other = service.origin, stranger.origin.removeprefix("http://")
        subscription = stranger.new_phone().subscription
        for endpoint in (
            subscription["endpoint"],
            f"{known}@{other}/send/0",
            f"{known}\\@{other}/send/0",
            f"http://{other}/{known}/",
            f"http://{other}#@{known.removeprefix('http://')}/",
            f"{known}/send/0\r\nHost: {other}",
            f"{known.replace('http', 'https')}/send/0",
            f"{known}/\ud800",
        ):
            reply = post(client, {"subscription": subscription | {"endpoint": endpoint}})
            assert (reply.status_code, reply.json()["field"]) == (400, "subscription.endpoint")
        add_rule("isha", "20:30"), tick()
    assert stranger.connections == service.connections == []


@pytest.mark.parametrize(
    ("endpoint", "is_known"),
    [
        ("https://fcm.googleapis.com/fcm/send/a:b-c_d", True),
        ("https://updates.push.services.mozilla.com/wpush/v2/gAAA=", True),
        ("https://web.push.apple.com:443/QAbc", True),
        ("https://wns2-par02p.notify.windows.com/w/?token=BQ%2b", True),
        ("http://fcm.googleapis.com/fcm/send/a", False),
        ("https://fcm.googleapis.com:8443/fcm/send/a", False),
        ("https://fcm.googleapis.com.invalid/a", False),
        ("https://web.push.apple.com@other.invalid/a", False),
        ("https://other.invalid/.push.apple.com/a", False),
    ],
)
def test_the_usual_list_is_the_browsers_own_services(settings, endpoint, is_known):
    """It only compares text: with no database, nothing here can send."""
    settings.PUSH_ORIGINS = usual.PUSH_ORIGINS
    assert bool(service_of(endpoint)) == is_known


@pytest.mark.parametrize(
    ("keys", "choices", "field"),
    [
        ({"p256dh": encoded(b"\4" + b"\1" * 64)}, {}, "subscription.keys.p256dh"),
        ({"p256dh": "not base64 ☪"}, {}, "subscription.keys.p256dh"),
        ({"auth": encoded(b"short")}, {}, "subscription.keys.auth"),
        ({}, {"subscription": None}, "subscription"),
        ({}, {"subscription": "text"}, "subscription"),
        ({}, {"changes": "perhaps"}, "changes"),
        ({}, {"before_iqamah": {"lunch": 5}}, "before_iqamah"),
        ({}, {"before_iqamah": {"fajr": -5}}, "before_iqamah.fajr"),
        ({}, {"before_iqamah": {"fajr": 10**30}}, "before_iqamah.fajr"),
        ({}, {"before_iqamah": [5]}, "before_iqamah"),
        ({}, {"language": "xx"}, "language"),
    ],
)
def test_a_fault_is_named_and_nothing_is_stored(client, mosque, service, keys, choices, field):
    subscription = service.new_phone().subscription
    subscription["keys"] |= keys
    reply = post(client, {"subscription": subscription} | choices)
    assert (reply.status_code, reply.json()["field"]) == (400, field)
    assert not mosque.subscriptions.exists()


@pytest.mark.parametrize("body", ["", "null", "[]", "{", "[" * 8000, " " * 9000 + "{}"], ids=len)
@pytest.mark.parametrize("method", ["POST", "DELETE"])
def test_a_body_that_is_no_object_is_refused(client, mosque, method, body):
    assert client.generic(method, API, body, "application/json").status_code == 400


def test_one_network_has_an_allowance_and_can_always_unsubscribe(client, phone, settings, tmp_path):
    assert usual.RATE_LIMITS["subscriptions"] >= 1000  # a full hall
    settings.RATE_LIMITS, settings.DATA_DIR = {"subscriptions": 3}, tmp_path
    body = {"subscription": phone.subscription}
    replies = [post(client, body) for _ in range(4)]
    assert [reply.status_code for reply in replies] == [201, 201, 201, 429]
    assert replies[-1]["Retry-After"] == "1200"
    assert post(client, body, REMOTE_ADDR="127.0.0.2").status_code == 201
    assert end(client, phone).status_code == 204


def test_admins_see_how_many_subscribe(client, mosque, editor, subscribe):
    client.force_login(editor)
    assert "subscriber" not in shown(client.get("/manage/m/east-street/"))
    assert "0 subscribers" in shown(client.get("/manage/m/east-street/share/"))
    subscribe(subscribe()), subscribe()
    for page in ("/manage/m/east-street/", "/manage/m/east-street/share/"):
        assert "2 subscribers" in shown(client.get(page))


def test_today_and_the_calendars_page_lead_to_alerts(client, mosque):
    calendar = client.get("/m/east-street/calendar/")
    assert "Most calendar apps drop these reminders." in shown(calendar)
    for page in (calendar, client.get("/m/east-street/")):
        assert "/m/east-street/alerts/" in links(page)


def test_a_mosques_own_website_may_subscribe_and_end(client):
    assert "POST, DELETE" in client.options(API)["Access-Control-Allow-Methods"]


def test_the_schema_describes_both_bodies():
    schema = SchemaGenerator().get_schema(public=True)
    path = schema["paths"]["/api/v1/mosques/{slug}/alerts/"]
    for method, status in (("post", "201"), ("delete", "204")):
        body = path[method]["requestBody"]["content"]["application/json"]["schema"]["$ref"]
        assert schema["components"]["schemas"][body.split("/")[-1]]["required"] == ["subscription"]
        assert status in path[method]["responses"]

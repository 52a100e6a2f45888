import runpy
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.test import Client

from mosques.actions import change_mosque
from tests.examples import PASSWORD
from tests.waqt_site.processes import ROOT
from waqt_site.checks import check_settings
from waqt_site.data_folder import stored_secret_key

OF_THE_ADDRESS = ("ALLOWED_HOSTS", "CSRF_", "EMAIL_AV", "SECURE_", "SESSION_", "SITE_", "TRUSTED_")


@pytest.fixture
def read(monkeypatch):
    def read_settings(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(ROOT / "waqt_site/settings.py")

    return read_settings


@pytest.fixture
def deploy(read, settings):
    def apply(**variables):
        for name, value in read(**variables).items():
            if name.startswith((*OF_THE_ADDRESS, "DEBUG", "DISPLAY_")):
                setattr(settings, name, value)

    return apply


def sign_in(user, **headers):
    client = Client(enforce_csrf_checks=True, headers=headers)
    token = client.get("/manage/sign-in/").cookies["csrftoken"].value
    form = {"username": user.email, "password": PASSWORD, "csrfmiddlewaretoken": token}
    return client.post("/manage/sign-in/", form)


def test_plain_http_works_on_a_mosques_own_network(deploy, owner):
    deploy()
    reply = sign_in(owner, host="192.168.1.20:8000", origin="http://192.168.1.20:8000")
    assert not reply.cookies["sessionid"]["secure"]
    assert "Strict-Transport-Security" not in reply


def test_an_https_address_secures_the_site_behind_its_proxy(deploy, owner):
    deploy(WAQT_URL="https://Times.example.org:443/")
    proxied = {"origin": "https://times.example.org", "x-forwarded-proto": "https"}
    for host in ("times.example.org", "127.0.0.1:8000"):  # not every proxy passes the host on
        reply = sign_in(owner, host=host, **proxied)
        assert reply.cookies["sessionid"]["secure"] and "Strict-Transport-Security" in reply
    assert Client(headers=proxied | {"host": "other.example.org"}).get("/").status_code == 400

    direct = Client(headers={"host": "127.0.0.1:8000"})
    assert direct.get("/manage/")["Location"] == "https://times.example.org/manage/"
    assert direct.get("/livez").status_code == direct.get("/readyz").status_code == 200


def test_an_old_screen_gets_the_display_and_nothing_else_without_https(deploy, mosque, owner):
    deploy(WAQT_URL="https://times.example.org", WAQT_DISPLAY_HTTP_HOSTS="Hall.local,192.168.1.20")
    display = "/m/east-street/display/"
    screen, other = (Client(headers={"host": host}) for host in ("hall.local:8000", "localhost"))
    for path in (display, f"{display}data.json", "/static/display/main.js", "/tv"):
        assert screen.get(path).status_code == 200
        assert other.get(path)["Location"] == f"https://times.example.org{path}"
    assert screen.post("/tv/pairing").status_code == 200
    assert screen.get(display[:-1])["Location"] == display
    for path in ("/", "/m/east-street/", "/manage/sign-in/", "/admin/", "/api/v1/mosques/"):
        assert screen.get(path)["Location"] == f"https://times.example.org{path}"

    change_mosque(mosque, {"public": False}, action="profile")
    screen.force_login(owner)
    assert screen.get(display, secure=True).status_code == 200
    assert screen.get(display).status_code == 404


@pytest.mark.parametrize(
    ("given", "url", "host"),
    [
        ("http://hall.local:8000/", "http://hall.local:8000", "hall.local"),
        ("https://münchen.example", "https://xn--mnchen-3ya.example", "xn--mnchen-3ya.example"),
        ("http://[fd00::1]:80", "http://[fd00::1]", "[fd00::1]"),
    ],
)
def test_the_address_is_kept_as_browsers_write_it(read, given, url, host):
    found = read(WAQT_URL=given, WAQT_ALLOWED_HOSTS="a.example, b.example")
    assert found["SITE_URL"] == url
    assert found["ALLOWED_HOSTS"][:3] == [host, "a.example", "b.example"]


@pytest.mark.parametrize(
    ("url", "port", "password", "starttls", "tls"),
    [
        ("smtp://mail.example", 25, "", False, False),
        ("smtp+tls://mail.example", 587, "", True, False),
        ("smtp://me:p%2Fw%40@mail.example", 587, "p/w@", True, False),
        ("smtp://me:pw@mail.example:465", 465, "pw", False, True),
        ("smtps://me@example.org:pw@mail.example", 465, "pw", False, True),
    ],
)
def test_the_mail_server_comes_from_its_url(read, url, port, password, starttls, tls):
    found = read(EMAIL_URL=url)
    names = ("AVAILABLE", "HOST", "PORT", "HOST_PASSWORD", "USE_TLS", "USE_SSL")
    expected = [True, "mail.example", port, password, starttls, tls]
    assert [found[f"EMAIL_{name}"] for name in names] == expected


def test_unset_means_sqlite_no_mail_no_redis_and_no_debugging(read):
    found = read(DATABASE_URL="", WAQT_URL=" ")
    assert found["DATABASES"]["default"]["ENGINE"].endswith("sqlite3")
    assert not (found["EMAIL_AVAILABLE"] or found["REDIS_URL"] or found["DEBUG"])


def test_a_database_url_keeps_its_own_options(read):
    url = "postgresql://me:p%40ss@db.example/waqt?sslmode=require&connect_timeout=9"
    database = read(DATABASE_URL=url)["DATABASES"]["default"]
    assert (database["NAME"], database["PASSWORD"]) == ("waqt", "p@ss")
    assert database["OPTIONS"].items() >= {"sslmode": "require", "connect_timeout": 9}.items()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://me:hunter2@db/waqt"),
        ("DATABASE_URL", "postgres://me:hunter2@db"),
        ("DATABASE_URL", "postgres://me:hunter2/x@db/waqt"),
        ("DATABASE_URL", "postgres://me:hunter2@[db/waqt"),
        ("EMAIL_URL", "smtp://"),
        ("EMAIL_URL", "me:hunter2@mail.example"),
        ("REDIS_URL", "localhost:6379"),
        ("REDIS_URL", "redis://:hunter2@cache/waqt"),
        ("WAQT_ALLOWED_HOSTS", "https://example.org"),
        ("WAQT_ALLOWED_HOSTS", "example.org:8000"),
        ("WAQT_BACKUPS", "daily"),
        ("WAQT_DEBUG", "maybe"),
        ("WAQT_DISPLAY_HTTP_HOSTS", "*"),
        ("WAQT_SECRET_KEY", "hunter2"),
        ("WAQT_TRUSTED_PROXIES", "nginx"),
        ("WAQT_URL", "times.example.org"),
        ("WAQT_URL", "https://example.org/times"),
        ("WAQT_URL", "https://times..example.org"),
        ("WAQT_URL", "https://times example.org"),
    ],
)
def test_a_bad_setting_is_named_and_its_password_is_not(read, name, value):
    with pytest.raises(ImproperlyConfigured, match=f"^{name} ") as raised:
        read(**{name: value})
    assert "hunter2" not in str(raised.value)


@pytest.mark.parametrize(
    ("variables", "fix"),
    [
        ({"WAQT_URL": "https://example.org"}, "Set WAQT_TRUSTED_PROXIES"),
        ({"WAQT_TRUSTED_PROXIES": "0.0.0.0/0"}, "only your own proxies"),
        ({"WAQT_URL": "http://example.org", "WAQT_DEBUG": "1"}, "Unset WAQT_DEBUG"),
        ({"EMAIL_URL": "console://"}, "Set WAQT_URL"),
    ],
)
def test_unwise_settings_get_a_warning_with_the_fix(deploy, variables, fix):
    deploy(**variables)
    [warning] = check_settings()
    assert fix in warning.hint


def test_each_site_makes_one_secret_key_of_its_own(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        [key] = set(pool.map(stored_secret_key.__wrapped__, [tmp_path / "one"] * 8))
    assert len(key) >= 50 and key != stored_secret_key(tmp_path / "another")


def test_push_origins_replace_the_list_as_browsers_write_them(read):
    found = read(WAQT_PUSH_ORIGINS="https://Push.invalid:443/, http://127.0.0.1:8080")
    assert found["PUSH_ORIGINS"] == ["https://push.invalid", "http://127.0.0.1:8080"]
    for bad in ("push.invalid", "https://push.invalid/send", "*"):
        with pytest.raises(ImproperlyConfigured, match="WAQT_PUSH_ORIGINS must list origins"):
            read(WAQT_PUSH_ORIGINS=bad)

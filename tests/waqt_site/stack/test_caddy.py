"""The Caddyfile before a real site, on loopback, with a certificate that Caddy signs itself."""

import json
import shutil

import pytest
import requests

from tests.examples import PASSWORD
from tests.needs import need
from tests.waqt_site.processes import PATIENCE_SECONDS, ROOT, eventually, finished, free_port

DISPLAY = "/m/east-street/display/"


@pytest.fixture
def caddy():
    return need(shutil.which("caddy"), "caddy")


def adapted(caddy, file, **variables):
    """Caddy's reading of the file. Nothing is started."""
    command = [caddy, "adapt", "--adapter", "caddyfile", "--config", file]
    done = finished(*command, cwd=file.parent, **variables)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_in_docker_it_serves_the_domain_from_the_web_service(caddy):
    config = adapted(
        caddy, ROOT / "Caddyfile", WAQT_URL="https://times.example.org", WAQT_UPSTREAM="web:8000"
    )
    servers = {each["listen"][0]: each for each in config["apps"]["http"]["servers"].values()}
    assert servers.keys() == {":80", ":443"}
    assert servers[":443"]["routes"][0]["match"] == [{"host": ["times.example.org"]}]
    assert all('"dial": "web:8000"' in json.dumps(each) for each in servers.values())


def test_visitors_and_admins_get_https_and_an_old_screen_its_display(caddy, make_site, tmp_path):
    plain, secure = free_port(), free_port()
    address, old_screen = f"https://localhost:{secure}", f"http://127.0.0.1:{plain}"
    site = make_site(
        "sqlite",
        WAQT_URL=address,
        WAQT_TRUSTED_PROXIES="127.0.0.1",
        WAQT_DISPLAY_HTTP_HOSTS="127.0.0.1",
        XDG_DATA_HOME=tmp_path,
        XDG_CONFIG_HOME=tmp_path,
    )
    ours = f"admin off\nlocal_certs\nhttp_port {plain}\nhttps_port {secure}\nskip_install_trust"
    text = (ROOT / "Caddyfile").read_text().replace("skip_install_trust", ours)
    (tmp_path / "Caddyfile").write_text(text)
    config = adapted(
        caddy, tmp_path / "Caddyfile", WAQT_URL=address, WAQT_UPSTREAM=f"127.0.0.1:{site.port}"
    )
    for server in config["apps"]["http"]["servers"].values():
        server["listen"] = [f"127.0.0.1{port}" for port in server["listen"]]
    policies = config["apps"]["tls"]["automation"]["policies"]
    assert all(policy["issuers"] == [{"module": "internal"}] for policy in policies)
    (tmp_path / "caddy.json").write_text(json.dumps(config))

    site.run("shell", "-c", f"User.objects.create_superuser('a@example.org', '{PASSWORD}')")
    site.serve("--workers", 1)
    site.start(caddy, "run", "--config", tmp_path / "caddy.json").wait_for("certificate obtained")
    browser = requests.Session()
    browser.trust_env, browser.verify = False, tmp_path / "caddy/pki/authorities/local/root.crt"

    def get(url, **options):
        return browser.get(url, timeout=PATIENCE_SECONDS, allow_redirects=False, **options)

    def has_its_certificate():
        try:
            return get(f"{address}/livez").ok
        except requests.exceptions.SSLError:
            return False

    eventually(has_its_certificate)
    page = get(f"{address}/m/east-street/")
    assert "East Street Mosque" in page.text and "Strict-Transport-Security" in page.headers

    token = get(f"{address}/manage/sign-in/").cookies["csrftoken"]
    form = {"username": "a@example.org", "csrfmiddlewaretoken": token}
    headers = {"Origin": address, "X-Forwarded-For": "192.0.2.1"}
    browser.post(f"{address}/manage/sign-in/", form | {"password": "wrong"}, headers=headers)
    assert site.query("SELECT ip_address FROM axes_accessattempt") == [("127.0.0.1",)]
    browser.post(f"{address}/manage/sign-in/", form | {"password": PASSWORD}, headers=headers)
    assert get(f"{address}/admin/").status_code == 200

    assert get(f"{old_screen}{DISPLAY}").status_code == 200
    assert get(f"{old_screen}{DISPLAY}data.json").json()["days"]
    claimed = get(f"{old_screen}/manage/sign-in/", headers={"X-Forwarded-Proto": "https"})
    assert claimed.headers["Location"] == f"{address}/manage/sign-in/"
    assert get(f"http://localhost:{plain}{DISPLAY}").headers["Location"] == address + DISPLAY

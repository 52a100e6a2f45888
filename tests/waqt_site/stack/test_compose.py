"""No container is run: the file is validated, and its commands are run as plain processes."""

import shlex
import shutil
import subprocess

import yaml

from tests.examples import LONDON
from tests.needs import need
from tests.waqt_site.processes import ROOT, WAQT, environment, eventually

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def test_the_compose_file_is_valid():
    program = need(shutil.which("docker-compose"), "docker-compose")
    subprocess.run([program, "config", "--quiet"], cwd=ROOT, check=True)
    assert all("healthcheck" in service for service in SERVICES.values())


def test_its_commands_make_a_healthy_site_of_an_empty_database(make_site, redis):
    site = make_site(
        "postgresql", empty=True, REDIS_URL=redis.url, DJANGO_SETTINGS_MODULE="waqt_site.settings"
    )

    def here(command):
        command = command if isinstance(command, str) else shlex.join(command[1:])
        for theirs, ours in [
            ("waqt serve --host 0.0.0.0", f"{shlex.join(WAQT)} serve --port {site.port}"),
            (":8000", f":{site.port}"),
            ("/dev/shm", str(site.folder)),
            ("$$", "$"),
        ]:
            command = command.replace(theirs, ours)
        return command

    def is_healthy(name):
        check = here(SERVICES[name]["healthcheck"]["test"])
        options = {"cwd": site.folder, "env": environment(**site.variables)}
        return subprocess.run(check, shell=True, capture_output=True, **options).returncode == 0

    assert not is_healthy("web") and not is_healthy("beat")
    site.start(*shlex.split(here(SERVICES["web"]["command"]))).wait_for("Waqt is running")
    for name in ("worker", "beat"):
        site.start(*shlex.split(here(SERVICES[name]["command"])))
    site.load([LONDON])
    site.wait_until_built(1)
    for name in ("web", "worker", "beat"):
        eventually(lambda name=name: is_healthy(name))
    assert [process.stop() for process in site.processes] == [0, 0, 0]

"""The scripts and the systemd unit, on copies. No container or service is started."""

import configparser
import shlex
import shutil
import sys

import pytest

from tests.needs import need
from tests.waqt_site.processes import ROOT, environment, finished


@pytest.fixture
def clone(tmp_path):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    return tmp_path


def program(file, script):
    file.parent.mkdir(exist_ok=True)
    file.write_text(f"#!/bin/sh\n{script}\n")
    file.chmod(0o755)
    return file


def test_a_32_bit_system_is_told_so_before_anything_is_installed(clone):
    python = program(
        clone / "python32",
        f'[ "$1" = -c ] && exec {sys.executable} -c "import sys; sys.maxsize = 2**31 - 1; $2"',
    )
    done = finished("scripts/install", cwd=clone, PYTHON=python)
    assert done.returncode == 1 and "64-bit Raspberry Pi OS" in done.stderr
    assert not (clone / ".venv").exists()
    assert "64-bit" in (ROOT / "README.md").read_text().partition("scripts/run")[0]


def https(clone, *arguments):
    program(clone / "bin/docker", f'echo "$@" >>{clone}/asked')
    path = f"{clone}/bin:{environment()['PATH']}"
    return finished("scripts/https", *arguments, cwd=clone, PATH=path)


def test_one_command_sets_https_up_and_keeps_the_other_settings(clone):
    (clone / ".env").write_text("WAQT_URL=http://old.example\nPOSTGRES_PASSWORD=kept")
    assert https(clone, "https://times.example.org/").returncode == 0
    assert "compose up -d --build" in (clone / "asked").read_text()
    assert (clone / ".env").stat().st_mode & 0o077 == 0

    shutil.copy(ROOT / "docker-compose.yml", clone)
    compose = need(shutil.which("docker-compose"), "docker-compose")
    config = finished(compose, "config", cwd=clone).stdout
    assert "old.example" not in config and "COMPOSE_PROFILES=https" in (clone / ".env").read_text()
    for setting in ("WAQT_URL: https://times.example.org", "PGPASSWORD: kept", "127.0.0.1:8000:"):
        assert setting in config


@pytest.mark.parametrize(
    "given", ["", "192.0.2.1", "http://a.example", "a.example/b", "a.org b.org"]
)
def test_what_is_no_domain_name_is_refused(clone, given):
    assert "Give one domain name" in https(clone, *given.split()).stderr
    assert not (clone / ".env").exists() and not (clone / "asked").exists()


def test_the_systemd_unit_is_valid_and_keeps_the_data_private(tmp_path):
    analyze = need(shutil.which("systemd-analyze"), "systemd")
    text = (ROOT / "waqt.service").read_text()
    unit = configparser.ConfigParser(interpolation=None)
    unit.read_string(text)
    assert (unit["Service"]["StateDirectoryMode"], unit["Service"]["UMask"]) == ("0700", "0077")

    installed = shlex.split(unit["Service"]["ExecStart"])[0]
    (tmp_path / "waqt.service").write_text(text.replace(installed, str(ROOT / "manage.py")))
    done = finished(analyze, "verify", tmp_path / "waqt.service", cwd=tmp_path)
    assert done.returncode == 0 and "waqt.service" not in done.stderr, done.stderr

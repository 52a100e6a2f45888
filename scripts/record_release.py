#!/usr/bin/env python3
"""Records what a release stores, publishes and offers, for the tests in tests/upgrade/.

    git worktree add ../release v1.0.0
    pg_virtualenv .venv/bin/python scripts/record_release.py ../release

Everything is made by the release's own code, so that the tests expect nothing of today's making.
PostgreSQL's client programs find their server through the usual PG variables.
"""

import argparse
import json
import lzma
import os
import re
import sqlite3
import subprocess
import sys
import tempfile
import uuid
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

UPGRADE_TESTS = Path(__file__).resolve().parent.parent / "tests" / "upgrade"
# Sessions are signed with it, so the tests need it too. No site uses it.
SECRET_KEY = "the key of the recorded site, which only the tests of upgrades use"


@dataclass(frozen=True)
class Release:
    checkout: Path
    data: Path

    def python(self, *arguments: object, **variables: str) -> bytes:
        """What Python prints when run with the release's code in place of today's."""
        theirs = ("WAQT_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")
        environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(theirs)},
            "PYTHONPATH": str(self.checkout),
            "PYTHONDONTWRITEBYTECODE": "1",
            "DJANGO_SETTINGS_MODULE": "waqt_site.settings",
            "WAQT_DATA_DIR": str(self.data),
            **variables,
        }
        command = [sys.executable, "-P", *map(str, arguments)]
        return subprocess.check_output(command, cwd=self.data, env=environment)

    def waqt(self, *arguments: object, **variables: str) -> bytes:
        return self.python(self.checkout / "manage.py", *arguments, **variables)

    def record(self, program: str, *arguments: object) -> bytes:
        return self.python(UPGRADE_TESTS / "recording" / program, *arguments)


def main() -> None:
    parser = argparse.ArgumentParser(description="Record a release for the tests of upgrades.")
    parser.add_argument("checkout", type=Path, help="a folder with the release's files")
    parser.add_argument("--only", choices=PARTS, help="record one part again")
    options = parser.parse_args()
    if not (options.checkout / "waqt_site").is_dir():
        parser.error(f"{options.checkout} is not a checkout of Waqt")
    for part in [options.only] if options.only else PARTS:
        with tempfile.TemporaryDirectory() as scratch:
            release = Release(options.checkout.resolve(), Path(scratch))
            (release.data / "secret_key").write_text(SECRET_KEY)
            version = release.python("-c", "import engine; print(engine.__version__)")
            folder = UPGRADE_TESTS / "releases" / version.decode().strip()
            folder.mkdir(parents=True, exist_ok=True)
            PARTS[part](release, folder)
    print(f"Recorded in {folder}")


def record_site(release: Release, folder: Path) -> None:
    """Writes a site's databases, back-up and mosque file, and what it published."""
    release.waqt("migrate")
    (folder / "secret_key").write_text(SECRET_KEY)
    (folder / "secrets.json").write_bytes(release.record("populate.py"))
    with closing(sqlite3.connect(release.data / "waqt.sqlite3")) as database:
        database.execute("VACUUM")
    pack(folder / "waqt.sqlite3.xz", (release.data / "waqt.sqlite3").read_bytes())
    release.waqt("backup", "backup")
    pack(folder / "backup.sqlite3.xz", (release.data / "backup").read_bytes())
    pack(folder / "mosques.json.xz", release.waqt("dump_mosques"))
    pack(folder / "postgresql.sql.xz", postgresql_dump(release))
    survey = release.record("survey.py", folder / "secrets.json", "--methods")
    pack(folder / "survey.json.xz", survey)


def postgresql_dump(release: Release) -> bytes:
    """The same site as the release keeps it in PostgreSQL, with its stored years, as plain SQL."""
    name = f"waqt_release_{uuid.uuid4().hex}"
    subprocess.run(["createdb", name], check=True)
    try:
        release.waqt("restore", "backup", DATABASE_URL=f"postgres:///{name}")
        release.waqt("precompute", DATABASE_URL=f"postgres:///{name}")
        dump = subprocess.check_output(["pg_dump", "--inserts", "--no-owner", "--no-acl", name])
    finally:
        subprocess.run(["dropdb", name], check=True)
    # Lines that only psql understands.
    return re.sub(rb"(?m)^\\(un)?restrict .*\n", b"", dump)


def record_interface(release: Release, folder: Path) -> None:
    """Writes the Python names, commands, routes and JSON keys that the release offers."""
    load_mosque_file(release, folder)
    (folder / "names.json").write_text(in_lines(json.loads(release.record("names.py")), depth=1))
    (folder / "doors.json").write_text(in_lines(json.loads(release.record("doors.py")), depth=2))


def record_pages(release: Release, folder: Path) -> None:
    """Writes the pages, scripts and data that the release sends to a screen and a phone."""
    load_mosque_file(release, folder)
    pack(folder / "pages.json.xz", release.record("pages.py"))


def load_mosque_file(release: Release, folder: Path) -> None:
    content = lzma.decompress((folder / "mosques.json.xz").read_bytes())
    (release.data / "mosques.json").write_bytes(content)
    release.waqt("load_mosques", "mosques.json")


def in_lines(value: object, depth: int, indent: str = "") -> str:
    """JSON with a line for each key down to `depth`, so that a name is easily looked up."""
    if not depth or not isinstance(value, dict):
        return json.dumps(value)
    lines = [
        f"{indent} {json.dumps(key)}: {in_lines(inner, depth - 1, f'{indent} ')}"
        for key, inner in value.items()
    ]
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}" + ("" if indent else "\n")


def pack(path: Path, content: bytes) -> None:
    path.write_bytes(lzma.compress(content, preset=9 | lzma.PRESET_EXTREME))


PARTS = {"site": record_site, "interface": record_interface, "pages": record_pages}

if __name__ == "__main__":
    main()

"""Installs Waqt as its users do, from a git URL and from a wheel, and uses it from elsewhere."""

import html
import os
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import polib

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if not name.startswith(("WAQT_", "DATABASE_URL", "REDIS_URL", "DJANGO_", "PYTHONPATH"))
}


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        home, wheels = Path(scratch, "venv"), Path(scratch, "wheels")
        venv.create(home)
        pip("--python", home, "install", "--no-compile", "-r", ROOT / "requirements.txt")
        pip("wheel", "--no-deps", "--wheel-dir", wheels, ROOT)
        for source in (f"git+{ROOT.as_uri()}", *wheels.glob("*.whl")):
            pip("--python", home, "install", "--no-deps", "--force-reinstall", source)
            pip("--python", home, "check")
            check_files(next(home.glob("lib/*/site-packages/waqt_site")))
            check_site(home / "bin" / "waqt", tempfile.mkdtemp(dir=scratch))
            print(f"Installed and served: {source}")


def pip(*arguments: object) -> None:
    command = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*command, *map(str, arguments)], check=True)


def check_files(package: Path) -> None:
    listed = ["git", "ls-files", "-z", "docs", "locale", "static", "templates"]
    for name in filter(None, subprocess.check_output(listed, cwd=ROOT, text=True).split("\0")):
        assert (package / name).is_file(), f"{name} is not in the package"
    for name in ("engine", "mosques", "timetables", "waqt_site"):
        assert (package.parent / name / "py.typed").is_file(), f"{name} is not marked as typed"


def check_site(waqt: Path, folder: str) -> None:
    command = [str(waqt), "serve", "--demo", "--port", "0", "--workers", "1"]
    with subprocess.Popen(
        command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            announced = re.search(r"http://[\d.:]+", server.stdout.readline())
            assert announced, "the server did not start"
            check_pages(announced[0])
        finally:
            server.terminate()


def check_pages(site: str) -> None:
    def fetch(path: str) -> bytes:
        return build_opener(ProxyHandler({})).open(site + path, timeout=60).read()

    page = fetch("/m/london/").decode()
    assert "London Example Mosque" in page
    assert fetch("/static/css/site.css") == (ROOT / "static/css/site.css").read_bytes()
    for path in re.findall(r'"(/static/[^"]+)"', page):
        assert fetch(path)
    manual = fetch("/manage/help/?about=quick").decode()
    assert fetch(re.findall(r'"(/static/manual/[^"]+)"', manual)[0])
    for catalogue in ROOT.glob("locale/public/*/LC_MESSAGES/django.mo"):
        language = catalogue.parents[1].name
        translated = html.unescape(fetch(f"/m/london/?lang={language}").decode())
        assert any(
            entry.msgstr in translated and entry.msgstr not in page
            for entry in polib.mofile(str(catalogue))
            if len(entry.msgstr) > 10
        ), f"the page is not translated into {language}"


if __name__ == "__main__":
    main()

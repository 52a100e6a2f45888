"""Fails if a file holds tests that pytest does not collect, as a green run would hide them."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DEFINES_A_TEST = re.compile(r"^\s*(async )?def test_", re.MULTILINE)


def main() -> None:
    if missed := sorted(files_with_tests() - collected_files()):
        sys.exit("pytest collects no test from:\n  " + "\n  ".join(missed))
    print("Every test file is collected.")


def files_with_tests() -> set[str]:
    """The files that are named as tests or define one, wherever they lie."""
    listed = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.py"]
    names = subprocess.check_output(listed, cwd=ROOT, text=True).split("\0")
    return {
        name
        for name in names
        if (path := ROOT / name).is_file()
        and (path.name.startswith("test_") or DEFINES_A_TEST.search(path.read_text("utf-8")))
    }


def collected_files() -> set[str]:
    command = [sys.executable, "-m", "pytest", "--collect-only", "--quiet"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return {line.partition("::")[0] for line in done.stdout.splitlines() if "::" in line}


if __name__ == "__main__":
    main()

import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.waqt_site.processes import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]


@pytest.mark.parametrize(
    ("file", "extra"),
    [
        ("requirements.txt", []),
        ("requirements-pictures.txt", EXTRAS["pictures"]),
        ("requirements-dev.txt", EXTRAS["pictures"] + EXTRAS["dev"]),
    ],
)
def test_every_dependency_has_an_exact_version_in_its_range(file, extra):
    lines = (ROOT / file).read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    for wanted in map(Requirement, PROJECT["dependencies"] + extra):
        name = canonicalize_name(wanted.name)
        if name == PROJECT["name"]:  # one extra includes another
            continue
        versions = [exact.version for pin in pins if pin.name == name for exact in pin.specifier]
        assert versions and all(map(wanted.specifier.contains, versions)), (
            f"{name}: run scripts/lock"
        )

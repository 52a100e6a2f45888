import shutil
import tempfile
from itertools import count
from pathlib import Path

import pytest

from tests.examples import LONDON
from tests.waqt_site.stack.services import PostgreSQL, Redis
from tests.waqt_site.stack.site import Site

_numbers = count()


@pytest.fixture(scope="package")
def postgresql():
    """Its database `seed` holds the London example, for sites to copy."""
    # Not under pytest's folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="waqt-postgresql-") as folder:
        server = PostgreSQL(Path(folder))
        server.start()
        try:
            Site(Path(folder), DATABASE_URL=server.create("seed")).load([LONDON])
            yield server
        finally:
            server.crash()


@pytest.fixture(scope="package")
def sqlite_seed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("seed")
    Site(folder).load([LONDON])
    return folder


@pytest.fixture
def redis(tmp_path):
    server = Redis(tmp_path)
    server.start()
    yield server
    server.client.close()
    server.kill()


@pytest.fixture
def make_site(request, tmp_path):
    """A site with the London example, or an empty one. Nothing is started yet."""
    sites = []

    def make(database, *, empty=False, **variables):
        name = f"site{next(_numbers)}"
        (tmp_path / name).mkdir()
        if database == "postgresql":
            server = request.getfixturevalue("postgresql")
            variables["DATABASE_URL"] = server.create(name, "template1" if empty else "seed")
        elif not empty:
            seed = request.getfixturevalue("sqlite_seed")
            shutil.copytree(seed, tmp_path / name, dirs_exist_ok=True)
        sites.append(Site(tmp_path / name, **variables))
        return sites[-1]

    yield make
    for site in sites:
        site.close()


@pytest.fixture
def site(redis, make_site):
    return make_site("postgresql", REDIS_URL=redis.url)

import shutil
from itertools import count

import pytest

from tests.examples import LONDON
from tests.upgrade.recorded import RELEASES
from tests.waqt_site.stack.services import Redis
from tests.waqt_site.stack.site import Site

_numbers = count()


@pytest.fixture(scope="session")
def postgresql_seed(postgresql, tmp_path_factory):
    """The name of a database that holds the London example, for sites to copy."""
    Site(tmp_path_factory.mktemp("seed"), DATABASE_URL=postgresql.create("seed")).load([LONDON])
    return "seed"


@pytest.fixture(scope="session")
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
            template = "template1" if empty else request.getfixturevalue("postgresql_seed")
            variables["DATABASE_URL"] = request.getfixturevalue("postgresql").create(name, template)
        elif not empty:
            seed = request.getfixturevalue("sqlite_seed")
            shutil.copytree(seed, tmp_path / name, dirs_exist_ok=True)
        sites.append(Site(tmp_path / name, **variables))
        return sites[-1]

    yield make
    for site in sites:
        site.close()


@pytest.fixture
def make_released_site(make_site):
    """A site as the first release left it, with ten mosques and six accounts."""

    def make(database, **variables):
        site = make_site(database, empty=True, **variables)
        if database == "postgresql":
            with site.connect() as connection:
                connection.execute(RELEASES[0].read("postgresql.sql"))
        else:
            RELEASES[0].unpack("waqt.sqlite3", site.folder)
        return site

    return make


@pytest.fixture
def site(redis, make_site):
    return make_site("postgresql", REDIS_URL=redis.url)

import pytest


@pytest.fixture
def client(client, owner):
    client.force_login(owner)
    return client

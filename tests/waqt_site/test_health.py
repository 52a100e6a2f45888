def test_livez_needs_no_database(client):
    reply = client.get("/livez")
    assert (reply.status_code, reply.text, bool(reply.cookies)) == (200, "ok\n", False)


def test_a_site_without_redis_is_ready(client, db):
    ready = {"status": "ok", "database": "ok", "broker": "unused", "backlog": 0}
    assert client.get("/readyz").json() == ready

"""One change to 10,000 subscribers: python -m benchmarks.alerts [--kill]

The site runs with its usual settings. Its push service is ours, on loopback and on the same cores;
it decrypts each alert, and takes a tenth of a second to answer. With --kill the sender is killed
halfway, and another is started.
"""

import json
import sys
import time
from itertools import cycle

from benchmarks import hosting
from tests.examples import LONDON
from tests.push_service import Phone, PushService
from tests.waqt_site.processes import Process
from tests.waqt_site.stack.site import Site

SUBSCRIBERS = 10_000
ANSWER_SECONDS = 0.1
LONGEST_SECONDS = 400

# In bulk, since 10,000 requests would take longer than the run.
SUBSCRIBE_AND_EDIT = """
import json
from pathlib import Path
from mosques.actions import change_mosque
from mosques.bulk import digest_of
from timetables.alerts.subscriptions import Browser, subscribe
mosque = Mosque.objects.get()
first, *others = json.loads(Path("phones.json").read_text())
subscribe(mosque, Browser(first["endpoint"], first["p256dh"], first["auth"]), changes=True,
          before_iqamah={})
usual = dict(mosque=mosque, changes=True, before_iqamah={}, revision=mosque.revision)
Subscription.objects.bulk_create(
    Subscription(digest=digest_of(each["endpoint"].encode()), **each, **usual) for each in others
)
change_mosque(mosque, {"iqamah": [{"prayer": "dhuhr", "at": "13:45"}]}, action="iqamah")
print(mosque.revisions.latest("number").made_at.timestamp())
"""


def subscribe_and_edit(site: Site, phones: list[Phone]) -> float:
    """Return the time of the edit."""
    rows = [
        {"endpoint": phone.endpoint, "language": language, **phone.subscription["keys"]}
        for phone, language in zip(phones, cycle(("en", "ar", "ur", "tr")))
    ]
    (site.folder / "phones.json").write_text(json.dumps(rows))
    return float(site.run("shell", "-c", SUBSCRIBE_AND_EDIT).split()[-1])


def start_sender(site: Site) -> Process:
    if "REDIS_URL" in site.variables:
        return site.start_worker().wait_for("ready")
    return site.serve()


def wait_for(service: PushService, count: int) -> float:
    deadline = time.time() + LONGEST_SECONDS
    while time.time() < deadline and len(set(map(id, service.taken))) < count:
        time.sleep(0.1)
    return time.time()


def run(name: str, *, kill: bool, **variables: str) -> list[str]:
    with (
        PushService() as service,
        hosting.site(WAQT_PUSH_ORIGINS=service.origin, **variables) as site,
    ):
        service.before_answering = lambda: time.sleep(ANSWER_SECONDS)
        phones = [service.new_phone() for _ in range(SUBSCRIBERS)]
        site.load([LONDON | {"clock": 24, "iqamah": [{"prayer": "dhuhr", "at": "13:30"}]}])
        if "REDIS_URL" in variables:
            site.start_beat()
        sender = start_sender(site)
        edited = subscribe_and_edit(site, phones)
        used = -hosting.processor_seconds(sender)
        first = wait_for(service, 1)
        if kill:
            wait_for(service, SUBSCRIBERS // 2)
            used += hosting.processor_seconds(sender)
            sender.kill()
            sender = start_sender(site)
        last = wait_for(service, SUBSCRIBERS)
        # What was in flight at the kill may still be repeated.
        while site.query("SELECT 1 FROM timetables_delivery") and time.time() < last + 60:
            time.sleep(0.1)
        used += hosting.processor_seconds(sender)
    told = [sum("13:45" in push.message["body"] for push in phone.got) for phone in phones]
    return [
        name,
        f"{first - edited:.0f}",
        f"{last - first:.0f}",
        f"{used / SUBSCRIBERS * 1000:.1f}",
        str(told.count(0)),
        str(sum(times > 1 for times in told)),
    ]


if __name__ == "__main__":
    kill = "--kill" in sys.argv
    rows = [run("SQLite, the web process", kill=kill)]
    with hosting.postgresql() as database, hosting.redis() as broker:
        services = {"DATABASE_URL": database.create("waqt"), "REDIS_URL": broker.url}
        rows.append(run("PostgreSQL, one Celery worker", kill=kill, **services))
    times = ["From the edit to the first, s", "From the first to the last, s"]
    hosting.print_table(["Sender", *times, "Its processor, ms each", "Lost", "Sent twice"], rows)

"""A screen and its server, both on clocks that the test moves."""

from datetime import datetime, timedelta

import pytest

# Small, as painting takes most of a test's time. The layout is the same at any size.
TV = {"width": 480, "height": 270}

# Follows the requests in flight, so that a test can wait for a poll without a real timer.
WATCH_REQUESTS = """
const inFlight = new Set();
window.settled = async () => {
  while (inFlight.size) await Promise.all(inFlight);
};
const send = XMLHttpRequest.prototype.send;
XMLHttpRequest.prototype.send = function () {
  const ended = new Promise((resolve) => this.addEventListener("loadend", resolve));
  inFlight.add(ended);
  ended.then(() => inFlight.delete(ended));
  send.call(this);
};
"""

VISIBLE_TEXT = """(selector) => {
  const found = document.querySelector(selector);
  return found?.checkVisibility() ? found.innerText : "";
}"""


class Screen:
    def __init__(self, page, mosque, server_clock, now):
        self.page, self.mosque, self.server_clock, self.now = page, mosque, server_clock, now

    def open(self):
        self.page.goto(f"/m/{self.mosque.slug}/display/")
        self.settle()

    def settle(self):
        self.page.evaluate("settled()")

    def wait(self, **span):
        """Time passes for the server and the screen alike."""
        self.pass_unnoticed(**span)
        self.page.clock.fast_forward(round(timedelta(**span).total_seconds() * 1000))
        self.settle()

    def pass_unnoticed(self, **span):
        self.now += timedelta(**span).total_seconds()
        self.server_clock.move_to(self.now, tick=False)

    def go_to(self, local):
        self.wait(seconds=instant(self.mosque, local) - self.now)

    def move_device_clock(self, **span):
        device = self.page.evaluate("Date.now()") / 1000
        self.page.clock.set_system_time(device + timedelta(**span).total_seconds())
        self.wait(seconds=1)

    def lose_server(self):
        self.page.context.set_offline(True)

    def regain_server(self):
        self.page.context.set_offline(False)
        self.settle()

    @property
    def state(self):
        return self.page.evaluate("document.body.dataset.state")

    @property
    def clock(self):
        return self.text("#clock-minutes" if self.state == "board" else "#step-clock")

    def text(self, selector="body"):
        """What can be seen of it, on one line."""
        return " ".join(self.page.evaluate(VISIBLE_TEXT, selector).split())

    def row(self, prayer):
        return self.text(f"[data-prayer={prayer}]")

    def card(self, kind):
        return self.text(f"[data-card={kind}]")


def instant(mosque, local):
    return datetime.fromisoformat(local).replace(tzinfo=mosque.zone).timestamp()


@pytest.fixture
def switch_on(new_page, time_machine):
    """Without `worker`, the browser is as on plain HTTP."""

    def switch_on(mosque, local, *, device_ahead=0, worker=False, script="", **options):
        now = instant(mosque, local)
        time_machine.move_to(now, tick=False)
        page = new_page(TV, service_workers="allow" if worker else "block", **options)
        page.clock.install(time=now + device_ahead - 600)
        page.clock.pause_at(now + device_ahead)
        page.context.add_init_script(WATCH_REQUESTS + script)
        screen = Screen(page, mosque, time_machine, now)
        screen.open()
        return screen

    return switch_on

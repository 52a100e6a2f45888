"""Each layout through the year's hard days. What is expected comes from the public feed alone."""

from datetime import date, datetime, timedelta

import pytest

from tests.examples import LONDON, REYKJAVIK

LAYOUTS = ["table", "large", "slides"]
NAMES = {
    "fajr": "Fajr",
    "sunrise": "Sunrise",
    "dhuhr": "Dhuhr",
    "asr": "Asr",
    "maghrib": "Maghrib",
    "isha": "Isha",
}
PRAYERS = [name for name in NAMES if name != "sunrise"]
SECOND, MINUTE = timedelta(seconds=1), timedelta(minutes=1)

SHOWN = """() => {
  const seen = (node) =>
    node?.checkVisibility() ? node.innerText.replace(/\\s+/g, " ").trim() : "";
  const text = (selector) => seen(document.querySelector(selector));
  return {
    state: document.body.dataset.state, clock: text("#clock-minutes") || text("#step-clock"),
    step: ["label", "main", "detail"].map((part) => text(`#step-${part}`)).join(" ").trim(),
    next: text("#next"), headline: text("#headline"), heading: text(".head .name"),
    rows: [...document.querySelectorAll("[data-prayer]")].map(seen).filter(Boolean),
  };
}"""


def at(published):
    """The feed's offsets are fixed, so sums of these are right over a change of the clocks."""
    return datetime.fromisoformat(published)


def clock(published):
    return published[11:16]


def rows_of(day):
    """The table's rows, without the marks of estimated times."""
    return [
        " ".join(
            [
                title,
                *(clock(day[kind][name]) for kind in ("begins", "iqamah") if day[kind].get(name)),
            ]
        )
        for name, title in NAMES.items()
    ]


class Walk:
    def __init__(self, make_mosque, switch_on, client, entry, layout, start):
        self.mosque = make_mosque(**entry, display={"layout": layout})
        self.screen, self.client, self.layout = switch_on(self.mosque, start), client, layout
        self.screen.lose_server()

    def day(self, iso, ahead=0):
        asked = date.fromisoformat(iso) + timedelta(ahead)
        address = f"/api/v1/mosques/{self.mosque.slug}/days/?from={asked}&to={asked}"
        return self.client.get(address).json()["days"][0]

    def look(self, instant, state, **expected):
        assert instant.timestamp() > self.screen.now
        while (left := instant.timestamp() - self.screen.now) > 0:
            self.screen.wait(seconds=min(left, 20 * 86400))
        shown = self.screen.page.evaluate(SHOWN)
        shown["rows"] = [row.replace("*", "").replace("  ", " ").strip() for row in shown["rows"]]
        shown["step"] = shown["step"].replace(" *", "").replace("*", "")
        expected |= {"state": state, "clock": f"{instant.astimezone(self.mosque.zone):%H:%M}"}
        if self.layout != "large":
            expected.pop("headline", None)
        assert {key: shown[key] for key in expected} == expected, instant
        return shown

    def cards(self):
        """All that come up in turn over a few minutes."""
        found = set()
        for _ in range(10):
            self.screen.wait(seconds=12)
            found |= {
                " ".join(t.split()) for t in self.screen.page.locator(".card").all_inner_texts()
            }
        return found

    def prayer(self, day, name, **table):
        """From a minute before it begins until the hall is at prayer."""
        title, begins, iqamah = NAMES[name], day["begins"][name], day["iqamah"][name]
        headline = f"{title} Iqamah {clock(iqamah)}"
        coming = f"{title} begins in 1 min 00 s"
        self.look(at(begins) - MINUTE, "board", next=coming, headline=headline, **table)
        called = f"Adhan {title} Begins {clock(begins)} Iqamah {clock(iqamah)}"
        self.look(at(begins), "adhan", step=called, **table)
        return self.congregation(title, "iqamah", iqamah, **table)

    def congregation(self, title, kind, published, **table):
        counting = f"{title} {kind} in 0 min 01 s {clock(published)}"
        shown = self.look(at(published) - SECOND, "countdown", step=counting, **table)
        self.look(at(published), "silence", step=f"{title} Please silence your phone")
        self.look(at(published) + 2 * MINUTE, "dark", step="", rows=[])
        return shown

    def whole_day(self, day):
        for name in PRAYERS:
            self.prayer(day, name, rows=rows_of(day), heading="")


@pytest.fixture(params=LAYOUTS)
def walk(request, make_mosque, switch_on, client):
    return lambda entry, start: Walk(make_mosque, switch_on, client, entry, request.param, start)


def test_a_friday_a_fast_and_eid(walk):
    jumuahs = [{"khutbah": {"after": 0}}, {"khutbah": "13:30", "iqamah": "13:50"}]
    entry = {
        "jumuah": jumuahs,
        "eid": [{"at": "08:00"}, {"at": "09:30"}],
        "taraweeh": [{"after": 30}],
    }
    walk = walk(LONDON | entry, "2027-01-15T00:00")

    day = walk.day("2027-01-15")
    first, second = (held["khutbah"] for held in day["jumuah"])
    noon, rows = day["begins"]["dhuhr"], rows_of(day)
    assert first == noon
    rows[2] = f"Jumu’ah {clock(noon)} {clock(first)} Khutbah"
    walk.prayer(day, "fajr", rows=rows)
    walk.look(at(day["begins"]["sunrise"]) - MINUTE, "board", next="Sunrise in 1 min 00 s")
    walk.look(at(day["begins"]["duha"]) - MINUTE, "board", next="Duha begins in 1 min 00 s")
    coming = "Jumu’ah khutbah in 6 min 00 s"
    walk.look(
        at(first) - 6 * MINUTE, "board", next=coming, headline=f"Jumu’ah Khutbah {clock(first)}"
    )
    called = f"Adhan Jumu’ah Begins {clock(noon)} Khutbah {clock(first)}"
    walk.look(at(first), "adhan", step=called, rows=rows)
    walk.look(at(first) + 3 * MINUTE, "silence")
    rows[2] = f"Jumu’ah {clock(noon)} {clock(second)} Khutbah"
    walk.congregation("Jumu’ah", "khutbah", second, rows=rows)
    walk.prayer(day, "asr", rows=rows)

    day, tomorrow = walk.day("2027-02-16"), walk.day("2027-02-17")
    suhoor, iftar = day["fast"]["suhoor_ends"], day["fast"]["iftar"]
    rows, next_suhoor = rows_of(day), clock(tomorrow["fast"]["suhoor_ends"])
    assert day["hijri"]["month"] == 9
    assert next_suhoor != clock(suhoor)
    walk.look(at(suhoor) - 11 * MINUTE, "board", next="Suhoor ends in 11 min 00 s", rows=rows)
    walk.look(at(suhoor) - SECOND, "suhoor", step=f"Suhoor ends in 0 min 01 s {clock(suhoor)}")
    assert "Suhoor has ended" in walk.look(at(suhoor), "adhan", rows=rows)["step"]
    walk.look(at(iftar) - SECOND, "iftar", step=f"Iftar in 0 min 01 s {clock(iftar)}", rows=rows)
    times = f"Maghrib {clock(iftar)} Iqamah {clock(day['iqamah']['maghrib'])}"
    walk.look(at(iftar), "iftar", step=f"Adhan Iftar {times} Suhoor ends · Tomorrow {next_suhoor}")
    walk.look(at(iftar) + 15 * MINUTE, "board", rows=rows)
    evening = f"Iftar {clock(iftar)} Taraweeh {clock(day['taraweeh'])}"
    assert f"Ramadan {evening} Tomorrow Suhoor ends {next_suhoor}" in walk.cards()
    walk.prayer(day, "isha", rows=rows)
    walk.look(at(day["taraweeh"]), "silence", step="Taraweeh Please silence your phone")

    day = walk.day("2027-03-09")
    first, second = (held["at"] for held in day["eid"])
    walk.prayer(day, "fajr", rows=rows_of(day))
    greeting = f"Eid al-Fitr prayer in 20 min 00 s Eid Mubarak {clock(first)} {clock(second)}"
    for held in (first, second):
        walk.look(at(held) - 20 * MINUTE, "eid", step=greeting, rows=rows_of(day))
        walk.congregation("Eid al-Fitr", "prayer", held)
    walk.prayer(day, "dhuhr", rows=rows_of(day))


def test_both_changes_of_the_clocks(walk):
    walk = walk(LONDON, "2027-03-27T00:00")
    for eve, change, words in [
        ("2027-03-27", "2027-03-28T01:00:00+00:00", "Clocks go forward"),
        ("2027-10-30", "2027-10-31T01:00:00+00:00", "Clocks go back"),
    ]:
        day, tomorrow = walk.day(eve), walk.day(eve, 1)
        walk.look(
            at(day["iqamah"]["maghrib"]) + 45 * MINUTE, "board", rows=rows_of(day), heading=""
        )
        # Dhuhr's iqamah is at a fixed hour.
        moved = [f"{NAMES[p]} {clock(tomorrow['iqamah'][p])}" for p in PRAYERS if p != "dhuhr"]
        assert f"Tomorrow Iqamah · {words} {' '.join(moved)}" in walk.cards()
        walk.prayer(day, "isha", rows=rows_of(day))
        rows, fajr = rows_of(tomorrow), f"Fajr Iqamah {clock(tomorrow['iqamah']['fajr'])}"
        late = at(day["iqamah"]["isha"]) + 11 * MINUTE
        walk.look(late, "board", rows=rows, heading="Tomorrow", headline=f"Tomorrow {fajr}")
        walk.look(at(change) - SECOND, "board", rows=rows, heading="", headline=fajr)
        hours, minutes = divmod((at(tomorrow["begins"]["fajr"]) - at(change)) // MINUTE, 60)
        walk.look(at(change), "board", rows=rows, next=f"Fajr begins in {hours} h {minutes:02} min")
        walk.whole_day(tomorrow)


def test_an_isha_after_midnight(walk):
    # So that one night's Isha cannot pass for the next one's.
    typed = {"own_times": {"2027-05-28": {"begins": {"isha": "00:45"}}}}
    walk = walk(REYKJAVIK | typed, "2027-05-28T12:00")
    day, tomorrow = walk.day("2027-05-28"), walk.day("2027-05-29")
    assert day["begins"]["maghrib"] < "2027-05-29" < day["begins"]["isha"]
    assert rows_of(day)[-1] != rows_of(tomorrow)[-1]
    walk.prayer(day, "maghrib", rows=rows_of(day), heading="")
    walk.look(at("2027-05-28T23:59:59+00:00"), "board", rows=rows_of(day), heading="")
    walk.prayer(day, "isha", rows=rows_of(tomorrow)[:-1] + rows_of(day)[-1:])
    walk.look(at(day["iqamah"]["isha"]) + 11 * MINUTE, "board", rows=rows_of(tomorrow))
    walk.prayer(tomorrow, "fajr", rows=rows_of(tomorrow))

import pytest

from tests.timetables.pages.reading import at, shown, typed

WIDGET = "/m/east-street/embed/"
DAYS = {
    "2027-01-05": typed(),
    "2027-01-06": typed(fajr="05:59", isha="18:01"),
    "2027-01-08": typed(),
}


@pytest.fixture(autouse=True)
def mosque(make_mosque):
    return make_mosque(own_times=DAYS, jumuah=[{"khutbah": "13:00"}])


@pytest.mark.parametrize(
    ("now", "day", "fajr"),
    [
        ("05 18:09", "Tuesday 5 January · 27 Rajab 1448", "06:00"),
        ("05 18:11", "Tomorrow Wednesday 6 January · 28 Rajab 1448", "05:59"),
        ("06 00:01", "Wednesday 6 January · 28 Rajab 1448", "05:59"),
    ],
)
def test_the_date_and_the_table_are_those_of_the_next_prayer(client, now, day, fajr):
    with at(f"2027-01-{now}"):
        page = client.get(WIDGET)
    assert shown(page, "day-name") == day
    assert shown(page, "fajr").split()[1] == fajr
    assert shown(page, "next-time") == ("18:10" if fajr == "06:00" else fajr)


@pytest.mark.parametrize(
    ("times", "rows", "coming"),
    [
        (
            "begins",
            "Fajr 06:00 Sunrise 08:00 Dhuhr 12:10 Jumu’ah 13:00 Khutbah "
            "Asr 14:20 Maghrib 16:05 Isha 18:00",
            "12:10",
        ),
        ("iqamah", "Fajr 06:20 Jumu’ah Khutbah 13:00 Asr 14:35 Maghrib 16:10 Isha 18:10", "06:20"),
    ],
)
def test_it_can_show_one_kind_of_time(client, times, rows, coming):
    with at("2027-01-08 06:10"):
        page = client.get(WIDGET, {"times": times})
    assert (shown(page, "tbody"), shown(page, "next-time")) == (rows, coming)


@pytest.mark.parametrize("name", ["layout", "theme", "times", "accent"])
def test_a_wrong_option_is_named(client, name):
    answer = client.get(WIDGET, {name: "<b>"})
    assert (answer.status_code, answer["Content-Type"]) == (400, "text/plain; charset=utf-8")
    assert answer.text.startswith(f"{name}: must be")


def test_the_share_page_writes_the_options_into_the_snippet(client, editor):
    client.force_login(editor)
    chosen = {"layout": "strip", "theme": "dark", "language": "ar", "accent": "#112233"}
    context = client.get("/manage/m/east-street/share/", chosen).context
    assert context["widget"].endswith("/embed/?layout=strip&theme=dark&accent=112233&lang=ar")
    assert 'width="760"' in context["snippet"]
    widget = client.get(context["widget"]).text
    assert all(part in widget for part in ('dir="rtl"', "widget strip dark", "/accent/112233.css"))

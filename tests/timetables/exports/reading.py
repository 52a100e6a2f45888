"""What other programs read from our files."""

import csv
import io
import re
from functools import lru_cache

from icalendar import Calendar
from openpyxl import load_workbook
from pypdf import PdfReader

HOME = "/m/east-street/"
CLOCK = r"\d{1,2}:\d\d"
JUMUAHS = [{"khutbah": "13:40", "iqamah": "14:00"}, {"khutbah": "14:30", "iqamah": "14:50"}]
OCCASIONS = {"jumuah": JUMUAHS, "eid": [{"at": "10:30"}], "taraweeh": [{"after": 15}]}


def body(response):
    assert response.status_code == 200
    return response.content


def csv_rows(response):
    return list(csv.DictReader(io.StringIO(body(response).decode("utf-8-sig"))))


def worksheet(response):
    return load_workbook(io.BytesIO(body(response))).active


def events(response):
    return Calendar.from_ical(body(response)).walk("VEVENT")


def only_page(response):
    (page,) = PdfReader(io.BytesIO(body(response))).pages
    return page


@lru_cache(maxsize=1)
def printed(response):
    return " ".join(only_page(response).extract_text().split())


def printed_days(response):
    """By the number of the day, an English poster's times in order, each with its marks."""
    table = printed(response).partition("Jumu’ah Khutbah")[0]
    without_banners = re.sub(r"(\w+day \d+ \w+|Eid al-Fitr) ·.*?(?= \d+ \w{3} \d|$)", "", table)
    _, *rows = re.split(r"(?:^| )(\d{1,2}) ?(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) ", without_banners)
    cell = rf"{CLOCK}(?: ?\*)?(?: ?[+−]1)?|Jumu’ah|–"
    return {
        int(number): [found.replace(" ", "") for found in re.findall(cell, text)]
        for number, text in zip(rows[::2], rows[1::2], strict=True)
    }

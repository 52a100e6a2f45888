"""Posters of our own in a dozen designs, and what a phone's camera does to them.

Their times are only the input: a test expects back what it printed.
"""

import io
import json
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from pathlib import Path

import numpy as np
import typst
from PIL import Image, ImageFilter

from engine import Settings
from mosques.plan import Plan
from tests.timetables.imports.tables import BEGINS, EVERY_COLUMN, IQAMAHS, PLACES, table

FONTS = Path(__file__).parents[3] / "timetables" / "exports" / "fonts"
SERIF, MODERN, MONO = "Libertinus Serif", "New Computer Modern", "DejaVu Sans Mono"
ENGLISH = dict(zip(BEGINS, ["Fajr", "Sunrise", "Zuhr", "Asr", "Maghrib", "Isha"], strict=True))
TURKISH = dict(zip(BEGINS, ["Sabah", "Güneş", "Öğle", "İkindi", "Akşam", "Yatsı"], strict=True))
ARABIC = dict(zip(BEGINS, ["الفجر", "الشروق", "الظهر", "العصر", "المغرب", "العشاء"], strict=True))
CLOCKS = {
    "24": lambda at: f"{at:%H:%M}",
    "12": lambda at: f"{(at.hour - 1) % 12 + 1}:{at:%M}",
    "dot": lambda at: f"{(at.hour - 1) % 12 + 1}.{at:%M}",
    "pm": lambda at: f"{(at.hour - 1) % 12 + 1}:{at:%M %p}",
}
NOTICES = (
    "Hilal Grocers, open 8:00 to 21:30 every day. Tel 0100 555 0142",
    "Evening classes for ages 6 to 14 start at 5:15",
    "Roof appeal: 12,400 of 30,000 raised so far. Thank you!",
)


@dataclass(frozen=True)
class Design:
    place: str = "london"
    month: int = 1
    columns: tuple = EVERY_COLUMN
    names: tuple = tuple(ENGLISH.items())
    dates: tuple = ("%-d", "%a")
    clock: str = "12"
    font: str = "Noto Sans"
    size: int = 10
    ink: str = "#111111"
    paper: str = "#ffffff"
    stripe: str = ""
    rules: str = "all"  # or "rows" or "none"
    heading: str = "groups"  # or "flat", "kinds" or "turned"
    repeats: str = "printed"  # or "ditto", "blank", "merged" or "turned"
    hours_apart: bool = False
    halves: bool = False
    landscape: bool = False
    notices: bool = False
    right_to_left: bool = False
    quarter_turns: int = 0  # of the photo
    last_day: int = 31

    @property
    def days(self):
        days = table(self.month, place=self.place).items()
        return {day: times for day, times in days if day.day <= self.last_day}

    @property
    def plan(self):
        return Plan(PLACES[self.place], Settings(method="mwl", madhab="standard"))


KINDS = (*BEGINS, *IQAMAHS)
DESIGNS = {
    "plain": Design(),
    "white on green": Design(
        "sydney", 4, BEGINS, dates=("%d %B, %a",), clock="pm", ink="#ffffff", paper="#14602f"
    ),
    "unruled serif": Design(
        "dublin", 9, font=SERIF, size=12, rules="none", heading="flat", clock="24"
    ),
    "striped, with dots": Design(
        "london", 10, clock="dot", stripe="#c9dcf2", rules="none", ink="#10265c"
    ),
    "ditto marks": Design(
        "dublin", 2, KINDS, heading="kinds", repeats="ditto", font=SERIF, size=12
    ),
    "merged cells": Design("london", 11, repeats="merged", paper="#fdf6e3"),
    "merged and turned": Design("sydney", 8, repeats="turned", landscape=True, size=9),
    "blank iqamahs": Design("singapore", 5, repeats="blank", rules="rows", font=MONO, size=9),
    "hours apart": Design(
        "riga", 3, BEGINS, tuple(TURKISH.items()), clock="24", hours_apart=True, heading="turned"
    ),
    "two halves, on its side": Design(
        "singapore", 7, BEGINS, halves=True, landscape=True, clock="24", quarter_turns=1
    ),
    "among notices, upside down": Design(
        "london", 12, notices=True, font=MODERN, stripe="#f6e3b4", quarter_turns=2
    ),
    "right to left": Design(
        "riga", 11, BEGINS, tuple(ARABIC.items()), ("%d/%m/%Y",), "24", right_to_left=True
    ),
}


def pdf_of(*designs):
    """A page for each."""
    return _typeset("\n#pagebreak()\n".join(map(_page, designs)), format="pdf")


def picture_of(design, ppi=130):
    png = _typeset(_page(design), format="png", ppi=ppi)
    return Image.open(io.BytesIO(png)).convert("RGB")


def photo_of(design, seed=0, harshness=1.0, poster=None):
    """A JPEG of the poster on a desk: tilted, in perspective, shadowed, blurred and grainy."""
    random = np.random.default_rng(seed)
    poster = poster or picture_of(design, 200)
    size = np.array(poster.size)
    frame = (size * 1.2).astype(int)
    corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * size
    angle = np.radians(random.uniform(2, 6) * random.choice([-1, 1]))
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    seen = (corners - size / 2) @ turn + frame / 2 + random.uniform(-0.04, 0.04, (4, 2)) * size
    photo = poster.transform(
        tuple(frame.tolist()),
        Image.Transform.PERSPECTIVE,
        _perspective(seen, corners),
        Image.Resampling.BICUBIC,
        fillcolor="#5a4632",
    )
    photo.thumbnail((1600, 1600))  # as messaging apps send it
    photo = photo.filter(ImageFilter.GaussianBlur(random.uniform(0.6, 1.0) * harshness))
    y, x = np.mgrid[0 : 1 : photo.height * 1j, 0 : 1 : photo.width * 1j]
    beyond = (x - random.uniform(0.3, 0.7)) + (y - 0.5) * random.uniform(-1, 1)
    light = (1 - 0.4 / (1 + np.exp(-beyond * 40))) * (1 - 0.2 * y)
    grain = random.normal(0, 4 * harshness, (photo.height, photo.width, 1))
    pixels = np.clip(np.asarray(photo) * light[..., None] + grain, 0, 255).astype(np.uint8)
    packed = io.BytesIO()
    turned = np.rot90(pixels, design.quarter_turns)
    Image.fromarray(turned).save(packed, "JPEG", quality=round(50 / harshness))
    return packed.getvalue()


def printed(design):
    """Each time on the poster, by its ISO date, group and name."""
    return {
        (day.isoformat(), "iqamah" if " " in column else "begins", column.split()[0]): (
            f"{times[column]:%H:%M}"
        )
        for day, times in design.days.items()
        for column in design.columns
    }


def times_in(days):
    """A reading's days in the form of `printed`."""
    return {
        (day, group, name): clock
        for day, times in days.items()
        for group in ("begins", "iqamah")
        for name, clock in times.get(group, {}).items()
    }


def _perspective(seen, corners):
    rows = [
        row
        for (x, y), (u, v) in zip(seen, corners, strict=True)
        for row in ([x, y, 1, 0, 0, 0, -u * x, -u * y], [0, 0, 0, x, y, 1, -v * x, -v * y])
    ]
    return np.linalg.solve(rows, corners.ravel()).tolist()


def _typeset(source, **options):
    return typst.compile(source.encode(), font_paths=[FONTS], ignore_system_fonts=True, **options)


def _text(text):
    return json.dumps(text, ensure_ascii=False)


def _cell(text, columns=1, rows=1, turned=False):
    body = f"rotate(-90deg, reflow: true, {_text(text)})" if turned else _text(text)
    return f"table.cell(colspan: {columns}, rowspan: {rows}, {body})"


def _page(design):
    days = list(design.days.items())
    parts = [days[:16], days[16:]] if design.halves else [days]
    blocks = [_table(design, dict(part)) for part in parts]
    widths = ["1fr"] * len(blocks)
    if design.notices:
        boxes = ", ".join(f"rect(inset: 8pt, {_text(each)})" for each in NOTICES)
        blocks, widths = [*blocks, f"stack(spacing: 40pt, {boxes})"], [*widths, "2.6cm"]
    return f"""
#set page("a4", flipped: {json.dumps(design.landscape)}, margin: 1cm, fill: rgb("{design.paper}"))
#set text(font: ("{design.font}", "Noto Sans Arabic"), size: {design.size}pt,
  fill: rgb("{design.ink}"), dir: {"rtl" if design.right_to_left else "ltr"})
#align(center, text(1.6em)[East Street Mosque \\ {date(2026, design.month, 1):%B %Y}])
#grid(columns: ({", ".join(widths)},), gutter: 0.6cm, {", ".join(blocks)})
#align(center, {_text(NOTICES[0] if design.notices else "Please switch off your phone.")})
"""


def _table(design, days):
    width = 2 if design.hours_apart else 1
    columns = [[_cell(f"{day:{form}}") for day in days] for form in design.dates]
    for column in design.columns:
        texts = [CLOCKS[design.clock](times[column]) for times in days.values()]
        if design.hours_apart:
            hours, minutes = zip(*(text.split(":") for text in texts), strict=True)
            columns += [_repeated(hours, "blank"), _repeated(minutes, "printed")]
        else:
            columns.append(_repeated(texts, design.repeats if " " in column else "printed"))
    cells = [
        *_headings(design, width),
        *(c for row in zip(*columns, strict=True) for c in row if c),
    ]
    line = f'0.5pt + rgb("{design.ink}")'
    stroke = {"all": line, "rows": f"(y: {line})", "none": "none"}[design.rules]
    fill = f'(_, y) => if calc.odd(y) {{ rgb("{design.stripe}") }}' if design.stripe else "none"
    widths = ["auto"] * len(design.dates) + ["1fr"] * (len(design.columns) * width)
    return (
        f"table(columns: ({', '.join(widths)}), align: center + horizon, stroke: {stroke}, "
        f"inset: (x: 3pt, y: {3.5 if design.landscape else 6}pt), fill: {fill}, {', '.join(cells)})"
    )


def _repeated(texts, how):
    cells = []
    for text, run in groupby(texts):
        more = len(list(run)) - 1
        if how in ("merged", "turned"):
            cells += [_cell(text, rows=more + 1, turned=how == "turned" and more > 3), *[""] * more]
        else:
            cells += [_cell(text), *[_cell({"ditto": '"', "blank": ""}.get(how, text))] * more]
    return cells


def _headings(design, width):
    names, prayers = dict(design.names), [column.split()[0] for column in design.columns]
    dates = ["التاريخ"] if design.right_to_left else ["Date", "Day"][: len(design.dates)]
    kinds = ["Jamaat" if " " in column else "Begins" for column in design.columns]
    if design.heading in ("flat", "turned") or "Jamaat" not in kinds:
        texts = [
            names[prayer] + " Iqamah" * (kind == "Jamaat")
            for prayer, kind in zip(prayers, kinds, strict=True)
        ]
        turned = design.heading == "turned"
        return [*map(_cell, dates), *(_cell(text, width, turned=turned) for text in texts)]
    upper, lower = [names[prayer] for prayer in prayers], kinds
    if design.heading == "kinds":
        upper, lower = lower, upper
    runs = [list(run) for _text, run in groupby(zip(upper, lower, strict=True), lambda x: x[0])]
    return [
        *(_cell(text, rows=2) for text in dates),
        *(_cell(run[0][0], len(run), 1 if len(run) > 1 else 2) for run in runs),
        *(_cell(text) for run in runs if len(run) > 1 for _upper, text in run),
    ]

"""How two versions of an entry differ, in a volunteer's words."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, time
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from engine.iqamah import AdhanRule, EidPrayer, Event, Jumuah, Rule, Taraweeh
from mosques.actions import Values
from mosques.entry.ids import without_id
from mosques.entry.notices import Notice
from timetables.build.names import PREFIXES
from timetables.manage.display.remembrance import OwnTextForm
from timetables.manage.display.screens import ScreenForm
from timetables.manage.editing.details import DETAILS
from timetables.manage.history import settings_words
from timetables.manage.history.settings_words import Labelled
from timetables.manage.notices.forms import period_text
from timetables.manage.profile.views import ProfileForm
from timetables.wording import NAMES, clock_text, sentences
from timetables.wording.local_names import TIME_NAMES
from timetables.wording.phrases import combined_text, dates_text, short_date_text, time_name

LABELS = {
    **{name: field.label for name, field in ProfileForm.base_fields.items()},
    "slug": _("Web address"),
    "latitude": _("Latitude"),
    "longitude": _("Longitude"),
    "timezone": _("Time zone"),
    "country": _("Country"),
    "reference_point": _("Place that times are calculated for"),
    "public": _("Public page"),
    "calculation": _("Prayer times"),
    "iqamah": _("Iqamah"),
    "adhan": _("Adhan"),
    "events": _("Events"),
    "jumuah": NAMES["jumuah"],
    "eid": _("Eid"),
    "taraweeh": NAMES["taraweeh"],
    "own_times": _("Edit by day"),
    "tables": _("Your own timetable"),
    "curves": _("Your timetable’s own times"),
    "notices": _("Notices"),
    "display": _("Display"),
    "screens": _("Screens"),
    "own_texts": _("Your own texts"),
}


@dataclass(frozen=True)
class Difference:
    """Without `old` something was added, and without `new` removed."""

    label: str
    old: str = ""
    new: str = ""


def differences(before: Values, after: Values, hours: int) -> list[Difference]:
    """What differs in the fields of `after`. `hours` is the mosque's clock, 12 or 24."""
    return [
        difference
        for name in after
        if before[name] != after[name]
        for difference in _in_field(name, before[name], after[name], hours)
    ]


def _in_field(name: str, old: Any, new: Any, hours: int) -> list[Difference]:
    label = str(LABELS[name])
    if name in _ITEMS:
        found = _in_list(label, old, new, lambda item: _ITEMS[name](item, hours))
    elif name in _SETTINGS:
        found = _in_settings(dict(_SETTINGS[name](old)), dict(_SETTINGS[name](new)))
        if name == "display":
            found += [Difference(*words) for words in settings_words.display_files(old, new)]
    elif name == "own_times":
        found = _in_own_times(old, new, hours)
    elif name == "curves":
        found = []
    elif name == "logo":
        found = [Difference(label, old and gettext("Old picture"), new and gettext("New picture"))]
    else:
        found = [Difference(label, _value_text(name, old), _value_text(name, new))]
    return found or [Difference(label)]


def _value_text(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return settings_words.yes_or_no(value)
    if name == "language":
        return settings_words.language_name(value)
    if name == "time_names":
        return TIME_NAMES[value].sample
    if name == "clock":
        return clock_text(time(17, 30), value)
    if name == "reference_point":
        return "{latitude}, {longitude}".format_map(value) if value else ""
    return str(value)


def _in_settings(old: Mapping[str, str], new: Mapping[str, str]) -> list[Difference]:
    return [
        Difference(label, old.get(label, ""), new.get(label, ""))
        for label in {**old, **new}
        if old.get(label) != new.get(label)
    ]


def _in_list(
    label: str, old: Sequence[Values], new: Sequence[Values], text: Callable[[Values], str]
) -> list[Difference]:
    gone, come = _lacking(old, new), _lacking(new, old)
    if not gone and not come:
        return [Difference(label, new=gettext("In a different order"))]
    found, edited = [], {item["id"] for item in come if "id" in item}
    for item in come:
        # What went and what came for one prayer read best as one edit, even without the same id.
        same = [each for each in gone if "id" in item and each["id"] == item["id"]]
        alike = [
            each
            for each in gone
            if each.get("prayer") == item.get("prayer") and each.get("id") not in edited
        ]
        replaced = next(iter(same or alike), None)
        if replaced:
            gone.remove(replaced)
        found.append(Difference(label, text(replaced) if replaced else "", text(item)))
    return found + [Difference(label, text(item)) for item in gone]


def _lacking(items: Sequence[Values], others: Sequence[Values]) -> list[Values]:
    left = list(items)
    for other in others:
        equal = [item for item in left if without_id(item) == without_id(other)]
        if equal:
            left.remove(other if other in equal else equal[0])
    return left


def _in_own_times(old: Values, new: Values, hours: int) -> list[Difference]:
    """One line for all the days on which a time changed in the same way."""
    days: dict[Difference, list[date]] = defaultdict(list)
    for day in sorted({*old, *new}):
        if old.get(day) != new.get(day):
            was, now = (dict(_given_times(each.get(day, {}), hours)) for each in (old, new))
            for difference in _in_settings(was, now):
                days[difference].append(date.fromisoformat(day))
    return [
        Difference(sentences.labelled(alike.label, dates_text(dates)), alike.old, alike.new)
        for alike, dates in days.items()
    ]


def _given_times(day: Values, hours: int) -> Labelled:
    def clock(text: str) -> str:
        return clock_text(time.fromisoformat(text), hours)

    for group, prefix in PREFIXES.items():
        for name, at in day.get(group, {}).items():
            yield time_name(prefix + name), clock(at)
    for kind in ("jumuah", "eid"):
        for number, held in enumerate(day.get(kind, ()), start=1):
            clocks = sorted(at for part, at in held.items() if part not in DETAILS)
            parts = [*map(clock, clocks), *(held[part] for part in DETAILS if part in held)]
            yield f"{LABELS[kind]} {number}", " / ".join(parts)
    for name in day.get("cancelled", ()):
        yield str(NAMES[name]), gettext("Not held")
    for name in day.get("combined", ()):
        yield time_name(f"iqamah_{name}"), combined_text(name)


def _notice_text(stored: Values, hours: int) -> str:
    notice = Notice.model_validate(stored)
    marks = notice.picture and gettext("Picture"), notice.urgent and gettext("Urgent")
    extras = filter(None, (period_text(notice, hours), *marks))
    return notice.text + "".join(f" ({extra})" for extra in extras)


def _table_text(table: Values, hours: int) -> str:
    def parts() -> Iterator[str]:
        yield table.get("name", "")
        if days := sorted(map(date.fromisoformat, table["days"])):
            yield f"{short_date_text(days[0])} – {short_date_text(days[-1])}"
        if table.get("repeat"):
            yield gettext("every year")
        if table.get("gives_way_to"):
            yield gettext("some rules come first")

    return " · ".join(filter(None, parts()))


_ITEMS: dict[str, Callable[[Values, int], str]] = {
    "iqamah": lambda rule, hours: sentences.rule_sentence(Rule.from_dict(rule), hours),
    "jumuah": lambda held, hours: sentences.jumuah_sentence(Jumuah.from_dict(held), hours),
    "eid": lambda held, hours: sentences.eid_sentence(EidPrayer.from_dict(held), hours),
    "taraweeh": lambda held, hours: sentences.taraweeh_sentence(Taraweeh.from_dict(held), hours),
    "adhan": lambda rule, hours: sentences.rule_sentence(AdhanRule.from_dict(rule), hours),
    "events": lambda event, hours: sentences.event_sentence(Event.from_dict(event), hours),
    "notices": _notice_text,
    "tables": _table_text,
    "screens": lambda screen, hours: settings_words.item_text(screen, ScreenForm),
    "own_texts": lambda text, hours: settings_words.item_text(text, OwnTextForm),
}
_SETTINGS: dict[str, Callable[[Values], Labelled]] = {
    "calculation": settings_words.calculation_words,
    "display": settings_words.display_words,
}

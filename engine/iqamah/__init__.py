"""When the congregation prays: a mosque's rules, and the times that they give."""

from engine.iqamah.by_date import ByDate
from engine.iqamah.days import LocalDays
from engine.iqamah.events import Event
from engine.iqamah.occasions import Eid, EidPrayer, Jumuah, Taraweeh
from engine.iqamah.rules import AdhanRule, Hold, Prayer, Rule
from engine.iqamah.schedule import Schedule, schedule
from engine.iqamah.when import Weekday, When
from engine.terms import PRAYERS

__all__ = [
    "PRAYERS",
    "AdhanRule",
    "ByDate",
    "Eid",
    "EidPrayer",
    "Event",
    "Hold",
    "Jumuah",
    "LocalDays",
    "Prayer",
    "Rule",
    "Schedule",
    "Taraweeh",
    "Weekday",
    "When",
    "schedule",
]

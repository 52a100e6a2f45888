"""The Hanafi Asr, which an iqamah may follow while the standard Asr is the one published."""

from engine import Settings, calculate
from engine.iqamah import LocalDays
from engine.terms import Floats, Madhab
from mosques.plan import Plan


def hanafi_asr(plan: Plan, days: LocalDays) -> Floats:
    settings = Settings.from_dict(plan.settings.to_dict() | {"madhab": Madhab.HANAFI})
    return calculate([plan.location], days.first, days.last, settings)["asr"][0]

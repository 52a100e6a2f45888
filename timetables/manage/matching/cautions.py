"""What a match cannot tell or does not decide, in plain words."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.hijri import RAMADAN
from timetables.matching import Match
from timetables.matching.match import columns_of
from timetables.matching.scores import MOST_OF_A_YEAR
from timetables.wording import NAMES
from timetables.wording.joining import listed
from timetables.wording.phrases import dates_text

# From here the Sun fails to sink 18° in midsummer, and each mosque has its own way.
_SHORT_NIGHTS_LATITUDE = 48


@dataclass(frozen=True)
class Certainty:
    """What a table of less than a year settles, and what it leaves to be guessed."""

    summary: str
    known: list[str]
    guessed: list[str]
    advice: str


def certainty_of(match: Match) -> Certainty | None:
    if not match.fits or match.mends_a_year or match.days >= MOST_OF_A_YEAR:
        return None
    summary = ngettext(
        "This is learnt from only %(count)s day. Check the other seasons afterwards.",
        "This is learnt from only %(count)s days. Check the other seasons afterwards.",
        match.days,
    ) % {"count": match.days}
    advice = _("Upload each new month when you have it, and find the rules again.")
    return Certainty(summary, list(_known(match)), list(_guessed(match)), advice)


def cautions(match: Match) -> Iterator[str]:
    """What adopting does to the mosque's tables and its other months."""
    if not match.fits:
        return
    if match.mends_a_year:
        yield _("The other months keep the times that you adopted before.")
    for position, each in enumerate(match.plan.tables):
        name = {"name": f"\N{FIRST STRONG ISOLATE}{each.name or '…'}\N{POP DIRECTIONAL ISOLATE}"}
        if position in match.stops_repeating:
            yield _("“%(name)s” stops repeating every year, as these rules take over.") % name
        elif each.repeat and match.decided & columns_of(each.days):
            yield _("“%(name)s” repeats every year, and hides these rules on its dates.") % name


def early_isha_question(match: Match) -> str:
    if not match.early_isha:
        return ""
    text = _("Your table has the Isha iqamah before Isha begins: %(dates)s.")
    return text % {"dates": dates_text(match.early_isha)}


def _seasonal(match: Match, name: str) -> bool:
    """Whether one season's times leave another's open: twilight, or what no formula explains."""
    return name in ("fajr", "isha") or name in match.plan.curves


def _known(match: Match) -> Iterator[str]:
    text = _("The times of %(dates)s. The shares are measured on these days alone.")
    yield text % {"dates": dates_text(match.dates)}
    if by_the_sun := [name for name in match.fitting_begins if not _seasonal(match, name)]:
        text = _(
            "%(names)s: these follow the Sun, so they should stay within a few minutes all year."
        )
        yield text % {"names": listed(NAMES[name] for name in by_the_sun)}


def _guessed(match: Match) -> Iterator[str]:
    plan, dates = match.plan, match.dates
    if seasonal := [NAMES[name] for name in match.fitting_begins if _seasonal(match, name)]:
        text = _("%(names)s in other seasons: methods that agree in one month part in another.")
        yield text % {"names": listed(seasonal)}
        midsummer = 6 if plan.location.latitude > 0 else 12
        far = abs(plan.location.latitude) >= _SHORT_NIGHTS_LATITUDE
        if far and all(day.month != midsummer for day in dates):
            yield _("Short summer nights, when your own times may be far from these.")
    if match.fitting_prayers:
        yield _("The iqamahs of the other months.")
        if all(plan.settings.calendar.from_gregorian(day).month != RAMADAN for day in dates):
            yield _("Ramadan, of which the table has no day.")

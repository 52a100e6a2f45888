"""The cards at the top of today's page, one for each prayer and congregation to come.

A page holds a dozen and a phone's copy 400, so like a grid's rows they are not left to a template.
"""

from collections.abc import Iterator
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext, pgettext

from engine.zones import unix_time
from timetables.build.names import SUHOOR
from timetables.days.upcoming import Stage
from timetables.pages.marks import clock_html, marked_html
from timetables.pages.timeline import Next, Piece, Timeline
from timetables.wording.speaking import active_zero


class NextCards:
    """Writes the cards of one page."""

    def __init__(self, timeline: Timeline) -> None:
        self._pieces, self._names = timeline.nexts, timeline.names
        self._hours = timeline.mosque.clock
        self._iqamah, self._next_prayer = gettext("Iqamah"), gettext("Next prayer")
        self._begins = gettext("Begins")
        words = escape(gettext("in %(time)s") % {"time": "{}"})
        self._countdown = f'role="timer" data-zero="{active_zero()}" data-words="{words}" hidden'

    def html(self) -> SafeString:
        return SafeString(" ".join(map(self._card, self._pieces)))

    def _card(self, piece: Piece[Next]) -> str:
        coming, moment = piece.shown, piece.shown.moment
        eyebrow = f"<span>{escape(self._occasion(coming))}</span>"
        if coming.tomorrow:
            tomorrow = escape(gettext("Tomorrow"))
            eyebrow += f" <span {coming.tomorrow.attributes}>{tomorrow}</span>"
        name = self._names.heading if moment.stage is Stage.BEGINS else self._names.prayer
        more = [
            f'<span class="countdown" data-to="{unix_time(moment.at)}" {self._countdown}></span>',
            *(f"<span>{escape(label)} <b>{html}</b></span>" for label, html in self._more(coming)),
        ]
        if coming.time.estimate:
            estimated = escape(gettext("Estimated"))
            more.append(f"<span>* {estimated}</span>")
        return (
            f'<div class="next" data-next="{coming.row_key}" {piece.attributes}> '
            f'<p class="eyebrow"> {eyebrow} </p> '
            f'<h2><span class="next-name">{escape(name(moment.name))}</span> '
            f'<span class="next-time">{marked_html(coming.time, self._hours)}</span></h2> '
            f'<p class="next-more"> {" ".join(more)} </p> </div>'
        )

    def _occasion(self, coming: Next) -> str:
        if coming.moment.stage is Stage.KHUTBAH:
            return gettext("Khutbah")
        if coming.moment.stage is Stage.IQAMAH:
            return self._iqamah
        if coming.moment.name == SUHOOR:
            return gettext("Ramadan")
        return coming.note or self._next_prayer

    def _more(self, coming: Next) -> Iterator[tuple[str, str]]:
        """Yield what else there is to know of it, as a label's text and a value's HTML."""
        if coming.fajr:
            yield self._names.heading("fajr"), clock_html(coming.fajr, self._hours)
        if coming.adhan:
            yield gettext("Adhan"), clock_html(coming.adhan, self._hours)
        if coming.iqamah:
            yield self._iqamah, clock_html(coming.iqamah, self._hours)
        if coming.jumuah:
            yield self._names.prayer("jumuah"), clock_html(coming.jumuah, self._hours)
        if coming.begins:
            label = pgettext("beside the adhan", "Begins") if coming.adhan else self._begins
            yield label, clock_html(coming.begins, self._hours)
        for status in coming.statuses:
            is_own = status.prayer == coming.moment.name
            yield self._iqamah if is_own else self._names.prayer(status.prayer), escape(status.text)

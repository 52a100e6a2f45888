"""From the files of an upload, be they spreadsheets or documents, to the days of one table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from engine.zones import get_zone
from mosques.plan import Plan
from timetables.documents.found import Document, Refused
from timetables.documents.kinds import kind_of
from timetables.imports import limits
from timetables.imports.files.sheets import make_sheets, tables_in
from timetables.imports.files.text import Lines
from timetables.imports.from_documents.misreadings import without_misreadings
from timetables.imports.from_documents.process import read_document, refusal
from timetables.imports.from_documents.sheets import tables_of
from timetables.imports.options import Options
from timetables.imports.pipeline import read_table_from_sheets
from timetables.imports.results import Reading, Remark, Unreadable

# Each file's name, with its bytes or with what has been found in it already.
Files = Sequence[tuple[str, bytes | Document]]


def read_table(files: Files, plan: Plan, options: Options) -> Reading:
    """Read files, each a name and its bytes, as one table. Raises Unreadable."""
    limits.check_files([content for _name, content in files if isinstance(content, bytes)])
    opened = [(name, _opened(name, content)) for name, content in files]
    reading = read_table_from_sheets(make_sheets(_tables(opened, options)), plan, options)
    if reading.questions:
        return reading
    reading = without_misreadings(reading, get_zone(plan.location.timezone), options.corrections)
    return replace(reading, warnings=(*_unread_pages(opened), *reading.warnings))


def _opened(name: str, content: bytes | Document) -> bytes | Document:
    if isinstance(content, Document) or not kind_of(content):
        return content
    try:
        return read_document(content)
    except Refused as refused:
        raise refusal(name, refused.fault) from None


def _tables(files: Files, options: Options) -> Iterator[tuple[str, str, Lines]]:
    for position, (name, content) in enumerate(files):
        if isinstance(content, bytes):
            yield from tables_in(name, content)
        elif content.tables:
            yield from tables_of(name, position, content, options.corrections)
        else:
            text = _(
                "No timetable was found in %(file)s. A picture must be sharp, show the whole "
                "table, and have the digits 0 to 9."
            )
            raise Unreadable(text % {"file": name})


def _unread_pages(files: Files) -> Iterator[Remark]:
    text = _("No times were read on this page. If it has any, upload it as a picture.")
    for name, content in files:
        for number in content.unread_pages if isinstance(content, Document) else ():
            page = _("Page %(number)s") % {"number": number}
            yield Remark(text, subject=f"{name}, {page}" if len(files) > 1 else page)

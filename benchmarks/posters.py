"""How well photos of our own posters are read: python -m benchmarks.posters [SEED [HARSHNESS]]

Each seed tilts, blurs, shadows and compresses the dozen designs differently. The exit status is 1
if a wrong time was not flagged, or under 99% were read right.
"""

import os
import sys
from collections import Counter
from datetime import timedelta
from tempfile import TemporaryDirectory

import django

COLUMNS = ("printed", "read right", "flagged", "wrong, unflagged")


def measure(design, photo):
    """Count a poster's times. One is right if it is published so, or offered so to confirm."""
    from tests.timetables.documents.posters import printed, times_in
    from timetables.imports import Options, Unreadable, read_table
    from timetables.imports.from_documents.process import read_document

    expected, files = printed(design), [("photo", read_document(photo))]
    try:
        reading = read_table(files, design.plan, Options())
        as_read = {cell.key: cell.text for cell in reading.doubtful}
        confirmed = read_table(files, design.plan, Options(corrections=as_read))
    except Unreadable:
        return Counter(printed=len(expected))
    flagged = {
        (str(cell.dates[0] + timedelta(day)), cell.role)
        for cell in reading.doubtful
        for day in range((cell.dates[1] - cell.dates[0]).days + 1)
    }
    right = times_in(confirmed.days).items() & expected.items()
    wrong = times_in(reading.days).items() - expected.items()
    return Counter(dict(zip(COLUMNS, map(len, (expected, right, flagged, wrong)), strict=True)))


def main(seed=1, harshness=1.0):
    django.setup()
    from tests.timetables.documents.posters import DESIGNS, photo_of

    total = Counter()
    print(f"{'':28}", *(f"{name:>17}" for name in COLUMNS))
    for number, (name, design) in enumerate(DESIGNS.items()):
        counts = measure(design, photo_of(design, int(seed) * 100 + number, float(harshness)))
        print(f"{name:28}", *(f"{counts[each]:17}" for each in COLUMNS), flush=True)
        total += counts
    print(f"{'all':28}", *(f"{total[each]:17}" for each in COLUMNS))
    share = total["read right"] / total["printed"]
    print(f"{share:.2%} are read right.")
    return share < 0.99 or bool(total["wrong, unflagged"])


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        os.environ.update(WAQT_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="waqt_site.settings")
        sys.exit(main(*sys.argv[1:]))

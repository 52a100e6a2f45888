"""How long documents take to read, and whether real ones give their checks.

python -m benchmarks.documents
"""

import io
import os
import resource
from dataclasses import replace
from tempfile import TemporaryDirectory

import django
from PIL import Image


def timed(work, *arguments):
    """Return the result, and the processor seconds of this process and the one that reads."""
    before = sum(os.times()[:4])
    result = work(*arguments)
    return result, sum(os.times()[:4]) - before


def packed(pictures, kind, **options):
    content = io.BytesIO()
    more = {"save_all": True, "append_images": pictures[1:]} if pictures[1:] else {}
    pictures[0].save(content, kind, **options, **more)
    return content.getvalue()


def our_posters():
    from tests.timetables.documents.posters import DESIGNS, pdf_of, photo_of, picture_of
    from timetables.imports import Options, read_table

    months = [replace(DESIGNS["plain"], month=month) for month in range(1, 13)]

    def seconds(content, pages):
        reading, spent = timed(read_table, [("times", content)], months[0].plan, Options())
        assert len(reading.days) == sum(len(month.days) for month in months[:pages])
        return spent

    def scan_of(*designs):
        return packed([picture_of(design, 150) for design in designs], "PDF", resolution=150)

    for kind, make, counts in (("text", pdf_of, (1, 3, 12)), ("scans", scan_of, (1, 3))):
        spent = {pages: seconds(make(*months[:pages]), pages) for pages in counts}
        for pages in counts:
            ratio = spent[pages] / pages / spent[1]
            print(
                f"PDF of {kind}, {pages:2} pages: {spent[pages]:5.1f} s, {ratio:.2f} × one a page"
            )
    photo = photo_of(months[0])
    print(f"Photo of 2 megapixels:  {seconds(photo, 1):5.1f} s")
    large = packed([Image.open(io.BytesIO(photo)).resize((6120, 8160))], "JPEG", quality=92)
    print(f"Photo of 50 megapixels: {seconds(large, 1):5.1f} s")
    print(f"Most memory: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024:.0f} MB")


def real_documents():
    from tests.timetables.documents.posters import times_in
    from tests.timetables.imports.test_reference_files import listed, read

    for about in (each.values[0] for each in listed("documents")):
        reading, spent = timed(read, about)
        checks = times_in({check["date"]: check for check in about["checks"]})
        given = {key: time for key, time in times_in(reading.days).items() if key in checks}
        right = len(given.items() & checks.items())
        print(
            f"{about['file']:38} {spent:5.1f} s, {len(reading.days)} of {about['days']} days, "
            f"{right} of {len(checks)} checks, {len(given) - right} wrong, "
            f"{len(reading.doubtful)} cells in doubt"
        )


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        os.environ.update(WAQT_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="waqt_site.settings")
        django.setup()
        our_posters()
        real_documents()

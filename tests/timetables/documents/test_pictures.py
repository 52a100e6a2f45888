"""Recognition takes seconds, so these are a few short posters. benchmarks/posters.py has more."""

import io
from dataclasses import replace

import docx
import pytest
from PIL import ExifTags, Image

from tests.timetables.documents.posters import DESIGNS, photo_of, picture_of, printed, times_in
from timetables.documents.pictures import open_picture
from timetables.imports import Options, Unreadable, read_table

COLUMNS = ("fajr", "fajr iqamah", "sunrise", "dhuhr", "maghrib", "isha", "isha iqamah")


def short(name, **changes):
    return replace(DESIGNS[name], columns=COLUMNS, last_day=13, size=14, **changes)


def check_read(content, design):
    reading = read_table([("poster", content)], design.plan, Options())
    read, expected = times_in(reading.days), printed(design)
    assert read.items() <= expected.items()
    assert len(read) >= len(expected) * 0.97


def packed(picture, kind, **options):
    content = io.BytesIO()
    picture.save(content, kind, **options)
    return content.getvalue()


def test_a_photo_on_its_side_with_merged_cells_is_read():
    design = short("merged cells", quarter_turns=3)
    check_read(photo_of(design), design)


def test_a_scan_with_ditto_marks_that_was_stretched_upside_down_onto_a_pdf_is_read():
    design = short("plain", repeats="ditto")
    check_read(packed(picture_of(design).rotate(180), "PDF", dpi=(90, 150), quality=90), design)


def test_a_screenshot_in_a_word_file_is_read():
    design = short("white on green")
    document, content = docx.Document(), io.BytesIO()
    document.add_picture(io.BytesIO(packed(picture_of(design, 70), "PNG")))
    document.save(content)
    check_read(content.getvalue(), design)


def test_a_picture_without_a_table_is_refused_by_name():
    wall = packed(Image.new("RGB", (900, 200), "tan"), "JPEG")
    with pytest.raises(Unreadable, match=r"No timetable was found in wall\.jpg"):
        read_table([("wall.jpg", wall)], DESIGNS["plain"].plan, Options())


def test_a_photo_of_fifty_megapixels_is_made_smaller_and_turned_as_the_camera_says():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    photo = packed(Image.new("L", (8160, 6120)), "JPEG", exif=exif)
    assert open_picture(photo).size == (3000, 4000)


@pytest.mark.parametrize(
    ("picture", "kind", "shade"),
    [
        (Image.new("RGBA", (8, 8), (0, 0, 0, 0)), "PNG", 255),
        (Image.new("I;16", (8, 8), 0x8000), "PNG", 128),
        (Image.new("1", (8, 8), 1), "TIFF", 255),
        (Image.new("CMYK", (8, 8)), "JPEG", 255),
        (Image.new("RGB", (8, 8), "white"), "WEBP", 255),
    ],
)
def test_each_kind_of_picture_keeps_its_shade_and_what_is_clear_is_white(picture, kind, shade):
    assert open_picture(packed(picture, kind)).getpixel((4, 4)) == (shade,) * 3


def test_an_iphones_photo_is_opened():
    picture = open_picture(bytes.fromhex(GREY_HEIC))
    assert picture.size == (64, 64)
    assert picture.getpixel((4, 4)) == pytest.approx((128,) * 3, abs=2)


GREY_HEIC = (
    "0000001c6674797068656963000000006d696631686569636d696166000001566d65746100000000000000216864"
    "6c720000000000000000706963740000000000000000000000000000000022696c6f630000000044400001000100"
    "000000017a000100000000000000100000002369696e6600000000000100000015696e6665020000000001000068"
    "766331000000000e7069746d000000000001000000d669707270000000b76970636f000000786876634301037000"
    "00009000000000001ef000fcfdf8f800000f03600001001840010c01ffff03700000030090000003000003001eba"
    "0240610001002b42010103700000030090000003000003001ea020810596ea4929ae6e021a0c0800000300c80000"
    "0300084062000100074401c172b0224000000013636f6c726e636c780001000d0006800000001469737065000000"
    "000000004000000040000000107069786900000000030808080000001769706d6100000000000000010001048102"
    "0304000000186d6461740000000c2801af1380e6cec3e120abae"
)

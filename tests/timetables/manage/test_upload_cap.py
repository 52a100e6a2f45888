import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.editing import form_data, saved, text_of

PROFILE = "/manage/m/east-street/profile/"


def test_an_enormous_upload_is_refused_by_its_declared_length(volunteer, mosque):
    data = form_data(volunteer.get(PROFILE)) | {"name": "Renamed", "logo": io.BytesIO(b"x")}
    response = volunteer.post(PROFILE, data, CONTENT_LENGTH=str(10**9))
    assert response.status_code == 400
    assert "too much to send at once" in text_of(response)
    assert saved(mosque, "name") == "East Street Mosque"


@pytest.mark.parametrize("count", [61, 101])
def test_too_many_files_are_refused_by_the_stated_limit(volunteer, mosque, count):
    files = [SimpleUploadedFile(f"{number}.csv", b"Date,Fajr") for number in range(count)]
    response = volunteer.post("/manage/m/east-street/tables/", {"chosen": files})
    assert "Upload at most 60 files at a time." in text_of(response)

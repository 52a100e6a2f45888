import io

from tests.editing import form_data, saved, text_of

PROFILE = "/manage/m/east-street/profile/"


def test_an_enormous_upload_is_refused_by_its_declared_length(volunteer, mosque):
    data = form_data(volunteer.get(PROFILE)) | {"name": "Renamed", "logo": io.BytesIO(b"x")}
    response = volunteer.post(PROFILE, data, CONTENT_LENGTH=str(10**9))
    assert response.status_code == 400
    assert "too much to send at once" in text_of(response)
    assert saved(mosque, "name") == "East Street Mosque"

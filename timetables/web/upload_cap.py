"""Refuses an enormous upload by its declared length, before any of it is written to disk."""

from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.core.files.uploadhandler import FileUploadHandler

# Far above what any form accepts, so that a phone's photograph still gets the form's own message
# and what was typed beside it is kept.
MAX_BYTES = 50 * 1024 * 1024


class UploadCap(FileUploadHandler):
    def handle_raw_input(
        self, input_data: Any, meta: Any, content_length: int, boundary: Any, encoding: Any = None
    ) -> None:
        if content_length > MAX_BYTES:
            raise RequestDataTooBig(f"An upload of {content_length} bytes was refused.")

    def receive_data_chunk(self, raw_data: bytes, start: int) -> bytes:
        return raw_data

    def file_complete(self, file_size: int) -> None:
        """The next handler makes the file."""

"""Other people's data, which lies beside the project in ../shared and may be absent."""

from pathlib import Path

import pytest

REFERENCE = Path(__file__).absolute().parents[2] / "shared" / "reference"

needs_reference = pytest.mark.skipif(
    not REFERENCE.is_dir(), reason="other people's data is absent: ../shared/reference"
)


def reference(*parts):
    """The path of a file or folder under ../shared/reference. Skips the test without it."""
    path = REFERENCE.joinpath(*parts)
    if not path.exists():
        pytest.skip(f"other people's data is absent: ../shared/reference/{'/'.join(parts)}")
    return path

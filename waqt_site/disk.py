"""How much room is left on the disks that the site writes to."""

import os
from pathlib import Path

MEGABYTE = 1_000_000
# Too little to rely on for an edit with a picture in it.
FULL_BYTES = 10 * MEGABYTE
# A few of the largest uploads.
LOW_BYTES = 200 * MEGABYTE


def free_bytes(folder: Path) -> int:
    """Return what may still be written there, even if the folder is yet to be made."""
    disk = os.statvfs(next(each for each in (folder, *folder.parents) if os.path.exists(each)))
    # A failing memory card is made read-only, and a disk may run out of files before bytes.
    if disk.f_flag & os.ST_RDONLY or (disk.f_files and not disk.f_favail):
        return 0
    return disk.f_bavail * disk.f_frsize


def state_of(folder: Path) -> str:
    """Return `ok`, `low` or `full`."""
    free = free_bytes(folder)
    return "full" if free < FULL_BYTES else "low" if free < LOW_BYTES else "ok"

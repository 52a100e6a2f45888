"""Importing the site's code quickly, for which every command and every restart waits."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def lasting_objects() -> Iterator[None]:
    """Keeps the garbage collector away from what is made inside, then and afterwards.

    Modules last as long as the process, and searching them for garbage again and again, and once
    more at the exit, takes over a third of a short command's time.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if was_enabled:
            gc.enable()

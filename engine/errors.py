"""The one error that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager


class InvalidInput(ValueError):
    """A value that cannot be used. `field` names it and `problem` says what is wrong."""

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(field, problem)
        self.field = field
        self.problem = problem

    def __str__(self) -> str:
        return f"{self.field}: {self.problem}"


@contextmanager
def inside(parent: str) -> Iterator[None]:
    """Name the fields of a nested value by their whole path, such as `when.from`."""
    try:
        yield
    except InvalidInput as error:
        raise InvalidInput(f"{parent}.{error.field}", error.problem) from None

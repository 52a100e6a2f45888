from tests.timetables.display.conftest import switch_on  # noqa: F401

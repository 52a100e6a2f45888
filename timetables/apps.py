from django.apps import AppConfig


class TimetablesConfig(AppConfig):
    name = "timetables"

    def ready(self) -> None:
        from mosques.actions import mosque_changed
        from timetables.tasks import queue_refresh

        mosque_changed.connect(queue_refresh)

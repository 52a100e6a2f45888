from django.apps import AppConfig


class TimetablesConfig(AppConfig):
    name = "timetables"

    def ready(self) -> None:
        from mosques.actions import mosque_changed
        from timetables.manage.reminders import sending  # noqa: F401 (it registers its task)
        from timetables.rate_limits import admit_costly_work
        from timetables.store import building_far_year
        from timetables.tasks import queue_refresh

        mosque_changed.connect(queue_refresh)
        building_far_year.connect(
            lambda **sent: admit_costly_work(), weak=False, dispatch_uid="far_years"
        )

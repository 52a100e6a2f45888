from django.apps import AppConfig
from django.conf import settings
from django.core import checks

from waqt_site.checks import check_settings


class SiteConfig(AppConfig):
    name = "waqt_site"

    def ready(self) -> None:
        import waqt_site.celery
        import waqt_site.tasks  # noqa: F401

        if settings.REDIS_URL:
            # Now, so that the first task is not held up by it as a command exits.
            import kombu.transport.redis  # noqa: F401

        checks.register(check_settings)

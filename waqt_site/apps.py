from django.apps import AppConfig
from django.core import checks

from waqt_site.checks import check_settings


class SiteConfig(AppConfig):
    name = "waqt_site"

    def ready(self) -> None:
        import waqt_site.celery  # noqa: F401

        checks.register(check_settings)

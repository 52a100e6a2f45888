from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "waqt_site"

    def ready(self) -> None:
        import waqt_site.celery  # noqa: F401

"""The site: settings, URLs, the Celery application and the `waqt` command."""

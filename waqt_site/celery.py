"""The Celery application: `celery -A waqt_site worker` and `celery -A waqt_site beat`."""

import os
import sys
from typing import Any

from celery import Celery, signals
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "waqt_site.settings")

app = Celery("waqt")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
app.autodiscover_tasks()


@signals.celeryd_init.connect
@signals.beat_init.connect
def require_redis(**kwargs: Any) -> None:
    if not settings.REDIS_URL:
        sys.exit("Set REDIS_URL: without it the site does its own tasks, and needs no worker.")


@signals.worker_ready.connect
def catch_up(**kwargs: Any) -> None:
    """After an upgrade or a crash, without waiting for the schedule."""
    app.send_task("waqt.keep_years_ready")

"""The WSGI application, for a server other than `waqt serve`."""

import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "waqt_site.settings")

application = get_wsgi_application()

# It needs the models, which the line above loads.
from timetables.background.threads import keep_schedule  # noqa: E402

keep_schedule()

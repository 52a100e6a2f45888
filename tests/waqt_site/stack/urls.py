"""An edit as the admins' forms make it, without their sign-in and preview."""

import json

from django.http import JsonResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from mosques.actions import EditConflict, change_mosque
from mosques.models import Mosque
from waqt_site import urls
from waqt_site.urls import handler400, handler500  # noqa: F401


@csrf_exempt
def add_rule(request, slug):
    asked = json.loads(request.body)
    try:
        changed = change_mosque(
            Mosque.objects.get(slug=slug),
            lambda entry: {"iqamah": [*entry["iqamah"], asked["rule"]]},
            action="iqamah",
            seen=asked["seen"],
        )
    except EditConflict:
        return JsonResponse({}, status=409)
    return JsonResponse({"revision": changed.revision})


urlpatterns = [path("add-rule/<slug>/", add_rule), *urls.urlpatterns]

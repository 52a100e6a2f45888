from typing import Any

from rest_framework.response import Response
from rest_framework.views import exception_handler

from engine import InvalidInput


def explain(error: Exception, context: dict[str, Any]) -> Response | None:
    """A bad parameter is a 400 that names it."""
    if isinstance(error, InvalidInput):
        return Response({"detail": str(error), "field": error.field}, status=400)
    return exception_handler(error, context)

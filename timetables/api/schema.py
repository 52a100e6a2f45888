"""What drf-spectacular cannot see for itself."""

from typing import Any


def allow_empty_values(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    """An optional parameter that is empty, as a form sends it, counts as not given."""
    for path in result["paths"].values():
        for parameter in path["get"].get("parameters", []):
            if not parameter.get("required"):
                parameter["allowEmptyValue"] = True
    return result

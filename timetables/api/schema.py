"""What drf-spectacular cannot see for itself."""

from typing import Any

from drf_spectacular.openapi import AutoSchema

from mosques.entry.schema import Entry

_COMPONENT = "#/components/schemas/"
ENTRY = {"$ref": f"{_COMPONENT}Entry"}
CHANGES = {"$ref": f"{_COMPONENT}EntryChanges"}


def describe_entry(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    """Add the entry and its parts, from the definition that checks them."""
    entry = Entry.model_json_schema(ref_template=_COMPONENT + "Entry{model}")
    parts = {f"Entry{name}": part for name, part in entry.pop("$defs").items()}
    changes = {key: value for key, value in entry.items() if key != "required"}
    # A field that is not named stays as it is, and does not take its default.
    changes["properties"] = {
        name: {key: value for key, value in field.items() if key != "default"}
        for name, field in entry["properties"].items()
    }
    changes |= {"title": "Changes", "example": {"notices": [{"text": "Open day on Sunday"}]}}
    described = {"Entry": entry, "EntryChanges": changes, **parts}
    result["components"]["schemas"] |= _in_openapi_3_0(described)
    return result


def _in_openapi_3_0(schema: Any) -> Any:
    """Return JSON Schema in the older words of OpenAPI 3.0, which has no type for null."""
    if isinstance(schema, list):
        return [_in_openapi_3_0(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    older = {key: _in_openapi_3_0(value) for key, value in schema.items() if key != "propertyNames"}
    if older.get("type") == "null":
        return {"type": "object", "nullable": True, "enum": [None]}
    if older.get("default", "") is None:
        del older["default"]
    if "const" in older:
        older["enum"] = [older.pop("const")]
    # A notice's times are on the mosque's clock, and this format would promise an offset.
    if older.get("format") == "date-time":
        del older["format"]
    return older


class WithBodyOnDelete(AutoSchema):
    """Describes the body of a DELETE, which drf-spectacular leaves out."""

    def _get_request_body(self, direction: str = "request") -> Any:
        method = self.method
        self.method = "POST" if method == "DELETE" else method
        try:
            return super()._get_request_body(direction)
        finally:
            self.method = method


def allow_empty_values(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    """An optional parameter that is empty, as a form sends it, counts as not given."""
    for path in result["paths"].values():
        for parameter in path["get"].get("parameters", []):
            if not parameter.get("required"):
                parameter["allowEmptyValue"] = True
    return result

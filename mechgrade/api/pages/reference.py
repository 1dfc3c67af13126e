"""The OpenAPI document as a page. It is rendered here, so it needs no script and nothing from elsewhere."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mechgrade.api.document import document
from mechgrade.api.schema import REFUSALS

_Schema = dict[str, Any]
_BOUNDS = {
    "minimum": "at least {}",
    "maximum": "at most {}",
    "maxLength": "at most {} characters",
    "minItems": "at least {} in the list",
    "maxItems": "at most {} in the list",
}
# Bounds as wide as this come from a column's type, and tell a reader nothing.
_WIDEST_BOUND = 2**31 - 1


@dataclass(frozen=True)
class Type:
    """Such as "list of " and "Item". `is_object` if the name has an entry of its own."""

    lead: str
    name: str
    is_object: bool = False


@dataclass(frozen=True)
class Field:
    name: str
    type: Type
    is_optional: bool
    is_nullable: bool
    description: str
    choices: list[str]
    bounds: str


@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    return render(request, "api/reference.html", _contents())


@cache
def _contents() -> dict[str, Any]:
    groups = defaultdict(list)
    for path, methods in document()["paths"].items():
        for method, operation in methods.items():
            groups[operation["tags"][0]].append(_operation(method, path, operation))
    objects = [
        {"name": name, "description": schema.get("description", ""), "fields": list(_fields(schema))}
        for name, schema in document()["components"]["schemas"].items()
    ]
    return {"groups": list(groups.items()), "objects": objects, "refusals": REFUSALS.items()}


def _operation(method: str, path: str, operation: _Schema) -> dict[str, Any]:
    status, response = min(operation["responses"].items())
    body = _content(operation.get("requestBody", {}))
    returned = _content(response)
    return {
        "id": operation["operationId"],
        "method": method.upper(),
        "path": path.removeprefix("/api/v1/"),
        "summary": operation["summary"],
        "description": operation.get("description", ""),
        "query": [
            _field(each["name"], {**each, **each["schema"]}, each.get("required", False))
            for each in operation.get("parameters", ())
            if each["in"] == "query"
        ],
        "body": list(_fields(document()["components"]["schemas"][_type(body).name])) if body else [],
        "status": status,
        "returns": _type(returned) if returned else None,
    }


def _content(message: _Schema) -> _Schema | None:
    return next((each["schema"] for each in message.get("content", {}).values()), None)


def _fields(schema: _Schema) -> Iterator[Field]:
    for name, inner in schema.get("properties", {}).items():
        yield _field(name, inner, name in schema.get("required", ()))


def _field(name: str, schema: _Schema, is_required: bool) -> Field:
    bounds = [
        words.format(f"{schema[key]:,.10g}")
        for key, words in _BOUNDS.items()
        if key in schema and abs(schema[key]) < _WIDEST_BOUND
    ]
    if schema.get("default") not in (None, ""):
        bounds.append(f"{json.dumps(schema['default'])} unless given")
    return Field(
        name=name,
        type=_type(schema),
        is_optional=not is_required,
        is_nullable=schema.get("nullable", False),
        description=schema.get("description", ""),
        choices=[choice for choice in schema.get("items", schema).get("enum", ()) if choice],
        bounds=", ".join(bounds),
    )


def _type(schema: _Schema, lead: str = "") -> Type:
    match schema:
        case {"$ref": str(address)}:
            return Type(lead, address.rpartition("/")[2], is_object=True)
        case {"allOf": [only]}:
            return _type(only, lead)
        case {"items": items}:
            return _type(items, f"{lead}list of ")
        case {"additionalProperties": dict(values)} if values:
            return _type(values, f"{lead}map of ")
        case {"format": "date-time"}:
            return Type(lead, "time")
        case {"format": "binary"}:
            return Type(lead, "file")
    return Type(lead, schema.get("type", "any"))

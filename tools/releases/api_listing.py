"""The API's part of a listing, from its OpenAPI document."""

from collections.abc import Iterator
from typing import Any

Json = dict[str, Any]

LIMITS = ("minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "pattern", "default")


def api_entries(document: Json) -> Iterator[tuple[str, Json]]:
    schemas = document["components"]["schemas"]
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            yield f"API {method.upper()} {path}", _operation(operation, schemas)
    yield "API refusal", {"gives": dict(_fields("body", schemas["ErrorList"], True, schemas, taken=False))}
    for name, schema in schemas.items():
        if name.endswith("Message"):
            fields = dict(_fields("body", schema, True, schemas, taken=False))
            yield f"webhook {fields['body.type']['enum'][0]}", {"gives": fields}


def _operation(operation: Json, schemas: Json) -> Json:
    takes: Json = {}
    gives: Json = {"operationId": {"value": operation["operationId"]}}
    for each in operation.get("parameters", []):
        name, required = f"{each['in']} {each['name']}", each.get("required", False)
        takes.update(_fields(name, each["schema"], required, schemas, taken=True))
    if body := operation.get("requestBody"):
        schema = body["content"]["application/json"]["schema"]
        takes.update(_fields("body", schema, body.get("required", False), schemas, taken=True))
    for status, response in operation["responses"].items():
        if status < "400":
            schema = response.get("content", {}).get("application/json", {}).get("schema", {})
            gives.update(_fields(status, schema, True, schemas, taken=False))
    return {"takes": takes, "gives": gives}


def _resolved(schema: Json, schemas: Json) -> Json:
    """Components' names are left out of a listing, as no request or response holds them."""
    if "$ref" in schema:
        return _resolved(schemas[schema["$ref"].rpartition("/")[2]], schemas)
    for part in schema.get("allOf", []):
        schema = _resolved(part, schemas) | schema
    if choices := [_resolved(each, schemas) for each in schema.get("oneOf", schema.get("anyOf", []))]:
        types = sorted({each["type"] for each in choices if "type" in each})
        schema = choices[0] | schema | {"type": types}
        if all("enum" in each for each in choices):
            schema["enum"] = [value for each in choices for value in each["enum"]]
    return schema


def _fields(
    name: str, schema: Json, required: bool, schemas: Json, *, taken: bool
) -> Iterator[tuple[str, Json]]:
    schema = _resolved(schema, schemas)
    spec = {key: schema[key] for key in ("enum", "format", *(LIMITS if taken else ())) if key in schema}
    if types := schema.get("type"):
        types = [types] if isinstance(types, str) else types
        spec = {"type": " or ".join([*types, *["null"] * schema.get("nullable", False)]), **spec}
    # Each is marked only in its rarer case, to keep the listing short.
    if required == taken:
        spec["required" if taken else "optional"] = True
    yield name, spec
    for field, inner in schema.get("properties", {}).items():
        yield from _fields(
            f"{name}.{field}", inner, field in schema.get("required", []), schemas, taken=taken
        )
    for suffix, key in (("[]", "items"), (".*", "additionalProperties")):
        if isinstance(schema.get(key), dict):
            yield from _fields(name + suffix, schema[key], not taken, schemas, taken=taken)

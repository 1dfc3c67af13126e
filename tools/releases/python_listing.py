"""The engine's part of a listing."""

import inspect
import re
from collections.abc import Callable, Iterator, Mapping
from enum import Enum
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

import problems
import problems.audit
from problems.quantities import KINDS

Json = dict[str, Any]

TYPES = {str: "string", int: "integer", float: "number", bool: "boolean", NoneType: "null"}


def python_entries(samples: Mapping[str, problems.Problem], manual: str | None) -> Iterator[tuple[str, Json]]:
    """With the text of the `manual`, what a problem or a variant has only for internal use is left out."""
    for module in (problems, problems.audit):
        for name in module.__all__:
            yield from _entries(f"{module.__name__}.{name}", getattr(module, name))
    yield "Python problems.quantities.KINDS", {"gives": {kind: {} for kind in KINDS}}
    yield "Python problems.builtin_bank()", {"gives": {slug: {} for slug in problems.builtin_bank()}}
    yield "Python InvalidProblem(...)", {"gives": {name: {} for name in vars(problems.InvalidProblem())}}
    classes = [name for name in problems.__all__ if isinstance(getattr(problems, name), type)]
    for kind, problem in samples.items():
        variant = problem.variant(0)
        for noun, each, base in (
            ("problem", problem, problems.Problem),
            ("variant", variant, problems.Variant),
        ):
            names = [name for name in _names(each) if _is_promised(name, base, manual)]
            bases: Json = {
                f"is a {name}": {} for name in classes if isinstance(each, getattr(problems, name))
            }
            yield from _members(f"{kind} {noun}", each, names, bases)


def _is_promised(name: str, base: type, manual: str | None) -> bool:
    return manual is None or name in _names(base) or bool(re.search(rf"\.{name}\b", manual))


def _names(thing: Any) -> list[str]:
    classes = thing.__mro__ if isinstance(thing, type) else ()
    declared = [name for each in classes for name in inspect.get_annotations(each)]
    return sorted({name for name in [*dir(thing), *declared] if not name.startswith("_")})


def _entries(name: str, thing: Any) -> Iterator[tuple[str, Json]]:
    if inspect.isroutine(thing):
        yield f"Python {name}", {"takes": arguments(thing)}
    elif not isinstance(thing, type):
        yield f"Python {name}", {}
    elif issubclass(thing, Enum):
        yield f"Python {name}", {"gives": {member.name: {"value": member.value} for member in thing}}
    elif issubclass(thing, Exception):
        yield f"Python {name}", {"gives": {f"is a {base.__name__}": {} for base in thing.__mro__[1:-3]}}
    elif issubclass(thing, problems.Problem | problems.Variant):
        # Their members are listed from real problems, whichever class provides them.
        yield f"Python {name}", {}
    else:
        yield from _members(name, thing, _names(thing), {})


def _members(owner: str, thing: Any, names: list[str], gives: Json) -> Iterator[tuple[str, Json]]:
    kind = thing if isinstance(thing, type) else type(thing)
    methods = [name for name in names if inspect.isfunction(getattr(kind, name, None))]
    yield f"Python {owner}", {"gives": gives | {name: {} for name in names if name not in methods}}
    for name in methods:
        yield f"Python {owner}.{name}", {"takes": arguments(getattr(thing, name))}


def arguments(function: Callable[..., Any]) -> Json:
    takes: Json = {}
    for position, each in enumerate(inspect.signature(function).parameters.values(), start=1):
        spec = _accepted(each.annotation)
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            takes["*" if each.kind is each.VAR_POSITIONAL else "**"] = spec
            continue
        if each.kind is not each.KEYWORD_ONLY:
            spec["position"] = position
        if each.default is each.empty:
            spec["required"] = True
        elif each.default is not None and type(each.default) in TYPES:
            spec["default"] = each.default
        takes[f"argument {position}" if each.kind is each.POSITIONAL_ONLY else each.name] = spec
    return takes


def _accepted(annotation: Any) -> Json:
    """Only plain types are told apart: the names of the others change with any refactoring."""
    if annotation in (inspect.Parameter.empty, Any, object) or isinstance(annotation, str):
        return {}
    members = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else [annotation]
    values = [value for each in members if get_origin(each) is Literal for value in get_args(each)]
    others = [each for each in members if get_origin(each) is not Literal]
    types = {TYPES.get(each, "object") for each in [*others, *map(type, values)]}
    return {"type": " or ".join(sorted(types))} | ({"enum": values} if values and not others else {})

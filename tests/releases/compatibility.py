"""Whether a program that was written against one listing works against another."""

import math
import re

_FLOORS = ("minimum", "minLength", "minItems")
_CEILINGS = ("maximum", "maxLength", "maxItems")


def breaks(released, today):
    """Yields a line for each break, which names it."""
    for name, entry in released.items():
        if name not in today:
            yield f"{name}: was removed or renamed"
            continue
        for side, compare in (("takes", _input_breaks), ("gives", _output_breaks)):
            before, now = entry.get(side, {}), today[name].get(side, {})
            for member, spec in before.items():
                found = compare(spec, now[member]) if member in now else ["was removed or renamed"]
                yield from (f"{name}: {member} {each}" for each in found)
        before = entry.get("takes", {})
        for member, spec in today[name].get("takes", {}).items():
            if spec.get("required") and member not in before and _reaches_old_callers(member, before):
                yield f"{name}: {member} is new and required"


def _reaches_old_callers(member, before):
    """A required field inside a new, optional one is asked of nobody who does not send that one."""
    parent = re.sub(r"\.[^.]*$", "", member)
    return parent == member or parent in before


def _input_breaks(before, now):
    if now.get("required") and not before.get("required"):
        yield "is now required"
    if not _includes(now, before):
        yield f"took {before.get('type', 'anything')}, and takes only {now['type']}"
    if "enum" in now and "enum" not in before:
        yield f"now takes only {now['enum']}"
    elif lost := _lost_choices(before, now):
        yield f"no longer takes {lost}"
    for limit in _FLOORS:
        if now.get(limit, -math.inf) > before.get(limit, -math.inf):
            yield f"has a higher {limit}, {now[limit]}"
    for limit in _CEILINGS:
        if now.get(limit, math.inf) < before.get(limit, math.inf):
            yield f"has a lower {limit}, {now[limit]}"
    for rule in ("pattern", "format"):
        if rule in now and now[rule] != before.get(rule):
            yield f"has a new {rule}, {now[rule]}"
    yield from _changes(before, now, "position", "default")


def _output_breaks(before, now):
    if now.get("optional") and not before.get("optional"):
        yield "may now be absent"
    if not _includes(before, now):
        yield f"was {before['type']}, and is {now.get('type', 'anything')}"
    if lost := _lost_choices(before, now):
        yield f"is never {lost} any more"
    yield from _changes(before, now, "value", "format")


def _includes(wide, narrow):
    if "type" not in wide:
        return True
    types = set(wide["type"].split(" or "))
    types |= {"integer"} if "number" in types else set()
    return set(narrow.get("type", "anything").split(" or ")) <= types


def _lost_choices(before, now):
    return [each for each in before.get("enum", []) if each not in now.get("enum", [each])]


def _changes(before, now, *keys):
    for key in keys:
        if key in before and now.get(key) != before[key]:
            yield f"had the {key} {before[key]!r}, and has {now.get(key)!r}"

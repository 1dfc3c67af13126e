"""The symbols that a student is shown beside the place for working."""

from dataclasses import dataclass

from problems.expressions import Call, Name, names_in
from problems.numeric.display import Display
from problems.quantities import KINDS
from problems.typeset import math, symbol_leaf
from problems.working.glossary import Entry, Glossary

_WORTH_LISTING = ("polar second moment of area", "radius", "angular speed in rad/s")


@dataclass(frozen=True, slots=True)
class WorkingSymbol:
    name: str
    """As it is typed."""
    html: str
    meaning: str
    """A given's value, a part's label, or what sort of quantity it is. It never tells how to find it."""
    given: bool


def symbols_of(glossary: Glossary, display: Display) -> tuple[WorkingSymbol, ...]:
    entries = [entry for entry in glossary.entries if glossary.spelt[entry.spelling] is entry]
    listed = (entry for entry in entries if entry.origin in ("given", "asked", "found") or _is_usual(entry))
    order = ("given", "asked", "found", "companion")
    return tuple(
        WorkingSymbol(
            entry.spelling,
            math(symbol_leaf(entry.spelling).markup),
            _meaning(entry, glossary, display),
            entry.origin == "given",
        )
        for entry in sorted(listed, key=lambda entry: order.index(entry.origin))
    )


def _is_usual(entry: Entry) -> bool:
    return entry.origin == "companion" and entry.role is not None and entry.role.meaning in _WORTH_LISTING


def _meaning(entry: Entry, glossary: Glossary, display: Display) -> str:
    plan = glossary.plan
    if entry.origin == "given" and not dict(plan.inputs)[entry.name].is_implied:
        return display.text(entry.name)
    if entry.origin == "asked":
        return plan.numbers_by_name[entry.name].plain_label
    tree = entry.tree
    if (
        entry.role
        and entry.role.meaning == "radius"
        and isinstance(tree, Call)
        and isinstance(tree.args[0], Name)
    ):
        return f"half of {glossary.spelt[names_in(tree)[0]].spelling}"
    is_telling = entry.role is not None and entry.stem in entry.role.stems[:2] and entry.kind != "ratio"
    sort = entry.role.meaning if entry.role and is_telling else KINDS[entry.kind].label.partition(" ")[2]
    words = entry.name.partition("_")[2].replace("_", " ")
    return f"{sort} ({words})" if entry.is_found and len(words) > 2 else sort

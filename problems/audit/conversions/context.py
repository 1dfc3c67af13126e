"""What the rules need to know of a problem's quantities and of its statement."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from problems.audit.conversions.found import Setting
from problems.audit.conversions.relations import Relation
from problems.audit.conversions.terms import Symbol
from problems.audit.trials import Trial
from problems.expressions import Name
from problems.expressions.tree import walk
from problems.plan import Plan
from problems.quantities import KINDS, unit_factor
from problems.quantities.spelling import readings_of
from problems.tables.plan import TableStep
from problems.typeset import placeholders

_IN_WORDS = {"twelve": 12, "dozen": 12, "sixty": 60, "hundred": 100, "thousand": 1000, "million": 1e6}
_NUMBER = rf"(?<![\w.])(?:[0-9]+(?:[, ][0-9]{{3}})*(?:\.[0-9]+)?|{'|'.join(_IN_WORDS)})"
_COUNTED = re.compile(rf"({_NUMBER})(?=[ -]([a-z]+)((?: [a-z0-9-]+){{0,3}}))", re.IGNORECASE)
_PROPORTION = re.compile(
    rf"(?:(?:\bspan|\blength|\b1|\b[LDd]) ?/ ?|\b1 in |\b(?:ratio|factor|safety) of )({_NUMBER})"
    rf"|({_NUMBER})(?: ?: ?1\b| to 1\b|th\b|th of)",
    re.IGNORECASE,
)
_FEET = re.compile(r"(/?)[^/]*?\bft(⁻?)([¹²³⁴]?)")


def symbols_of(plan: Plan, trials: Sequence[Trial]) -> dict[str, Symbol]:
    symbols = {each.name: Symbol(each.name, each.kind) for each in plan.symbols}
    for step in (each for each in plan.steps if isinstance(each, TableStep)):
        symbols |= {name: Symbol(name, column.kind) for name, column in step.columns.items()}
    inputs = dict(plan.inputs)
    for name in (name for name in plan.quantities if name in trials[0].values):
        kind, item = plan.quantities[name].kind, inputs.get(name)
        units = {trial.units: _shown_in(name, trial) for trial in trials}
        symbols[name] = Symbol(
            name,
            kind,
            trials[0].typical(name),
            unit_size=unit_factor(units["si"], kind) if "si" in units else 1.0,
            feet=max(map(_power_of_feet, units.values()), key=abs),
            is_given=item is not None,
            is_fixed=all(len(set(t.values[name].tolist())) == 1 for t in trials),
        )
    return symbols


def setting_of(plan: Plan, symbols: dict[str, Symbol], relations: Sequence[Relation]) -> Setting:
    equations = (each.tree for each in relations if each.sign == "=")
    uses = Counter(node.name for tree in equations for node in walk(tree) if isinstance(node, Name))
    shown = (symbols[name] for name in placeholders(plan.statement) if name in symbols)
    return Setting(
        stated={
            *_stated_numbers(plan.statement),
            *(s.typical for s in shown if s.is_fixed and s.kind == "ratio"),
        },
        used_elsewhere={name for name, count in uses.items() if count > 1},
        asked=plan.numbers_by_name.keys(),
        shown_per_second={n for n, each in plan.quantities.items() if each.unit.get("si") in ("rev/s", "Hz")},
    )


def _shown_in(name: str, trial: Trial) -> str:
    quantity = trial.plan.quantities[name]
    if item := dict(trial.plan.inputs).get(name):
        return item.choices[0][trial.units].unit
    return quantity.unit.get(trial.units) or KINDS[quantity.kind].display_unit(
        trial.typical(name), trial.units
    )


def _power_of_feet(unit: str) -> int:
    return sum(
        (-1 if over or minus else 1) * ("¹²³⁴".find(raised) + 1)
        for over, minus, raised in _FEET.findall(unit)
    )


def _stated_numbers(statement: str) -> Iterator[float]:
    """A student is told "60 bolts" and "span/1000", but "60 seconds" and "12 in" only convert."""
    text = " ".join(statement.split())
    for number, word, rest in _COUNTED.findall(text):
        is_unit = any(not each.recased for each in readings_of(word)) or word.lower() in (
            "per",
            "to",
            "and",
            "for",
        )
        if not is_unit and any(each.endswith("s") and len(each) > 3 for each in (word, *rest.split())):
            yield _value(number)
    yield from (_value(first or second) for first, second in _PROPORTION.findall(text))


def _value(number: str) -> float:
    return _IN_WORDS.get(number.lower()) or float(re.sub("[, ]", "", number))

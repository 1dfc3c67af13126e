"""What every derived slip gives, worked out for all of them at once."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from problems.base import UnitSystem
from problems.expressions import Name, Node, Number, Values, names_in
from problems.expressions.evaluate import OPERATIONS, Value
from problems.numeric.evaluation import value_of
from problems.numeric.missteps.misreadings import misreadings
from problems.numeric.missteps.misstep import Misstep
from problems.numeric.missteps.miswritings import is_plain, miswritings
from problems.numeric.step_plan import Formula
from problems.plan import Plan
from problems.tables.plan import TableFormula

MOST_MISSTEPS, MOST_WITH_A_SEARCH = 1500, 150
"""The likeliest are kept, which bounds the time that a wrong answer takes."""
# A slip that is less likely still is hardly ever named, and costs as much to work out.
_LEAST_ODDS = 0.6


@dataclass(frozen=True)
class _Stage:
    """One formula. Indices count the missteps."""

    formula: Formula
    readings: list[tuple[str, Node, tuple[str, ...], Any, Any]]
    """A name, what is read for it, the names in that, and the places in `reached`, with their factors."""
    reached: Any
    """The indices that put some wrong value into it."""
    rewritten: list[tuple[int, Node, tuple[str, ...] | None]]
    """Each with the names that it needs, or None if they all have their true values."""


class Missteps:
    """Those of one problem in one unit system, likeliest first. They are derived when first needed."""

    def __init__(self, plan: Plan, system: UnitSystem) -> None:
        self.plan, self.system = plan, system

    @cached_property
    def all(self) -> tuple[Misstep, ...]:
        found = [*miswritings(self.plan, self.system), *misreadings(self.plan, self.system)]
        found = [each for each in found if each.odds >= _LEAST_ODDS]
        most = MOST_WITH_A_SEARCH if self.has_a_search else MOST_MISSTEPS
        return tuple(sorted(found, key=lambda misstep: -misstep.odds)[:most])

    @cached_property
    def has_a_search(self) -> bool:
        return not all(is_plain(each) or isinstance(each, TableFormula) for each in self.plan.formulas)

    @cached_property
    def odds(self) -> Any:
        return np.array([misstep.odds for misstep in self.all])

    def made_only_in(self, name: str) -> Any:
        """Which of them miswrite the formula for this name, and no other."""
        return self._only_formulas == name

    @cached_property
    def _only_formulas(self) -> Any:
        return np.array([" ".join(misstep.formulas) for misstep in self.all], str)

    @np.errstate(all="ignore")
    def outcomes(self, truth: Values, last: str = "") -> dict[str, Any]:
        """Each value up to `last`: a row for each misstep, and a column for each variant if several."""
        shape = (len(self.all), *np.broadcast_shapes(*map(np.shape, truth.values())))
        values = {name: np.broadcast_to(value, shape) for name, value in truth.items()}
        for stage in self._stages:
            shared: dict[int, Value] = {}
            name, read = stage.formula.name, {n: values[n][stage.reached] for n in stage.formula.inputs}
            for misread, source, needs, places, factors in stage.readings:
                indices = stage.reached[places]
                wrong = _worked(source, {n: values[n][indices] for n in needs}, {})
                read[misread][places] = (np.transpose(wrong) * factors).T
            values[name] = column = values[name].copy()
            if stage.reached.size:
                result = value_of(stage.formula, {n: each.ravel() for n, each in read.items()})
                column[stage.reached] = np.reshape(result, (-1, *shape[1:]))
            for index, tree, names in stage.rewritten:
                if names is None:
                    column[index] = _worked(tree, truth, shared)
                else:
                    column[index] = _worked(tree, {n: values[n][index] for n in names}, {})
            if name == last:
                break
        return values

    @cached_property
    def _stages(self) -> tuple[_Stage, ...]:
        return tuple(self._staged())

    def _staged(self) -> Iterator[_Stage]:
        wrong_in: dict[str, set[int]] = defaultdict(set)
        for place, step in enumerate(self.plan.steps):
            misread = [(i, each.readings[place]) for i, each in enumerate(self.all) if place in each.readings]
            for formula in step.formulas:
                groups: dict[tuple[str, Node], dict[int, float]] = defaultdict(dict)
                for index, readings in misread:
                    for name in formula.inputs & readings.keys():
                        groups[name, readings[name][0]][index] = readings[name][1]
                reached = set[int]().union(*groups.values(), *(wrong_in[name] for name in formula.inputs))
                rewritten = []
                for index, each in enumerate(self.all):
                    if tree := each.formulas.get(formula.name):
                        needs = names_in(tree) if len(each.formulas) > 1 else ()
                        is_on_its_own = not any(index in wrong_in[name] for name in needs)
                        rewritten.append((index, tree, None if is_on_its_own else needs))
                wrong_in[formula.name] = reached | {index for index, _, _ in rewritten}
                indices = np.array(sorted(reached), int)
                stacked = [
                    (name, source, names_in(source), indices.searchsorted([*by]), np.array([*by.values()]))
                    for (name, source), by in groups.items()
                ]
                yield _Stage(formula, stacked, indices, rewritten)


def _worked(node: Node, values: Values, known: dict[int, Value]) -> Value:
    """Miswritten trees share most of their parts, so each is worked out once. Closures would fill memory."""
    if isinstance(node, Name):
        return values[node.name]
    if isinstance(node, Number):
        return node.value
    if id(node) not in known:
        known[id(node)] = OPERATIONS[node.op](*[_worked(arg, values, known) for arg in node.args])
    return known[id(node)]

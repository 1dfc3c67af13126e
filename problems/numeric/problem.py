"""A compiled numeric problem."""

import math
import operator
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from problems.base import UNIT_SYSTEMS, Problem, UnitSystem
from problems.errors import ProblemError
from problems.files.schema import did_you_mean
from problems.numeric.cohort import Cohort
from problems.numeric.fairness import FairDraws, draw_fair
from problems.numeric.plan import NumericPlan
from problems.numeric.routes import Route, routes_of
from problems.numeric.sampling import Draws
from problems.numeric.variant import NumericVariant
from problems.quantities import QuantityError, read_quantity, unit_factor


class NumericProblem(Problem):
    def __init__(self, plan: NumericPlan) -> None:
        self.plan = plan
        self.type, self.id, self.title, self.topic = plan.type, plan.id, plan.title, plan.topic
        self.difficulty, self.tags, self.source = plan.difficulty, plan.tags, plan.source

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "NumericProblem":
        return cls(NumericPlan.model_validate(data))

    def to_json(self) -> dict[str, Any]:
        return self.plan.model_dump(mode="json", by_alias=True)

    @cached_property
    def part_names(self) -> tuple[str, ...]:
        return tuple(asked.name for asked in self.plan.asked)

    @cached_property
    def routes(self) -> Mapping[UnitSystem, tuple[Route, ...]]:
        return {system: routes_of(self.plan, system) for system in UNIT_SYSTEMS}

    def solve(self, givens: Mapping[str, str | float]) -> dict[str, float]:
        """The answers in SI. Givens are text with units, or SI numbers; ranges and `require` do not apply."""
        return dict(self.with_givens(givens).answers)

    def with_givens(self, givens: Mapping[str, str | float], units: UnitSystem = "si") -> NumericVariant:
        """A variant with chosen values, which need not be fair."""
        for name in sorted(givens.keys() - set(self.plan.given_names)):
            raise ProblemError(f"{self.id} has no given {name}. {did_you_mean(name, self.plan.given_names)}")
        read = {name: self._read_given(name, value) for name, value in givens.items()}
        state = {
            "units": units,
            "givens": {name: value for name, (value, _) in read.items()},
            "shown_in": {name: unit for name, (_, unit) in read.items() if unit},
            "materials": {slot: "metal" for slot, _ in self.plan.materials},
        }
        return self.restore(state)

    def variant(self, seed: int, units: UnitSystem = "si") -> NumericVariant:
        return self.variant_at(self.draw(1, seed, units).draws, 0, units)

    def draw(
        self, count: int, seed: int, units: UnitSystem = "si", *, time_limit: float = math.inf
    ) -> FairDraws:
        """Many fair variants with their keys, as arrays."""
        _check_units(units)
        if count < 1 or operator.index(seed) < 0:
            raise ProblemError("Draw at least one variant, from a seed that is not negative.")
        return draw_fair(self.plan, self.routes[units], units, count, seed, time_limit)

    def extreme_variants(self, units: UnitSystem = "si") -> list[NumericVariant]:
        """Of many fair variants, those where some given or answer is least or greatest."""
        draws = self.draw(2000, 0, units).draws
        columns = [draws.values[name] for name in (*self.plan.given_names, *self.part_names)]
        rows = dict.fromkeys(int(pick(column)) for column in columns for pick in (np.argmin, np.argmax))
        return [self.variant_at(draws, row, units) for row in rows]

    def variant_at(self, draws: Draws, row: int, units: UnitSystem) -> NumericVariant:
        chosen = {slot: int(column[row]) for slot, column in draws.materials.items()}
        givens = [(name, item) for name, item in self.plan.inputs if item.role == "given"]
        state = {
            "units": units,
            "givens": {name: float(draws.values[name][row]) for name, _ in givens},
            "shown_in": {
                name: item.choices[chosen.get(item.material or "", 0)][units].unit for name, item in givens
            },
            "materials": {slot: pool[chosen[slot]] for slot, pool in self.plan.materials},
        }
        return self.restore(state)

    def restore(self, state: Mapping[str, Any]) -> NumericVariant:
        return self.restore_many([state])[0]

    def restore_many(self, states: Sequence[Mapping[str, Any]]) -> list[NumericVariant]:
        for state in states:
            self._check_state(state)
        variants: dict[int, NumericVariant] = {}
        for system in {state["units"] for state in states}:
            places = [place for place, state in enumerate(states) if state["units"] == system]
            cohort = Cohort(self.plan, self.routes[system], system, [states[p]["givens"] for p in places])
            variants |= {p: NumericVariant(self, states[p], cohort, row) for row, p in enumerate(places)}
        return [variants[place] for place in range(len(states))]

    def _check_state(self, state: Mapping[str, Any]) -> None:
        if "givens" not in state:
            raise ProblemError(f"This variant is not of a numeric problem, as {self.id} is.")
        _check_units(state["units"])
        missing = [name for name in self.plan.given_names if name not in state["givens"]]
        missing += [slot for slot, _ in self.plan.materials if slot not in state["materials"]]
        if missing:
            raise ProblemError(f"{self.id} needs a value for {', '.join(missing)}.")
        for name in self.plan.given_names:
            try:
                if name in state["shown_in"]:
                    unit_factor(state["shown_in"][name], self.plan.quantities[name].kind)
            except QuantityError:
                raise ProblemError(f"In {self.id}, {name} is no longer the same kind of quantity.") from None

    def _read_given(self, name: str, given: str | float) -> tuple[float, str]:
        quantity = self.plan.quantities[name]
        if isinstance(given, str):
            try:
                read = read_quantity(given, quantity.kind)
            except QuantityError as error:
                raise ProblemError(f"{name}: {error}") from None
            value, unit = read.value, read.unit
        else:
            value, unit = float(given), ""
        if not math.isfinite(value) or (value < 0 and not quantity.signed):
            raise ProblemError(f"{name} cannot be {given}: it is a size, so it is finite and not negative.")
        return value, unit


def _check_units(units: str) -> None:
    if units not in UNIT_SYSTEMS:
        raise ProblemError(f"“{units}” is not a unit system. Choose si or us.")

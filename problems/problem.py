"""A compiled problem."""

import math
import operator
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import ProblemError
from problems.files.schema import did_you_mean
from problems.numeric.cohort import Cohort
from problems.numeric.fairness import FairDraws, draw_fair
from problems.numeric.routes import Route, routes_of
from problems.numeric.sampling import Draws
from problems.parts.plan import AnyPart
from problems.parts.states import drawn_state
from problems.plan import Plan
from problems.quantities import QuantityError, read_quantity, unit_factor
from problems.variant import Variant


class Problem:
    """It is immutable, and using it never needs SymPy."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.type, self.id, self.title, self.topic = plan.type, plan.id, plan.title, plan.topic
        self.difficulty, self.tags, self.source = plan.difficulty, plan.tags, plan.source

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        return cls(Plan.model_validate(dict(data)))

    def to_json(self) -> dict[str, Any]:
        """The compiled form, for `problems.from_json`."""
        return self.plan.model_dump(mode="json", by_alias=True)

    @property
    def asked(self) -> tuple[AnyPart, ...]:
        """What is known of each part without a variant: its type, weight and secrecy. It can hold a key."""
        return self.plan.asked

    @cached_property
    def part_names(self) -> tuple[str, ...]:
        return tuple(asked.name for asked in self.plan.asked)

    @cached_property
    def routes(self) -> Mapping[UnitSystem, tuple[Route, ...]]:
        return {system: routes_of(self.plan, system) for system in UNIT_SYSTEMS}

    def solve(self, givens: Mapping[str, str | float]) -> dict[str, Any]:
        """The answers in SI. Givens are text with units, or SI numbers; ranges and `require` do not apply."""
        return dict(self.with_givens(givens).answers)

    def with_givens(self, givens: Mapping[str, str | float], units: UnitSystem = "si") -> Variant:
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

    def variant(self, seed: int, units: UnitSystem = "si") -> Variant:
        """Draw a fair variant from a non-negative seed of any size."""
        if operator.index(seed) < 0:
            raise ProblemError("Draw a variant from a seed that is not negative.")
        if self.plan.inputs:
            state = self._state_at(self.draw(1, seed, units).draws, 0, units)
        else:
            state = {"type": self.type, "units": units}
        return self.restore(state | drawn_state(self.plan, seed))

    def draw(
        self, count: int, seed: int, units: UnitSystem = "si", *, time_limit: float = math.inf
    ) -> FairDraws:
        """Many fair variants with their keys, as arrays."""
        _check_units(units)
        if count < 1 or operator.index(seed) < 0:
            raise ProblemError("Draw at least one variant, from a seed that is not negative.")
        return draw_fair(self.plan, self.routes[units], units, count, seed, time_limit)

    def extreme_variants(self, units: UnitSystem = "si") -> list[Variant]:
        """Of many fair variants, those where some given or answer is least or greatest."""
        draws = self.draw(2000, 0, units).draws
        columns = [draws.values[name] for name in (*self.plan.given_names, *self.plan.numbers_by_name)]
        rows = dict.fromkeys(int(pick(column)) for column in columns for pick in (np.argmin, np.argmax))
        return [self.variant_at(draws, row, units) for row in rows]

    def variant_at(self, draws: Draws, row: int, units: UnitSystem) -> Variant:
        return self.restore(self._state_at(draws, row, units) | drawn_state(self.plan, row))

    def restore(self, state: Mapping[str, Any]) -> Variant:
        """Rebuild a stored variant, with its key worked out by this version of the problem.

        Raises ProblemError when this version needs a value that the state lacks.
        """
        return self.restore_many([state])[0]

    def restore_many(self, states: Sequence[Mapping[str, Any]]) -> list[Variant]:
        """The same as restoring each, and much quicker. One bad state fails them all."""
        for state in states:
            self._check_state(state)
        variants: dict[int, Variant] = {}
        for system in {state["units"] for state in states}:
            places = [place for place, state in enumerate(states) if state["units"] == system]
            cohort = Cohort(
                self.plan, self.routes[system], system, [states[p].get("givens", {}) for p in places]
            )
            variants |= {p: Variant(self, states[p], cohort, row) for row, p in enumerate(places)}
        return [variants[place] for place in range(len(states))]

    def _state_at(self, draws: Draws, row: int, units: UnitSystem) -> dict[str, Any]:
        chosen = {slot: int(column[row]) for slot, column in draws.materials.items()}
        givens = [(name, item) for name, item in self.plan.inputs if item.role == "given"]
        return {
            "units": units,
            "givens": {name: float(draws.values[name][row]) for name, _ in givens},
            "shown_in": {
                name: item.choices[chosen.get(item.material or "", 0)][units].unit for name, item in givens
            },
            "materials": {slot: pool[chosen[slot]] for slot, pool in self.plan.materials},
        }

    def _check_state(self, state: Mapping[str, Any]) -> None:
        if state.get("type", "numeric" if "givens" in state else None) != self.type:
            noun = "problem" if self.type == "numeric" else "question"
            raise ProblemError(f"This variant is not of a {self.type} {noun}, as {self.id} is.")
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


class NumericProblem(Problem):
    """A problem with givens and steps. Its parts may be of any type."""


def problem_of(plan: Plan) -> Problem:
    return NumericProblem(plan) if plan.type == "numeric" else Problem(plan)


def _check_units(units: str) -> None:
    if units not in UNIT_SYSTEMS:
        raise ProblemError(f"“{units}” is not a unit system. Choose si or us.")

"""A compiled problem."""

import math
import operator
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import ProblemError
from problems.hints import Hint, hints_by_step, hints_for
from problems.numeric.chosen_givens import state_of
from problems.numeric.cohort import Cohort
from problems.numeric.fairness import FairDraws, draw_fair
from problems.numeric.missteps.outcomes import Missteps
from problems.numeric.routes import Route, routes_of
from problems.numeric.sampling import Draws, sample
from problems.parts.plan import AnyPart, ChoicePart
from problems.parts.states import drawn_state
from problems.plan import Plan
from problems.quantities import QuantityError, unit_factor
from problems.tables.slots import with_present_rows
from problems.typeset import render_prose
from problems.variant import Variant
from problems.working.glossary import Glossary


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

    @property
    def unit_systems(self) -> tuple[UnitSystem, ...]:
        return (self.plan.units,) if self.plan.units else tuple(UNIT_SYSTEMS)

    def units_for(self, units: UnitSystem) -> UnitSystem:
        """The system that it is shown in when `units` is asked for."""
        _check_units(units)
        return self.plan.units or units

    @cached_property
    def routes(self) -> Mapping[UnitSystem, tuple[Route, ...]]:
        return {system: routes_of(self.plan, system) for system in UNIT_SYSTEMS}

    @cached_property
    def glossary(self) -> Glossary:
        return Glossary(self.plan)

    @cached_property
    def hints(self) -> Mapping[str, tuple[Hint, ...]]:
        """By part. They hold no numbers, so every variant has the same."""
        return {name: hints_for(self.plan, part) for name, part in self.plan.parts_by_name.items()}

    @cached_property
    def hints_by_step(self) -> tuple[str, ...]:
        return hints_by_step(self.plan)

    @cached_property
    def step_titles(self) -> tuple[str, ...]:
        return tuple(render_prose(step.title, inline=True).plain for step in self.plan.steps)

    @cached_property
    def _missteps(self) -> Mapping[UnitSystem, Missteps]:
        return {system: Missteps(self.plan, system) for system in UNIT_SYSTEMS}

    def solve(self, givens: Mapping[str, str | float], units: UnitSystem | None = None) -> dict[str, Any]:
        """The answers in SI. Givens are text with units, or SI numbers; ranges and `require` do not apply."""
        return dict(self.with_givens(givens, units).answers)

    def with_givens(self, givens: Mapping[str, str | float], units: UnitSystem | None = "si") -> Variant:
        """A variant with chosen values, which need not be fair. With None, it is in their unit system."""
        return self.restore(state_of(self.plan, givens, self.units_for(units) if units else None))

    def variant(self, seed: int, units: UnitSystem = "si") -> Variant:
        """Draw a fair variant from a non-negative seed of any size."""
        if operator.index(seed) < 0:
            raise ProblemError("Draw a variant from a seed that is not negative.")
        units = self.units_for(units)
        if self.plan.inputs:
            state = self._state_at(self.draw(1, seed, units).draws, 0, units)
        else:
            state = {"type": self.type, "units": units}
        return self.restore(state | self._options_at(seed, units))

    def draw(
        self, count: int, seed: int, units: UnitSystem = "si", *, time_limit: float = math.inf
    ) -> FairDraws:
        """Many fair variants with their keys, as arrays."""
        units = self.units_for(units)
        if count < 1 or operator.index(seed) < 0:
            raise ProblemError("Draw at least one variant, from a seed that is not negative.")
        return draw_fair(self.plan, self.routes[units], units, count, seed, time_limit)

    def sample(self, count: int, seed: int, units: UnitSystem = "si") -> Draws:
        """The inputs of many draws, fair or not."""
        plan, random = self.plan, np.random.default_rng(seed)
        return sample(plan.inputs, plan.slots, plan.quantities, self.units_for(units), count, random)

    def extreme_variants(self, units: UnitSystem = "si") -> list[Variant]:
        """Of many fair variants, those where some given or answer is least or greatest."""
        draws = self.draw(2000, 0, units).draws
        columns = [draws.values[name] for name in (*self.plan.given_names, *self.plan.numbers_by_name)]
        rows = dict.fromkeys(int(pick(column)) for column in columns for pick in (np.argmin, np.argmax))
        return [self.variant_at(draws, row, units) for row in rows]

    def variant_at(self, draws: Draws, row: int, units: UnitSystem) -> Variant:
        units = self.units_for(units)
        return self.restore(self._state_at(draws, row, units) | self._options_at(row, units))

    def restore(self, state: Mapping[str, Any]) -> Variant:
        """Rebuild a stored variant, with its key worked out by this version of the problem.

        Raises ProblemError when this version needs a value that the state lacks.
        """
        return self.restore_many([state])[0]

    def restore_many(self, states: Sequence[Mapping[str, Any]]) -> list[Variant]:
        """The same as restoring each, and much quicker. One bad state fails them all."""
        states = [self._checked(state) for state in states]
        variants: dict[int, Variant] = {}
        for system in {state["units"] for state in states}:
            places = [place for place, state in enumerate(states) if state["units"] == system]
            givens = [states[p].get("givens", {}) for p in places]
            cohort = Cohort(self.plan, self.routes[system], system, givens, self._missteps[system])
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
            "materials": {slot.name: slot.rows[units][chosen[slot.name]].id for slot in self.plan.slots},
        }

    def _options_at(self, seed: int, units: UnitSystem) -> dict[str, Any]:
        state = drawn_state(self.plan, seed)
        if rows := self._rows_offered(units):
            state["choices"] |= rows
        return state

    def _rows_offered(self, units: UnitSystem) -> dict[str, list[str]]:
        return {p.name: list(p.rows[units]) for p in self.plan.asked if isinstance(p, ChoicePart) and p.rows}

    def _checked(self, state: Mapping[str, Any]) -> Mapping[str, Any]:
        """The state as this version reads it."""
        if state.get("type", "numeric" if "givens" in state else None) != self.type:
            noun = "problem" if self.type == "numeric" else "question"
            raise ProblemError(f"This variant is not of a {self.type} {noun}, as {self.id} is.")
        _check_units(state["units"])
        state = with_present_rows(self.plan, state)
        if rows := self._rows_offered(state["units"]):
            state = {**state, "choices": rows | state.get("choices", {})}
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
        return state


class NumericProblem(Problem):
    """A problem with givens and steps. Its parts may be of any type."""


def problem_of(plan: Plan) -> Problem:
    return NumericProblem(plan) if plan.type == "numeric" else Problem(plan)


def _check_units(units: str) -> None:
    if units not in UNIT_SYSTEMS:
        raise ProblemError(f"“{units}” is not a unit system. Choose si or us.")

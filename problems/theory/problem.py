"""What symbolic and choice questions share."""

import operator
from collections.abc import Mapping
from typing import Any, Generic, TypeVar

from problems.base import UNIT_SYSTEMS, Problem, UnitSystem
from problems.errors import ProblemError
from problems.theory.plan import TheoryPlan

PlanT = TypeVar("PlanT", bound=TheoryPlan)


class TheoryProblem(Problem, Generic[PlanT]):
    def __init__(self, plan: PlanT) -> None:
        self.plan = plan
        self.type, self.id, self.title, self.topic = plan.type, plan.id, plan.title, plan.topic
        self.difficulty, self.tags, self.source = plan.difficulty, plan.tags, plan.source

    def to_json(self) -> dict[str, Any]:
        return self.plan.model_dump(mode="json")

    def check_part(self, name: str) -> None:
        if name not in self.part_names:
            raise ProblemError(
                f"{self.id} does not ask for {name}; it asks for {', '.join(self.part_names)}."
            )

    def _new_state(self, seed: int, units: UnitSystem) -> dict[str, Any]:
        if operator.index(seed) < 0:
            raise ProblemError("Draw a variant from a seed that is not negative.")
        return {"type": self.type, "units": units}

    def _check_state(self, state: Mapping[str, Any]) -> None:
        if state.get("type") != self.type:
            raise ProblemError(f"This variant is not of a {self.type} question, as {self.id} is.")
        if state["units"] not in UNIT_SYSTEMS:
            raise ProblemError(f"“{state['units']}” is not a unit system. Choose si or us.")

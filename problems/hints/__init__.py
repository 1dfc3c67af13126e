"""Hints: what to use and why, in symbols. They come from the plan alone, and hold no variant's numbers."""

from dataclasses import dataclass

from problems.hints.derivations import reasons_for
from problems.hints.ideas import ideas
from problems.hints.wording import idea_html, reason_html, step_html
from problems.parts.plan import AnyPart
from problems.plan import Plan


@dataclass(frozen=True)
class Hint:
    id: str
    """The same for every part that needs this idea, though each part's `html` has only its own steps."""
    steps: tuple[int, ...]
    """Indices into the plan's steps. A theory question has none."""
    html: str

    @property
    def step(self) -> int | None:
        return self.steps[0] if self.steps else None


def hints_for(plan: Plan, part: AnyPart) -> tuple[Hint, ...]:
    """The governing idea, and then the others in the order in which they are used."""
    hints, said = [], set[str]()
    for first, steps in ideas(plan, plan.steps_towards(part)):
        hints.append(Hint(f"s{first + 1}", steps, idea_html(plan, steps, said)))
    reasons = [step.why for step in plan.derivation]
    for why in dict.fromkeys(reasons[index] for index in reasons_for(plan, part)):
        hints.append(Hint(f"d{reasons.index(why) + 1}", (), reason_html(why)))
    return tuple(hints)


def hints_by_step(plan: Plan) -> tuple[str, ...]:
    """Students have taken these by count, so there is always one for each step, in order."""
    reasons = (reason_html(step.why) for step in plan.derivation)
    return (*(step_html(plan, step) for step in plan.steps), *reasons)

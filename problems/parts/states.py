"""A variant's parts from its stored state, and what they add to that state."""

import random
from collections.abc import Mapping, Sequence
from typing import Any

from problems.numeric.solved import Solved
from problems.parts.answer import Answer
from problems.parts.choice import ChoiceAnswer
from problems.parts.formula import FormulaAnswer
from problems.parts.number import NumberAnswer
from problems.parts.options import draw_options, options_worded
from problems.parts.plan import ChoicePart, OptionPlan
from problems.plan import Plan


def answers_of(solved: Solved, state: Mapping[str, Any]) -> dict[str, Answer[Any]]:
    """In the order of marking."""
    plan, answers = solved.cohort.plan, dict[str, Answer[Any]]()
    for name, part in plan.parts_by_name.items():
        if part.type == "number":
            answers[name] = NumberAnswer(part, solved)
        elif part.type == "choice":
            answers[name] = ChoiceAnswer(part, solved, _options_shown(plan, part, state))
        else:
            answers[name] = FormulaAnswer(part, solved)
    return answers


def drawn_state(plan: Plan, seed: int) -> dict[str, Any]:
    # With the id, so that one seed does not put the key in the same place in every question.
    chance = random.Random(f"{plan.id} {seed:x}")
    return _state_of(plan, {p.name: draw_options(p, chance) for p in plan.asked if isinstance(p, ChoicePart)})


def options_state(plan: Plan, answers: Mapping[str, Answer[Any]]) -> dict[str, Any]:
    choices = {name: each for name, each in answers.items() if isinstance(each, ChoiceAnswer)}
    return _state_of(plan, {name: list(choice.options.values()) for name, choice in choices.items()})


def _state_of(plan: Plan, shown: Mapping[str, Sequence[OptionPlan]]) -> dict[str, Any]:
    wordings = {name: [option.text for option in options] for name, options in shown.items()}
    if plan.type == "choice":
        return {"options": next(iter(wordings.values()))}
    return {"choices": wordings} if wordings else {}


def _options_shown(plan: Plan, part: ChoicePart, state: Mapping[str, Any]) -> list[OptionPlan]:
    wordings = state["options"] if plan.type == "choice" else state.get("choices", {}).get(part.name)
    if wordings is None:
        # The givens were chosen by hand, or drawn by a version that lacked this part.
        return draw_options(part, random.Random(f"{part.name} {sorted(state['givens'].items())}"))
    return options_worded(part, wordings, plan.id)

"""Which of a choice's options a student is shown, and which of them is right."""

import random
from collections.abc import Sequence
from functools import reduce
from string import ascii_lowercase
from typing import Any

import numpy as np

from problems.errors import ProblemError
from problems.expressions import Values
from problems.numeric.evaluation import holds
from problems.parts.plan import ChoicePart, OptionPlan


def draw_options(part: ChoicePart, chance: random.Random) -> list[OptionPlan]:
    if part.show is None:
        return list(part.options)
    right = [option for option in part.options if option.right]
    wrong = [option for option in part.options if not option.right]
    drawn = [chance.choice(right), *chance.sample(wrong, part.show - 1)]
    chance.shuffle(drawn)
    return drawn


def options_worded(part: ChoicePart, wordings: Sequence[str], problem_id: str) -> list[OptionPlan]:
    """A variant stores its options by their wording, so a letter keeps its meaning in a later version."""
    by_wording = {text: option for option in part.options for text in (option.text, *option.was)}
    for text in (text for text in wordings if text not in by_wording):
        if part.rows:
            raise ProblemError(
                f"{problem_id} no longer has the row “{text}”, which a student was offered. "
                "Keep the row, with its name."
            )
        raise ProblemError(
            f"{problem_id} no longer has the option “{text}”, which a student was shown. "
            "Keep it, or give that wording under “was” in the option that replaces it."
        )
    return [by_wording[text] for text in wordings]


def option_named(part: ChoicePart, text: str) -> OptionPlan | None:
    """As an author's example names one: by its wording or, where the order is fixed, by its letter."""
    wording = " ".join(text.split()).casefold()
    in_order = () if part.show or part.rows else zip(ascii_lowercase, part.options, strict=False)
    by_name = dict(in_order) | {option.text.casefold(): option for option in part.options}
    return next((option for option in part.options if option.text == text), by_name.get(wording))


def is_right(option: OptionPlan, part: ChoicePart, values: Values) -> Any:
    """For one variant, or for each of an array of them."""
    if option.otherwise:
        others = (is_right(other, part, values) for other in part.options if not other.otherwise)
        return np.logical_not(reduce(np.logical_or, others))
    if option.when:
        return reduce(np.logical_and, (holds(condition, values) for condition in option.when))
    return option.right

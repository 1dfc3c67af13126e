"""One variant of a draft, with everything that is derived from it."""

import logging
import math
from collections.abc import Iterator
from dataclasses import dataclass

from problems import NumericProblem, Part, Problem, ProblemError, UnitSystem, Variant
from problems.numeric.variant import NumericVariant
from problems.quantities import format_quantity
from problems.theory.symbolic import SymbolicProblem

logger = logging.getLogger(__name__)

# Drawing holds a web thread.
DRAWING_SECONDS = 10.0

Answers = tuple[tuple[Part, str], ...]


@dataclass(frozen=True)
class ShownMistake:
    id: str
    label: str
    message: str
    outcomes: list[Answers]
    """For each way of making it, the answers that it changes. Empty if it changes none in this variant."""


@dataclass(frozen=True)
class Shown:
    variant: Variant
    key: list[tuple[Part, str]]
    figure_svg: str
    solution_html: str
    mistakes: list[ShownMistake]


def preview_of(problem: Problem, seed: int, units: UnitSystem) -> Shown:
    """Raises ProblemError if no fair variant can be drawn and shown."""
    try:
        if isinstance(problem, NumericProblem):
            drawn = problem.draw(1, seed, units, time_limit=DRAWING_SECONDS)
            return _shown(problem.variant_at(drawn.draws, 0, units))
        return _shown(problem.variant(seed, units))
    except ProblemError:
        raise
    except Exception as error:
        # Whatever the text makes the engine do, the editor has to open so that it can be changed.
        logger.exception("%s could not be previewed", problem.id)
        raise ProblemError(
            "MechGrade failed to show this variant. The server’s log has the cause."
        ) from error


def _shown(variant: Variant) -> Shown:
    return Shown(
        variant=variant,
        key=[(part, variant.key_text(part.name)) for part in variant.parts],
        figure_svg=variant.figure_svg,
        solution_html=variant.solution_html,
        mistakes=list(_mistakes(variant)),
    )


def _mistakes(variant: Variant) -> Iterator[ShownMistake]:
    if isinstance(variant, NumericVariant):
        known, ways = variant.plan.mistakes, _wrong_numbers(variant)
    elif isinstance(variant.problem, SymbolicProblem):
        known, ways = variant.problem.plan.mistakes, _wrong_formulas(variant.problem, variant)
    else:
        return
    outcomes: dict[str, list[Answers]] = {}
    for name, answers in ways:
        found = outcomes.setdefault(name, [])
        if answers and answers not in found:
            found.append(answers)
    for name, found in outcomes.items():
        yield ShownMistake(name, known[name].label, known[name].message, found)


def _wrong_formulas(problem: SymbolicProblem, variant: Variant) -> Iterator[tuple[str, Answers]]:
    for asked, part in zip(problem.plan.asked, variant.parts, strict=True):
        for mistake, formula in asked.wrong:
            yield mistake, ((part, formula),)


def _wrong_numbers(variant: NumericVariant) -> Iterator[tuple[str, Answers]]:
    display = variant.display
    for route in variant.routes:
        values = route.follow(display.values)
        wrong = tuple(
            (part, format_quantity(value, display.kind(part.name), unit=display.unit(part.name)))
            for part in variant.parts
            if math.isfinite(value := float(values[part.name]))
            and not math.isclose(value, display.values[part.name])
        )
        yield route.mistake, wrong

"""One variant of a draft, with everything that is derived from it."""

import logging
import math
from collections.abc import Iterator
from dataclasses import dataclass

from problems import Part, Problem, ProblemError, UnitSystem, Variant
from problems.parts.plan import FormulaPart
from problems.quantities import format_quantity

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

    @property
    def has_typed_parts(self) -> bool:
        return not all(part.options for part, _ in self.key)


def preview_of(problem: Problem, seed: int, units: UnitSystem) -> Shown:
    """Raises ProblemError if no fair variant can be drawn and shown."""
    try:
        if problem.plan.inputs:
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
    known, ways = variant.plan.mistakes, (*_wrong_numbers(variant), *_wrong_formulas(variant))
    outcomes: dict[str, list[Answers]] = {}
    for name, answers in ways:
        found = outcomes.setdefault(name, [])
        if answers and answers not in found:
            found.append(answers)
    for name, found in outcomes.items():
        yield ShownMistake(name, known[name].label, known[name].message, found)


def _wrong_formulas(variant: Variant) -> Iterator[tuple[str, Answers]]:
    for asked, part in zip(variant.plan.asked, variant.parts, strict=True):
        for mistake, formula in asked.wrong if isinstance(asked, FormulaPart) else ():
            yield mistake, ((part, formula),)


def _wrong_numbers(variant: Variant) -> Iterator[tuple[str, Answers]]:
    display = variant.display
    for route in variant.routes:
        values = route.follow(display.values)
        wrong = tuple(
            (part, format_quantity(value, display.kind(part.name), unit=display.unit(part.name)))
            for part in variant.parts
            if part.name in variant.plan.numbers_by_name
            and math.isfinite(value := float(values[part.name]))
            and not math.isclose(value, display.values[part.name])
        )
        yield route.mistake, wrong

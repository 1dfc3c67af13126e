"""From a problem to its questions."""

import hashlib
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mechgrade.quizfiles.number_fields import Entry, number_fields
from mechgrade.quizfiles.questions import Choice, ChoiceField, Field, NotExportable, Question
from problems import Problem, ProblemError, UnitSystem, Variant, Verdict
from problems.parts.plan import AnyPart

State = Mapping[str, Any]

# With this many draws for each variant wanted, a problem that has just enough very seldom yields fewer.
_DRAWS_PER_VARIANT, _FEWEST_DRAWS = 15, 200
_SECONDS_PER_DRAW = 5
IS_A_FORMULA = "its answer is a formula, which the LMS cannot mark"


@dataclass(frozen=True)
class Request:
    """What is wanted of every problem."""

    count: int
    units: UnitSystem = "si"
    seed: int = 1
    tolerance: float | None = None


def markable_parts(problem: Problem) -> list[AnyPart]:
    return [part for part in problem.asked if part.type != "formula"]


def questions_of(
    problem: Problem, request: Request, entry: Entry, taken: Iterable[State] = ()
) -> Iterator[Question]:
    """As many different variants as are wanted and can be found, none with the numbers of a `taken` state."""
    if not (parts := markable_parts(problem)):
        raise NotExportable(IS_A_FORMULA)
    if any(part.period and part.swaps_with for part in problem.plan.numbers):
        raise NotExportable("it takes angles that repeat in either order, which the LMS cannot mark")
    seed = int.from_bytes(hashlib.sha256(f"quiz {problem.id} {request.seed}".encode()).digest())
    if problem.plan.given_names:
        variants = _different_numbers(problem, request, seed, taken)
    else:
        variants = _different_options(problem, request, seed)
    columns: list[Iterator[Field]] = [
        _choice_fields(variants, part.name)
        if part.option_count
        else number_fields(variants, part.name, request.tolerance, entry)
        for part in parts
    ]
    weights = _whole_numbers([part.weight for part in parts])
    for variant, *fields in zip(variants, *columns, strict=True):
        yield Question(
            variant.statement_html, variant.figure_svg, tuple(fields), variant.solution_html, weights
        )


def _whole_numbers(weights: Sequence[float]) -> tuple[int, ...]:
    ratios = [Fraction(weight / min(weights)).limit_denominator(1000) for weight in weights]
    scale = math.lcm(*(ratio.denominator for ratio in ratios))
    return tuple(int(ratio * scale) for ratio in ratios)


def _different_numbers(
    problem: Problem, request: Request, seed: int, taken: Iterable[State]
) -> list[Variant]:
    names = problem.plan.given_names

    def numbers(givens: Iterable[float]) -> tuple[str, ...]:
        return tuple(f"{value:.10g}" for value in givens)

    seen = {numbers(state["givens"].get(name, 0) for name in names) for state in taken}
    has_taken, found = bool(seen), list[Variant]()
    thorough = max(_FEWEST_DRAWS, _DRAWS_PER_VARIANT * (request.count + len(seen)))
    try:
        for size in (2 * request.count, thorough):
            draws = problem.draw(size, seed, request.units, time_limit=_SECONDS_PER_DRAW).draws
            for row, givens in enumerate(zip(*(draws.values[name].tolist() for name in names), strict=True)):
                if (drawn := numbers(givens)) not in seen:
                    seen.add(drawn)
                    found.append(problem.variant_at(draws, row, request.units))
                if len(found) == request.count:
                    return found
    except ProblemError as error:
        if not found:
            raise NotExportable(f"its numbers cannot be drawn. {error}".rstrip(".")) from None
    if has_taken and not found:
        raise NotExportable("students here already have every set of numbers that could be found")
    return found


def _different_options(problem: Problem, request: Request, seed: int) -> list[Variant]:
    """The same options in another order are used only when there are no other options to show."""
    draws = range(max(_FEWEST_DRAWS, _DRAWS_PER_VARIANT * request.count))
    variants = (problem.variant(seed + number, request.units) for number in draws)
    shown = {tuple(x.html for part in each.parts for x in part.options): each for each in variants}
    repeats: Counter[frozenset[str]] = Counter()

    def repeat_number(options: tuple[str, ...]) -> int:
        repeats[frozenset(options)] += 1
        return repeats[frozenset(options)]

    return [shown[options] for options in sorted(shown, key=repeat_number)[: request.count]]


def _choice_fields(variants: Sequence[Variant], name: str) -> Iterator[ChoiceField]:
    for variant in variants:
        part = variant.answer(name).part
        choices = (
            Choice(option.html, variant.mark({name: option.value})[name].verdict is Verdict.CORRECT)
            for option in part.options
        )
        stands_alone = len(variant.problem.asked) == 1 and not variant.plan.steps
        yield ChoiceField(tuple(choices), "" if stands_alone else part.label_html)

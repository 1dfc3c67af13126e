"""From a problem to its questions. This is the only file that looks at a problem's type."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from mechgrade.quizfiles.number_fields import Entry, number_fields
from mechgrade.quizfiles.questions import Choice, ChoiceField, Field, NotExportable, Question
from problems import NumericProblem, Problem, ProblemError, UnitSystem, Variant, Verdict

State = Mapping[str, Any]

# With this many draws for each variant wanted, a problem that has just enough very seldom yields fewer.
_DRAWS_PER_VARIANT, _FEWEST_DRAWS = 15, 200
_SECONDS_PER_DRAW = 5


@dataclass(frozen=True)
class Request:
    """What is wanted of every problem."""

    count: int
    units: UnitSystem = "si"
    seed: int = 1
    tolerance: float | None = None


def why_not(problem_type: str) -> str:
    """Why no problem of this type can be exported, or nothing."""
    return "its answer is a formula, which the LMS cannot mark" if problem_type == "symbolic" else ""


def questions_of(
    problem: Problem, request: Request, entry: Entry, taken: Iterable[State] = ()
) -> Iterator[Question]:
    """As many different variants as are wanted and can be found, none with the numbers of a `taken` state."""
    if reason := why_not(problem.type):
        raise NotExportable(reason)
    seed = int.from_bytes(hashlib.sha256(f"quiz {problem.id} {request.seed}".encode()).digest())
    variants: Sequence[Variant]
    columns: list[Iterator[Field]]
    if isinstance(problem, NumericProblem):
        variants = solved = _different_numbers(problem, request, seed, taken)
        columns = [number_fields(solved, name, request.tolerance, entry) for name in problem.part_names]
    else:
        variants = _different_options(problem, request, seed)
        columns = [map(_choice_field, variants)]
    for variant, *fields in zip(variants, *columns, strict=True):
        yield Question(variant.statement_html, variant.figure_svg, tuple(fields), variant.solution_html)


def _different_numbers(
    problem: NumericProblem, request: Request, seed: int, taken: Iterable[State]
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
    shown = {tuple(variant.state["options"]): variant for variant in variants}
    repeats: Counter[frozenset[str]] = Counter()

    def repeat_number(options: tuple[str, ...]) -> int:
        repeats[frozenset(options)] += 1
        return repeats[frozenset(options)]

    return [shown[options] for options in sorted(shown, key=repeat_number)[: request.count]]


def _choice_field(variant: Variant) -> ChoiceField:
    (part,) = variant.parts
    verdicts = (variant.mark({part.name: option.value})[part.name].verdict for option in part.options)
    return ChoiceField(
        tuple(
            Choice(option.html, verdict is Verdict.CORRECT)
            for option, verdict in zip(part.options, verdicts, strict=True)
        )
    )

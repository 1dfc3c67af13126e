"""Whether the steps reproduce the author's own worked examples."""

from collections.abc import Iterator

from problems.audit.report import Finding
from problems.audit.source import Source
from problems.errors import ProblemError
from problems.numeric.display import Display
from problems.parts.options import is_right, option_named
from problems.parts.plan import ChoicePart
from problems.problem import Problem
from problems.quantities import format_quantity, read_quantity, unit_factor

EXAMPLE_TOLERANCE = 1e-5


def example_findings(problem: Problem, source: Source) -> Iterator[Finding]:
    plan = problem.plan
    for number, example in enumerate(plan.examples, start=1):
        values = ", ".join(f"{name} = {text}" for name, text in example.givens.items())
        try:
            display = problem.with_givens(example.givens, None).display
        except ProblemError as error:
            line, fix = source.line("examples", number - 1, "givens"), "Correct the example's givens."
            yield Finding("examples", f"Example {number}: {error}", values=values, line=line, fix=fix)
            continue
        for name, text in example.answers.items():
            part = plan.parts_by_name.get(name)
            if isinstance(part, ChoicePart):
                found = _other_option(part, text, display)
            else:
                found = _other_value(name, text, display)
            if found:
                message = f"Example {number} says {name} = {text}, but the steps give {found}."
                step = next((n for n, each in enumerate(plan.steps, start=1) if name in each.finds), None)
                line = source.line("examples", number - 1, "answers", name)
                fix = f"Check your own answer, and then the steps that lead to {name}."
                yield Finding("examples", message, None, step, values, line, fix)


def _other_option(part: ChoicePart, stated: str, display: Display) -> str | None:
    right = [option for option in part.options if is_right(option, part, display.values)]
    return None if option_named(part, stated) in right else " or ".join(o.text for o in right) or "no option"


def _other_value(name: str, text: str, display: Display) -> str | None:
    """An example is held to the figures that it states, and to no more."""
    kind, found = display.kind(name), display.values[name]
    stated = read_quantity(text, kind, decimal_mark="point")
    size = abs(stated.number) * unit_factor(stated.unit, kind) if stated.number else 0.0
    if kind == "temperature":
        size = size or 1.0
    share = max(EXAMPLE_TOLERANCE, _half_a_last_figure(stated.number or 1) if kind != "count" else 0)
    gap, part = found - stated.value, display.plan.numbers_by_name.get(name)
    if part and part.period:
        gap -= round(gap / part.period) * part.period
    if abs(gap) <= share * size * (1 + share):
        return None
    return format_quantity(found, kind, unit=stated.unit or None, figures=7)


def _half_a_last_figure(number: float) -> float:
    """As a share of the number, which is taken to have at least three figures."""
    mantissa = f"{abs(number):.12e}".partition("e")[0].rstrip("0")
    return 0.5 * 10.0 ** -max(len(mantissa) - 2, 2) / float(mantissa)

"""The audit of a problem's givens, steps and numeric answers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from problems.audit.competing import competing_findings
from problems.audit.examples import example_findings
from problems.audit.labels import label_faults_at_extremes
from problems.audit.report import Finding, Histogram, Report, SystemReport
from problems.audit.source import Source
from problems.base import UnitSystem
from problems.errors import ProblemError
from problems.expressions import Call, Equation, Name, Node, Values, evaluate, parse_equation, readable
from problems.expressions.evaluate import Value
from problems.marks import Verdict
from problems.numeric.branching import taken
from problems.numeric.dimensions import DimensionError, check_balance
from problems.numeric.evaluation import holds, is_physical, work
from problems.numeric.fairness import FairDraws, differs, passes
from problems.parts.options import is_right
from problems.parts.plan import ChoicePart
from problems.problem import Problem
from problems.quantities import KINDS, format_quantity, from_si
from problems.tables.plan import RowCell, TableFormula

MAX_COPY_SHARE = 0.05
MAX_REJECTED_SHARE = 0.98
_RESIDUAL = 1e-7
_PAIRINGS = 20
_MARKED_AS_A_STUDENT = 20
_BINS = 24
_FEWER_UNFAIR = "Change the ranges, or the conditions under “require”, so that this happens less often."


def audit_numbers(problem: Problem, source: Source, variants: int, seed: int) -> Report:
    findings = [*_dimensions(problem, source), *example_findings(problem, source)]
    systems = []
    for units in problem.unit_systems:
        findings += _unreal_keys(problem, source, units, variants, seed)
        try:
            batch = _Batch(problem, source, units, problem.draw(variants, seed, units))
        except ProblemError as error:
            findings.append(
                Finding(
                    "fairness", str(error), units, line=source.line_of_cause(str(error)), fix=_FEWER_UNFAIR
                )
            )
        else:
            findings += batch.findings()
            systems.append(batch.report())
    return Report(problem.id, tuple(findings), tuple(systems))


def _dimensions(problem: Problem, source: Source) -> Iterator[Finding]:
    kinds = {name: quantity.kind for name, quantity in problem.plan.quantities.items()}
    for number, step in enumerate(problem.plan.steps, start=1):
        solved = [
            Equation(Name(formula.name), formula.tree)
            for formula in step.formulas
            if not formula.between and not isinstance(formula, TableFormula)
        ]
        try:
            written = [text for way in step.branches or (step,) for text in way.equations]
            for equation in (*map(parse_equation, written), *solved):
                check_balance(equation, kinds)
        except DimensionError as error:
            line, fix = source.line("steps", number - 1), "Check the powers and the kinds."
            yield Finding("dimensions", str(error), step=number, line=line, fix=fix)


def _unreal_keys(
    problem: Problem, source: Source, units: UnitSystem, count: int, seed: int
) -> Iterator[Finding]:
    """Such draws never reach a student, but they show a range or an equation that is not what was meant."""
    plan = problem.plan
    raw = problem.sample(count, seed, units)
    values, known = work(plan.formulas, raw.values), set(raw.values)
    allowed = np.ones(count, dtype=bool)
    for formula in plan.formulas:
        if isinstance(formula, TableFormula):
            allowed &= np.isfinite(values[formula.name])
        for condition in (c for c in plan.conditions if c.inputs <= known):
            allowed &= holds(condition, values)
        if np.any(unreal := allowed & ~np.isfinite(values[formula.name])):
            message = f"{formula.name} is not finite and real in {np.mean(unreal):.1%} of draws."
            fix = "Narrow the ranges, or rule those draws out under “require”."
            givens = _givens_text(problem, units, raw.values, int(np.argmax(unreal)))
            step = _step_of(problem, formula.name)
            yield Finding("finite keys", message, units, step, givens, source.line_of_step(step), fix)
            return
        known.add(formula.name)
        allowed &= is_physical(values[formula.name], plan.quantities[formula.name])


@dataclass(frozen=True)
class _Batch:
    problem: Problem
    source: Source
    units: UnitSystem
    fair: FairDraws

    @property
    def values(self) -> Values:
        return self.fair.draws.values

    @cached_property
    def rejections(self) -> dict[str, float]:
        return {reason: count / self.fair.tried for reason, count in self.fair.rejected.most_common()}

    @cached_property
    def copy_share(self) -> float:
        # The variants are independent, so each shift pairs every student with a random other.
        keys = {name: self.values[name] for name in self.problem.plan.numbers_by_name}
        shifts = range(1, min(_PAIRINGS, self.fair.draws.size - 1) + 1)
        choices = [part for part in self.problem.asked if isinstance(part, ChoicePart) and part.conditions]
        verdicts = [
            np.broadcast_to(is_right(option, part, self.values), self.fair.draws.size)
            for part in choices
            for option in part.options
        ]
        copied = [
            passes(self.problem.plan, {n: np.roll(key, s) for n, key in keys.items()}, keys)
            & np.all([np.roll(each, s) == each for each in verdicts], axis=0)
            for s in shifts
        ]
        return float(np.mean(copied)) if copied else 0.0

    def report(self) -> SystemReport:
        plan = self.problem.plan
        routes = self.problem.routes[self.units]
        effective = {r.mistake for r in routes if np.any(differs(plan, r.follow(self.values), self.values))}
        return SystemReport(
            units=self.units,
            variants=self.fair.draws.size,
            rejected_share=sum(self.rejections.values()),
            copy_share=self.copy_share,
            rejections=self.rejections,
            mistakes=tuple(sorted(effective)),
            histograms=tuple(self._histogram(part.name) for part in plan.numbers),
        )

    def findings(self) -> Iterator[Finding]:
        yield from self._residuals()
        yield from competing_findings(self.problem.plan, self.source, self.units, self.values)
        yield from self._marked_as_a_student()
        yield from self._labels()
        # No ranges can make a few options hard to copy. One that is nearly always right is found above.
        if self.problem.plan.numbers and self.copy_share > MAX_COPY_SHARE:
            message = (
                f"{self.copy_share:.1%} of pairs of students could pass by copying; "
                f"the limit is {MAX_COPY_SHARE:.0%}."
            )
            fix = "Widen the ranges or make their steps finer."
            yield Finding("copying", message, self.units, line=self.source.line("givens"), fix=fix)
        if (rejected := sum(self.rejections.values())) > MAX_REJECTED_SHARE:
            message = f"{rejected:.1%} of draws are unfair, most because {next(iter(self.rejections))}."
            line = self.source.line_of_cause(message)
            yield Finding("fairness", message, self.units, line=line, fix=_FEWER_UNFAIR)

    def _finding(self, check: str, message: str, fix: str, step: int | None, row: Any) -> Finding:
        givens = _givens_text(self.problem, self.units, self.values, int(row))
        return Finding(check, message, self.units, step, givens, self.source.line_of_step(step), fix)

    def _labels(self) -> Iterator[Finding]:
        for fault, row in islice(label_faults_at_extremes(self.problem, self.fair, self.units), 1):
            fix = "Move some labels to the figure's “notes”, or narrow the ranges. Marks are not affected."
            finding = self._finding("labels", f"In the figure, {fault}.", fix, None, row)
            yield replace(finding, line=self.source.line("figure"))

    def _residuals(self) -> Iterator[Finding]:
        for number, step in enumerate(self.problem.plan.steps, start=1):
            branch = taken([each.when for each in step.branches], self.values) if step.branches else 0
            for index, way in enumerate(step.branches or (step,)):
                for equation in map(parse_equation, way.equations):
                    balance = Call("-", (equation.left, equation.right))
                    is_met = abs(evaluate(balance, self.values)) <= _RESIDUAL * _size(balance, self.values)
                    if np.any(off := ~np.asarray(is_met) & (branch == index)):
                        written = f"{readable(equation.left)} = {readable(equation.right)}"
                        message = f"The solution does not satisfy {written}."
                        fix = "Choose the root with “between: [low, high]”, or split the step."
                        yield self._finding("equations", message, fix, number, np.argmax(off))

    def _marked_as_a_student(self) -> Iterator[Finding]:
        """The arrays say that these variants are fair; the marker, given typed text, has to agree."""
        plan = self.problem.plan
        copied = {formula.name for formula in plan.formulas if isinstance(formula, RowCell)}
        for row in range(min(_MARKED_AS_A_STUDENT, self.fair.draws.size)):
            variant = self.problem.variant_at(self.fair.draws, row, self.units)
            display = variant.display
            typed = {
                n: format_quantity(
                    key,
                    display.kind(n),
                    unit=display.unit(n),
                    figures=12 if display.kind(n) == "count" or n in copied else 3,
                )
                for n, key in variant.answers.items()
                if n in plan.numbers_by_name
            }
            for name, mark in variant.mark(typed).items():
                if mark.verdict is not Verdict.CORRECT:
                    message = f"The key to three figures, {name} = {typed[name]}, is marked {mark.verdict}."
                    fix = f"Widen the tolerance of {name}."
                    yield self._finding("fairness", message, fix, _step_of(self.problem, name), row)
                    return
        for route in self.problem.routes[self.units]:
            attempt = route.follow(self.values)
            unnoticed = passes(plan, attempt, self.values) & differs(plan, attempt, self.values)
            if np.any(unnoticed) and not plan.mistakes[route.mistake].rounding:
                message = f"The mistake “{route.mistake}” earns full marks."
                fix = "Choose ranges in which it matters, or list it under its step's “ignore”."
                yield self._finding("fairness", message, fix, None, np.argmax(unnoticed))

    def _histogram(self, name: str) -> Histogram:
        quantity, keys = self.problem.plan.quantities[name], self.values[name]
        typical = float(np.median(abs(keys)))
        unit = quantity.unit.get(self.units) or KINDS[quantity.kind].display_unit(typical, self.units)
        # Rounded, because NumPy cannot cut a range of mere floating-point noise into bins.
        shown = from_si(keys, unit, quantity.kind).astype(np.float32).astype(float)
        counts, edges = np.histogram(shown, bins=min(_BINS, len(np.unique(shown))))
        return Histogram(name, unit, tuple(edges.tolist()), tuple(counts.tolist()))


def _size(node: Node, values: Values) -> Value:
    """The size of the terms in a sum, against which what is left of them is judged."""
    if isinstance(node, Call) and node.op in ("+", "-", "neg"):
        return sum(_size(arg, values) for arg in node.args)
    return abs(evaluate(node, values))


def _step_of(problem: Problem, name: str) -> int | None:
    return next((n for n, step in enumerate(problem.plan.steps, start=1) if name in step.finds), None)


def _givens_text(problem: Problem, units: UnitSystem, values: Values, row: int) -> str:
    def shown(name: str, unit: str) -> str:
        return format_quantity(values[name][row], problem.plan.quantities[name].kind, unit=unit, figures=10)

    givens = [(name, item) for name, item in problem.plan.inputs if item.role == "given"]
    return ", ".join(f"{name} = {shown(name, item.choices[0][units].unit)}" for name, item in givens)

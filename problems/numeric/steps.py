"""Compiling one step: its equations, the physical root, and how it goes with each mistake."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np

from problems.errors import Misstated
from problems.expressions import (
    Call,
    Equation,
    Name,
    Node,
    Values,
    evaluate,
    names_in,
    parse,
    readable,
    to_text,
)
from problems.laws import Mistake
from problems.numeric.binding import BoundStep
from problems.numeric.branching import joined, taken
from problems.numeric.evaluation import holds, is_physical, work
from problems.numeric.rearrange import Assignments, solutions
from problems.numeric.scope import Scope
from problems.numeric.step_plan import Condition, Formula, Slip, Step
from problems.numeric.uses import Form, misread

_BRACKET_PROBES = 33
_LONGEST_QUOTE = 160


@dataclass(frozen=True)
class StepSolver:
    scope: Scope
    conditions: Sequence[Condition]
    catalogue: Mapping[str, Mistake]

    def solve(self, step: BoundStep, samples: Values) -> Step:
        """`samples` holds draws of everything known before the step; they tell which root is physical."""
        if step.branches:
            return self._solve_branches(step, samples)
        if step.bracket:
            formulas: tuple[Formula, ...] = (_numerical(step.spec.find[0], step.equations[0], *step.bracket),)
            self._check_bracket(step, formulas[0], samples)
        else:
            formulas = self._physical_root(step, samples)
        used = [use.law for use in step.uses if use.law]
        return Step(
            title=step.spec.title or "; ".join(dict.fromkeys(law.title for law in used)),
            why=step.spec.why or " ".join(dict.fromkeys(law.why for law in used)),
            laws=tuple(use.spec.law for use in step.uses if use.spec.law),
            equations=tuple(map(_equation_text, step.equations)),
            uncancelled=tuple(_equation_text(use.uncancelled) for use in step.uses if use.uncancelled),
            formulas=formulas,
            slips=tuple(_without_repeats(self._slips(step, formulas), samples)),
        )

    def _solve_branches(self, step: BoundStep, samples: Values) -> Step:
        tests = [test for test, _ in step.branches]
        size = max(map(np.size, samples.values()))
        chosen = np.broadcast_to(taken(tests, samples), size)
        tested = {name for test in tests for group in test for each in group for name in each.inputs}
        sound = (is_physical(samples[name], self.scope.quantities[name]) for name in tested)
        if np.any(reduce(np.logical_and, sound, (chosen < 0) & self._required(samples))):
            advice = "Make the last one “when: otherwise”, or rule those draws out under “require”."
            raise Misstated((*step.path, "branches"), "For some draws, none of these branches holds.", advice)
        ways = []
        for index, (_, branch) in enumerate(step.branches):
            # Its own draws tell which root is physical. One that the ranges never reach borrows the rest.
            rows = chosen == index if index in chosen else slice(None)
            ways.append(self.solve(branch, {n: np.broadcast_to(v, size)[rows] for n, v in samples.items()}))
        return joined(step.spec.title or "", step.spec.why or "", tests, ways)

    def _signed(self, step: BoundStep) -> list[str]:
        return [name for name in step.spec.find if self.scope.quantities[name].signed]

    def _physical_root(self, step: BoundStep, samples: Values) -> tuple[Formula, ...]:
        unknowns = ", ".join(step.spec.find)
        candidates = [
            _formulas(found) for found in solutions(step.equations, step.spec.find, self._signed(step))
        ]
        if not candidates:
            advice = "Check the equations, or solve for one unknown numerically with “between: [low, high]”."
            raise Misstated(step.path, f"This cannot be rearranged for {unknowns}.", advice)
        worked = [work(formulas, samples) for formulas in candidates]
        physical = [i for i, values in enumerate(worked) if np.any(self._sensible(step, values))]
        if len(physical) > 1:
            # Even where zero is allowed, it is not the root that anyone is after.
            physical = [i for i in physical if all(np.any(worked[i][n]) for n in step.spec.find)] or physical
            physical = [
                i for i in physical if np.any(self._sensible(step, worked[i]) & self._required(worked[i]))
            ]
        if not physical:
            raise Misstated(
                step.path, f"No draw gives {unknowns} a real, positive value.", _no_root_advice(step, worked)
            )
        if len(physical) > 1:
            roots = " and ".join(readable(candidates[index][0].tree) for index in physical[:2])
            advice = "Choose one with a condition under “require”, or with “between: [low, high]”."
            shown = f": {roots}" if len(roots) < _LONGEST_QUOTE else ""
            raise Misstated(step.path, f"{unknowns} has {len(physical)} physical roots{shown}.", advice)
        return candidates[physical[0]]

    def _sensible(self, step: BoundStep, values: Values) -> Any:
        verdict = np.True_
        for name in step.spec.find:
            verdict = verdict & is_physical(values[name], self.scope.quantities[name])
        return verdict

    def _required(self, values: Values) -> Any:
        verdict = np.True_
        for condition in self.conditions:
            if condition.inputs <= values.keys():
                verdict = verdict & holds(condition, values)
        return verdict

    def _check_bracket(self, step: BoundStep, formula: Formula, samples: Values) -> None:
        assert step.bracket is not None
        path, (low, high) = (*step.path, "between"), (evaluate(end, samples) for end in step.bracket)
        probes = [low + (high - low) * share for share in np.linspace(0, 1, _BRACKET_PROBES)]
        signs = [np.sign(evaluate(formula.tree, {**samples, formula.name: probe})) for probe in probes]
        crossings = sum(before * after < 0 for before, after in pairwise(signs))
        if np.any((crossings > 1) & self._required(samples)):
            raise Misstated(path, f"{formula.name} has several roots in this bracket.", "Narrow it.")
        if not np.any(self._sensible(step, work([formula], samples))):
            raise Misstated(
                path, f"No draw has a root for {formula.name} in this bracket.", "Widen or move it."
            )

    def _slips(self, step: BoundStep, right: tuple[Formula, ...]) -> list[Slip]:
        slips = []
        for mistake in dict.fromkeys(mistake for by_mistake in step.forms for mistake in by_mistake):
            for index, forms in enumerate(_ways(step, mistake)):
                slip = self._slip(step, right, mistake, index, forms)
                if slip is None and any(mistake in use.spec.mistakes for use in step.uses):
                    message = f"With the mistake “{mistake}”, this step cannot be solved."
                    raise Misstated(
                        (*step.path, "mistakes", mistake), message, "Keep the unknown in its equation."
                    )
                if slip and slip.formulas != right:
                    slips.append(slip)
        return slips

    def _slip(
        self, step: BoundStep, right: tuple[Formula, ...], mistake: str, index: int, forms: list[Form]
    ) -> Slip | None:
        misread_nodes = [node for form in forms for node in form.misread]
        name = right[0].name
        if len(right) == 1 and Name(name) in misread_nodes:
            # A slip in the unknown itself is a slip in reporting it: the radius given as the diameter.
            wrong = Formula(name=name, expression=to_text(misread(Name(name), self.catalogue[mistake])))
            return Slip(mistake=mistake, form=index, formulas=(*right, wrong), misreports=(name,))
        equations = [equation for form in forms for equation in form.equations]
        formulas = self._mistaken_formulas(step, right, equations)
        misreads = tuple(sorted({name for node in misread_nodes for name in names_in(node)}))
        return Slip(mistake=mistake, form=index, formulas=formulas, misreads=misreads) if formulas else None

    def _mistaken_formulas(
        self, step: BoundStep, right: tuple[Formula, ...], equations: list[Equation]
    ) -> tuple[Formula, ...]:
        if len(equations) != len(right):
            return ()
        if found := solutions(equations, step.spec.find, self._signed(step), search=False):
            return _formulas(found[0])
        name = right[0].name
        if len(right) > 1 or name not in equations[0].names:
            return ()
        # With no quick closed form, look for the mistaken root near the true one.
        near = (parse(f"({right[0].expression})*{factor}") for factor in (0.45, 2.2))
        return (_numerical(name, equations[0], *(step.bracket or near)),)


def _no_root_advice(step: BoundStep, worked: Sequence[Values]) -> str:
    if any(all(np.any(np.isfinite(values[name])) for name in step.spec.find) for values in worked):
        if not any(np.any(values[name] <= 0) for values in worked for name in step.spec.find):
            return "Check the ranges against “require”."
        return "It comes out negative or zero. If that is meant, add “signed: true”; if not, check the signs."
    return "It has no real value. Look for a root of a negative number, or a search that finds no zero."


def _ways(step: BoundStep, mistake: str) -> Iterator[list[Form]]:
    """A form for each use: the mistake made in all of them, and then a value misread in one law only."""
    uses = [(use, forms.get(mistake, [])) for use, forms in zip(step.uses, step.forms, strict=True)]
    for index in range(max(len(forms) for _, forms in uses)):
        yield [
            (forms[index] if index < len(forms) else forms[0]) if forms else Form(use.equations)
            for use, forms in uses
        ]
    laws = dict.fromkeys(use.spec.law for use, forms in uses if use.law and forms and forms[0].misread)
    for law in laws if len(laws) > 1 else ():
        yield [forms[0] if forms and use.spec.law == law else Form(use.equations) for use, forms in uses]


def _without_repeats(slips: list[Slip], samples: Values) -> Iterator[Slip]:
    """Forms of a mistake that come to the same values share their formulas, and so make only one route."""
    seen: list[tuple[Slip, Values]] = []
    for slip in slips:
        values = work(slip.formulas, samples)
        for other, theirs in seen:
            if other.mistake == slip.mistake and all(
                np.allclose(values[formula.name], theirs[formula.name], rtol=1e-12, atol=0, equal_nan=True)
                for formula in slip.formulas
            ):
                yield slip.model_copy(update={"formulas": other.formulas})
                break
        else:
            seen.append((slip, values))
            yield slip


def _equation_text(equation: Equation) -> str:
    return f"{to_text(equation.left)} = {to_text(equation.right)}"


def _formulas(assignments: Assignments) -> tuple[Formula, ...]:
    return tuple(Formula(name=name, expression=to_text(tree)) for name, tree in assignments)


def _numerical(name: str, equation: Equation, low: Node, high: Node) -> Formula:
    residual = Call("-", (equation.left, equation.right))
    return Formula(name=name, expression=to_text(residual), between=(to_text(low), to_text(high)))

"""Types mistaken and random answers into the grader, and counts what it makes of them."""

import math
import random
import re
from collections import Counter
from dataclasses import dataclass, field

import pytest

import problems
from problems.checking import GENERAL_MISTAKES

from . import SOLUTIONS
from .student import Student

INCH, POUND, DEGREE = 0.0254, 4.4482216152605, math.pi / 180
TYPED_UNITS = {
    "length": (("mm", 1e-3), ("in", INCH)),
    "section_modulus": (("mm^3", 1e-9), ("in^3", INCH**3)),
    "second_moment": (("mm^4", 1e-12), ("in^4", INCH**4)),
    "force": (("N", 1), ("lbf", POUND)),
    "stress": (("MPa", 1e6), ("psi", POUND / INCH**2)),
    "torque": (("N*m", 1), ("lbf*in", POUND * INCH)),
    "moment": (("N*m", 1), ("lbf*in", POUND * INCH)),
    "energy": (("J", 1), ("in*lbf", POUND * INCH)),
    "power": (("kW", 1e3), ("hp", 6600 * POUND * INCH)),
    "stiffness": (("N/mm", 1e3), ("lbf/in", POUND / INCH)),
    "shear_flow": (("N/mm", 1e3), ("lbf/in", POUND / INCH)),
    "rigidity": (("N*m^2", 1), ("lbf*in^2", POUND * INCH**2)),
    "angle": (("deg", DEGREE),) * 2,
    "speed": (("rpm", math.pi / 30),) * 2,
    "frequency": (("Hz", 1),) * 2,
    "percent": (("%", 0.01),) * 2,
    "ratio": (("", 1),) * 2,
    "count": (("", 1),) * 2,
    "turns": (("", 1),) * 2,
}
FIGURES = (3, 4)
ROUNDING_SLIPS = {"angle-rounded-early"}


def close_to(answers, rel):
    """To compare with a problem's answers. The letter of a choice has to be the same."""
    return {
        name: value if isinstance(value, str) else pytest.approx(value, rel=rel, abs=0)
        for name, value in answers.items()
    }


def typed(value, kind, units, figures):
    if kind == "choice":
        return value
    unit, size = TYPED_UNITS[kind][units == "us"]
    return f"{value / size:.{figures}g} {unit}".strip()


def variants(problem, count, seed):
    for units in problems.UNIT_SYSTEMS:
        draws = problem.draw(count, seed, units).draws
        for row in range(count):
            yield problem.variant_at(draws, row, units)


def mistaken_solutions(variant):
    """Each slip that leads to new answers, with those answers."""
    solve, givens = SOLUTIONS[variant.problem.id], variant.givens
    names = re.findall(r"(\w+) = \S+ (?:lbf·|kip·)?ft\b", variant.statement)
    in_feet = {givens[name] for name in names}
    careful = Student(None, variant.units, in_feet)
    right = solve(careful, **givens)
    seen = {}
    for slip in careful.chances:
        try:
            answers = solve(Student(slip, variant.units, in_feet), **givens)
        except (ValueError, ZeroDivisionError):
            continue  # The student meets an impossibility, and has nothing to type.
        if any(isinstance(value, complex) for value in answers.values()):
            continue
        earlier = seen.setdefault(slip.mistake, [right])
        if all(changed_parts(answers, other) for other in earlier):
            earlier.append(answers)
            yield slip, answers, changed_parts(answers, right)


def changed_parts(answers, others):
    """The numbers that differ. A choice is the letter of an option, and no mistake is named from it."""
    numbers = [name for name in answers if not isinstance(answers[name], str)]
    return [name for name in numbers if not math.isclose(answers[name], others[name], rel_tol=1e-9)]


@dataclass
class Diagnoses:
    wrong: Counter = field(default_factory=Counter)
    """Wrong answers, by problem and slip; likewise those rightly named, and those rightly named first."""
    named: Counter = field(default_factory=Counter)
    first: Counter = field(default_factory=Counter)
    solutions: int = 0
    full_marks: list = field(default_factory=list)

    def add(self, variant, slip, answers, changed):
        self.solutions += 1
        case = variant.problem.id, slip
        for figures in FIGURES:
            entries = {p.name: typed(answers[p.name], p.kind, variant.units, figures) for p in variant.parts}
            together = variant.mark(entries)
            alone = [variant.mark({name: entries[name]})[name] for name in changed if len(entries) > 1]
            for mark in [*(together[name] for name in changed), *alone]:
                if mark.verdict != problems.Verdict.CORRECT:
                    self.wrong[case] += 1
                    self.named[case] += slip.mistake in mark.mistakes
                    self.first[case] += slip.mistake == mark.mistake
            passed = all(mark.verdict == problems.Verdict.CORRECT for mark in together.values())
            if passed and slip.mistake not in ROUNDING_SLIPS:
                self.full_marks.append((*case, variant.givens, entries))


def diagnose_mistakes(problem_ids, count, seed=1):
    bank, found = problems.builtin_bank(), Diagnoses()
    for problem_id in problem_ids:
        for variant in variants(bank[problem_id], count, seed):
            for mistaken in mistaken_solutions(variant):
                found.add(variant, *mistaken)
    return found


def diagnose_guesses(problem_id, count, guesses, seed=1, whole_counts=False):
    """How many random wrong answers were typed, and how many were put down to a mistake in the physics."""
    chance = random.Random(f"{problem_id} {seed}")
    wrong = diagnosed = 0
    for variant in variants(problems.builtin_bank()[problem_id], count, seed):
        numbers = [part for part in variant.parts if part.kind != "choice"]
        parts = [part for part in numbers if part.kind == "count" or not whole_counts]
        for i in range(guesses if parts else 0):
            part = chance.choice(parts)
            value = variant.answers[part.name] * 10 ** chance.uniform(-1, 1)
            if whole_counts:
                value = max(1, round(value))
            text = typed(value, part.kind, variant.units, FIGURES[i % 2])
            mark = variant.mark({part.name: text})[part.name]
            if mark.verdict != problems.Verdict.CORRECT:
                wrong += 1
                diagnosed += any(mistake not in GENERAL_MISTAKES for mistake in mark.mistakes)
    return wrong, diagnosed

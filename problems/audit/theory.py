"""The audit of symbolic and choice questions. Copying is no finding: theory is the same for everyone."""

import random
from collections import Counter
from collections.abc import Iterator

import numpy as np

from problems.audit.report import Finding, Report, SystemReport
from problems.base import UNIT_SYSTEMS, Problem
from problems.expressions import Equation, Name, parse
from problems.marks import Verdict
from problems.numeric.dimensions import DimensionError, check_balance
from problems.theory.choice import PART, ChoiceProblem
from problems.theory.comparing import values_at
from problems.theory.plan import Asked
from problems.theory.symbolic import SymbolicProblem
from problems.typeset import render_prose

MIN_OPTIONS_SHOWN = 3
CONSPICUOUS_LENGTH = 1.3
MAX_CONSPICUOUS_SHARE = 0.5
_MARKED_AS_A_STUDENT = 20


def audit_symbolic(problem: SymbolicProblem) -> Report:
    findings = tuple(finding for asked in problem.plan.asked for finding in _formula_findings(problem, asked))
    return _report(problem, findings, 1, 1.0, tuple(sorted(problem.plan.mistakes)))


def audit_choice(problem: ChoiceProblem, variants: int, seed: int) -> Report:
    chance = random.Random(seed)
    lengths = {o.text: len(render_prose(o.text, inline=True).plain) for o in problem.plan.options}
    places: Counter[int] = Counter()
    stands_out: Counter[str] = Counter()
    for _ in range(variants):
        drawn = problem.draw(chance)
        place = next(index for index, option in enumerate(drawn) if option.right)
        key, others = lengths[drawn[place].text], [lengths[o.text] for o in drawn if not o.right]
        places[place] += 1
        stands_out["longer"] += key > CONSPICUOUS_LENGTH * max(others)
        stands_out["shorter"] += key * CONSPICUOUS_LENGTH < min(others)
    findings = list(_marked_as_a_student(problem, seed))
    if problem.plan.show < MIN_OPTIONS_SHOWN:
        message = f"A guess passes half the time. Show at least {MIN_OPTIONS_SHOWN} options."
        findings.append(Finding("options", message))
    for way, count in stands_out.items():
        if count > MAX_CONSPICUOUS_SHARE * variants:
            message = (
                f"The right option is much {way} than all the others in {count / variants:.0%} of variants."
            )
            findings.append(Finding("options", f"{message} Even out their lengths."))
    copy_share = sum((count / variants) ** 2 for count in places.values())
    return _report(problem, tuple(findings), variants, copy_share)


def _report(
    problem: Problem,
    findings: tuple[Finding, ...],
    variants: int,
    copy_share: float,
    mistakes: tuple[str, ...] = (),
) -> Report:
    systems = (
        SystemReport(units, variants, copy_share=copy_share, mistakes=mistakes) for units in UNIT_SYSTEMS
    )
    return Report(problem.id, findings, tuple(systems))


def _formula_findings(problem: SymbolicProblem, asked: Asked) -> Iterator[Finding]:
    name, key, variant = asked.name, parse(asked.key), problem.variant(0)
    kinds = {symbol.name: symbol.kind for symbol in problem.plan.symbols}
    try:
        check_balance(Equation(Name(name), key), {**kinds, name: asked.kind})
    except DimensionError as error:
        yield Finding("dimensions", str(error))
    if not np.all(np.isfinite(values_at(key, problem.points))):
        yield Finding("finite keys", f"{name} is not finite and real throughout the ranges.")
    if (verdict := variant.mark({name: variant.key_text(name)})[name].verdict) is not Verdict.CORRECT:
        yield Finding("marking", f"The key, {name} = {asked.key}, is marked {verdict}.")
    for mistake, form in asked.wrong:
        mark = variant.mark({name: form})[name]
        if mistake not in mark.mistakes:
            outcome = "not recognised" if mark.verdict is Verdict.INCORRECT else f"marked {mark.verdict}"
            yield Finding("marking", f"The mistake “{mistake}”, {name} = {form}, is {outcome}.")


def _marked_as_a_student(problem: ChoiceProblem, seed: int) -> Iterator[Finding]:
    for variant in map(problem.variant, range(seed, seed + _MARKED_AS_A_STUDENT)):
        letters = [option.value for option in variant.parts[0].options]
        passing = [
            letter for letter in letters if variant.mark({PART: letter})[PART].verdict is Verdict.CORRECT
        ]
        if passing != [variant.key_text(PART)]:
            yield Finding(
                "marking", f"{len(passing)} options are marked correct, where the key alone should be."
            )
            return

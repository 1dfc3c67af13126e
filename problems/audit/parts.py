"""The audit of formulas, and of choices whose right option is fixed."""

import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from problems.audit.report import Finding
from problems.audit.source import Source
from problems.expressions import Equation, Name, parse
from problems.marks import Verdict
from problems.numeric.dimensions import DimensionError, check_balance
from problems.parts.options import draw_options
from problems.parts.plan import ChoicePart, FormulaPart
from problems.problem import Problem
from problems.theory.comparing import values_at
from problems.typeset import render_prose

MIN_OPTIONS_SHOWN = 3
CONSPICUOUS_LENGTH = 1.3
MAX_CONSPICUOUS_SHARE = 0.5
_MARKED_AS_A_STUDENT = 20


def audit_parts(
    problem: Problem, source: Source, variants: int, seed: int
) -> tuple[tuple[Finding, ...], float]:
    """With the share of pairs of students who have the same answers to these parts."""
    findings, copy_share = list[Finding](), 1.0
    for part in problem.asked:
        found: list[Finding] = []
        if isinstance(part, FormulaPart):
            found += _formula_findings(problem, part)
        elif isinstance(part, ChoicePart):
            found += _marked_as_a_student(problem, part.name, seed)
            if part.show:
                conspicuous, same_place = _drawn_options(part, variants, seed)
                found, copy_share = found + conspicuous, copy_share * same_place
        findings += (replace(each, line=source.line_of_part(part.name)) for each in found)
    return tuple(findings), copy_share


def _drawn_options(part: ChoicePart, variants: int, seed: int) -> tuple[list[Finding], float]:
    chance = random.Random(seed)
    lengths = {o.text: len(render_prose(o.text, inline=True).plain) for o in part.options}
    places: Counter[int] = Counter()
    stands_out: Counter[str] = Counter()
    for _ in range(variants):
        drawn = draw_options(part, chance)
        place = next(index for index, option in enumerate(drawn) if option.right)
        key, others = lengths[drawn[place].text], [lengths[o.text] for o in drawn if not o.right]
        places[place] += 1
        stands_out["longer"] += key > CONSPICUOUS_LENGTH * max(others)
        stands_out["shorter"] += key * CONSPICUOUS_LENGTH < min(others)
    findings = []
    if part.option_count < MIN_OPTIONS_SHOWN:
        fix = f"Show at least {MIN_OPTIONS_SHOWN} options."
        findings.append(Finding("options", "A guess passes half the time.", fix=fix))
    for way, count in stands_out.items():
        if count > MAX_CONSPICUOUS_SHARE * variants:
            message = (
                f"The right option is much {way} than all the others in {count / variants:.0%} of variants."
            )
            findings.append(Finding("options", message, fix="Even out their lengths."))
    return findings, sum((count / variants) ** 2 for count in places.values())


def _formula_findings(problem: Problem, asked: FormulaPart) -> Iterator[Finding]:
    name, key, variant = asked.name, parse(asked.key), problem.variant(0)
    kinds = {symbol.name: symbol.kind for symbol in problem.plan.symbols}
    try:
        check_balance(Equation(Name(name), key), {**kinds, name: asked.kind})
    except DimensionError as error:
        yield Finding("dimensions", str(error), fix="Check the key's powers, and the kinds.")
    if not np.all(np.isfinite(values_at(key, problem.plan.points))):
        yield Finding(
            "finite keys",
            f"{name} is not finite and real throughout the ranges.",
            fix="Narrow the ranges of its symbols.",
        )
    if (verdict := variant.mark({name: variant.key_text(name)})[name].verdict) is not Verdict.CORRECT:
        yield Finding(
            "marking",
            f"The key, {name} = {asked.key}, is marked {verdict}.",
            fix="Write the key more simply.",
        )
    for mistake, form in asked.wrong:
        mark = variant.mark({name: form})[name]
        if mistake not in mark.mistakes:
            outcome = "not recognised" if mark.verdict is Verdict.INCORRECT else f"marked {mark.verdict}"
            yield Finding(
                "marking",
                f"The mistake “{mistake}”, {name} = {form}, is {outcome}.",
                fix="Make it differ from the key and the other wrong formulas, or remove it.",
            )


def _marked_as_a_student(problem: Problem, name: str, seed: int) -> Iterator[Finding]:
    for variant in map(problem.variant, range(seed, seed + _MARKED_AS_A_STUDENT)):
        letters = [option.value for option in variant.answer(name).part.options]
        passing = [
            letter for letter in letters if variant.mark({name: letter})[name].verdict is Verdict.CORRECT
        ]
        if passing != [variant.key_text(name)]:
            yield Finding(
                "marking",
                f"{len(passing)} options are marked correct, where the key alone should be.",
                fix="Make exactly one option right.",
            )
            return

"""Damaged copies of the bank's files either compile and work, or are refused with faults.

Set FUZZ_ROUNDS for a longer run.
"""

import os
import random
import re

import pytest

import problems
from problems.audit import audit
from problems.files.compiling import compile_here

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
TOKEN = re.compile(r"[A-Za-z_][\w.-]*|[0-9.]+|[^\w\s]")
ODD_TOKENS = [
    "",
    "0",
    "-1",
    "1e308",
    "1e-300",
    "9^9^9",
    "[]",
    "{}",
    "null",
    "true",
    "pi",
    "x",
    "*a",
    "$",
    "é",
    '"',
]


def damaged(source, rng):
    lines = source.splitlines()
    for _ in range(rng.choice((1, 1, 2))):
        row = rng.randrange(len(lines))
        tokens = list(TOKEN.finditer(lines[row]))
        if not tokens or rng.random() < 0.15:
            lines[row] = rng.choice(("", rng.choice(lines)))
            continue
        start, end = rng.choice(tokens).span()
        replacement = rng.choice(ODD_TOKENS if rng.random() < 0.5 else TOKEN.findall(source))
        lines[row] = lines[row][:start] + replacement + lines[row][end:]
    return "\n".join(lines)


def use_fully(problem):
    audit(problem, variants=50)
    for units in problems.UNIT_SYSTEMS:
        variant = problem.variant(1, units)
        assert all((variant.statement_html, variant.solution_html, variant.parts))
        assert "nan" not in re.findall(r"[a-z]+", variant.figure_svg + "".join(variant.hints_html))
        marks = variant.mark({name: variant.key_text(name) for name in problem.part_names})
        assert {mark.verdict for mark in marks.values()} == {"correct"}


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.slow
def test_a_damaged_file_works_or_is_refused_in_words(seed):
    rng = random.Random(seed)
    source = damaged(rng.choice(list(problems.builtin_sources().values())), rng)
    try:
        use_fully(compile_here(source))
    except problems.ProblemError as error:
        message = str(error)
    else:
        return
    assert message.strip()

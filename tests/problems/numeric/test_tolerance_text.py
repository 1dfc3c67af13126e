import pytest

from problems import builtin_bank
from problems.files.compiling import compile_here


@pytest.mark.parametrize(
    ("own", "si", "us"),
    [("0.5 mm", "within 0.5 mm", "within 0.01969 in"), ("2 %", "within 2 %", "within 2 %")],
)
def test_a_parts_own_tolerance_comes_before_the_assignments(own, si, us):
    source = builtin_bank()["shaft-diameter-from-torque"].source
    problem = compile_here(
        source.replace("D: Smallest diameter", f"D: {{label: Diameter, tolerance: {own}}}")
    )
    for units, expected in (("si", si), ("us", us)):
        stated = {problem.variant(seed, units).tolerance_text("D", tolerance=0.05) for seed in range(5)}
        assert [text.split() for text in stated] == [expected.split()]


def test_counts_are_exact_and_theory_has_no_tolerance():
    for problem in builtin_bank().values():
        variant = problem.variant(1)
        for part in variant.parts:
            text = variant.tolerance_text(part.name, tolerance=0.05)
            assert (text == "exact") == (part.kind == "count")
            assert (text == "") == (problem.type != "numeric" or part.kind == "choice")

"""What a newcomer gets wrong, and what they are told."""

import pytest

from problems import InvalidProblem
from problems.files.compiling import compile_here

BAR = """\
id: bar
title: A bar
statement: A bar of {L=} and {A=} carries {P=}.
givens:
  P: {kind: force, range: 10 to 80 kN by 1}
  A: {kind: area, range: 200 to 800 mm^2 by 10}
  L: {kind: length, range: 1 to 3 m by 0.1}
steps:
  - find: sigma
    kind: stress
    equation: sigma = P/A
ask:
  sigma: Stress
"""
EQUATION = "equation: sigma = P/A"
BRANCHES = "branches: [{when: %s, equation: sigma = P/A}, {when: %s, equation: sigma = 0}]"


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("A bar\n", "Example 1: a bar\n", 2, "Write title: 'Example 1: a bar'"),
        ("sigma: Stress", "sigma: Part a: stress", 13, "Write sigma: 'Part a: stress'"),
        ("A bar of {L=}", "{L=} of bar", 3, "starts with “{”"),
        ("A bar\n", "*Very* long\n", 2, "starts with “*”"),
        ("A bar\n", "True\n", 2, "Write 'True'"),
        ("A bar\n", '"A bar\n', 2, "never closed"),
        ("title: A", "title:A", 2, "Write “title: A bar”"),
        ("    kind: stress", "\tkind: stress", 10, "tab"),
        ("    kind: stress", "   kind: stress", 10, "“kind: stress” is not lined up"),
        ("    kind: stress", "      kind: stress", 10, "“kind: stress” is not lined up"),
        (" carries", "\ncarries", 4, "indent it further"),
        ("by 1}", "by 1", 5, "never closed"),
        ("sigma: Stress", "sigma: {label: Stress, in MPa}", 13, "comma after “Stress”"),
        ("ask:", "require: [max(A, L^2) > 0]\nask:", 12, "comma after “max(A”"),
        (EQUATION, r'equation: "\sigma = P/A"', 11, r"backslash of “\sigma”"),
        (EQUATION, r'equation: "sigma = \frac{P}{A}"', 11, r"backslash of “\frac”"),
        ("A bar\n", '"For \\$5"\n', 2, "single quotes"),
        ("equation:", "formula:", 11, "Did you mean equation?"),
        ("kind: stress", "kind: Young's modulus", 10, "Did you mean stress?"),
        ("P/A", "F/A", 11, "F is not given"),
        ("P/A", "2p/A", 11, "Did you mean P?"),
        ("P/A", "PL/AL", 11, "Write P*L/(A*L) or P*L/A*L"),
        ("sigma = P/A", "P/A", 11, "Write it as “sigma = …”"),
        ("sigma = P/A", "P = sigma L", 11, "in “P = sigma L”: P is force, but sigma*L is force·length^-1"),
        ("P/A", "P/(A + 3 mm)", 11, "3 mm is length"),
        ("P/A", "greatest(P/(A + x), x, 0, L)", 11, "x is length"),
        ("P/A", "-P/A", 9, "add “signed: true”"),
        ("sigma = P/A", "(sigma - P/A)(sigma - 2P/A) = 0", 9, "2 physical roots: P/A and 2*P/A"),
        ("kind: stress\n    " + EQUATION, "equation: sigma = P/L", 9, "kind of sigma is not known"),
        ("ask:", "  - {find: M, equation: M = PL}\nask:", 12, "torque or moment or energy"),
        (EQUATION, BRANCHES % ("L > 2 m", "L < 2 m"), 11, "none of these branches holds"),
        (EQUATION, BRANCHES % ("L > 2", "otherwise"), 11, "2 is a pure number"),
        (EQUATION, BRANCHES % ("L == 2 m", "otherwise"), 11, "Compare with"),
        (EQUATION, BRANCHES % ("sigma > 2 MPa", "otherwise"), 11, "sigma is what this step finds"),
        (EQUATION, BRANCHES % ("otherwise", "L > 2 m"), 9, "Only the last"),
    ],
)
def test_the_fault_has_its_line_and_its_fix(old, new, line, words):
    assert old in BAR
    with pytest.raises(InvalidProblem) as raised:
        compile_here(BAR.replace(old, new))
    fault = raised.value.faults[0]
    assert words in f"{fault.message} {fault.suggestion}"
    assert fault.line == line


@pytest.mark.parametrize("name", ["E", "I", "N", "S", "lambda", "gamma", "Delta_T", "sign", "least", "no"])
def test_no_everyday_name_is_taken(name):
    source = BAR.replace("{P=}", f"{{{name}=}}").replace("  P:", f"  {name}:").replace("P/A", f"2({name})/A")
    assert compile_here(source).solve({name: 3.0, "A": 2.0, "L": 1.0})["sigma"] == 3


def test_yes_and_no_stay_words():
    source = (
        BAR
        + "  safe: {label: Safe, options: [{text: Yes, when: sigma < 99 MPa}, {text: No, when: otherwise}]}"
    )
    assert [option.text for option in compile_here(source).asked[1].options] == ["Yes", "No"]


def test_a_kind_is_inferred_where_only_one_is_sensible():
    assert compile_here(BAR.replace("    kind: stress\n", "")).plan.quantities["sigma"].kind == "stress"

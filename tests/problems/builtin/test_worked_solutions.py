"""The bank's solutions and hints, as a student reads them."""

import re
from xml.etree import ElementTree

import pytest

from problems import builtin_bank, builtin_sources
from problems.expressions.greek import GREEK
from tests.problems.calculator import gives, sums_in

NUMERIC = [name for name, source in builtin_sources().items() if "\ngivens:" in source]
CONSISTENT = {
    "si": {"N", "mm", "mm²", "mm³", "mm⁴", "MPa", "N·mm", "N/mm", "N·mm/s", "mm/s²", "N·mm²", "rad", "rad/s"},
    "us": {
        "lbf",
        "in",
        "in²",
        "in³",
        "in⁴",
        "psi",
        "lbf·in",
        "in·lbf",
        "lbf/in",
        "lbf·in/s",
        "in/s²",
        "rad",
        "rad/s",
    },
}


@pytest.mark.parametrize("name", NUMERIC)
def test_a_calculator_gives_each_result_from_the_numbers_shown(name):
    for units in ("si", "us"):
        sums = list(sums_in(builtin_bank()[name].variant(3, units).solution_html))
        assert sums
        for side, result in sums:
            assert gives(side, result), f"{side.keys} is not {result.keys}"
            # A conversion, a sum or a comparison may be in the one unit that its result has.
            is_in_one_unit = {each.replace("deg", "°") for each in side.units} == set(result.units)
            assert set(side.units) <= CONSISTENT[units] | {"Hz"} or is_in_one_unit, side.units


@pytest.mark.parametrize("name", NUMERIC)
def test_every_quantity_has_a_real_symbol_and_each_given_meets_it_in_the_statement(name):
    plan = builtin_bank()[name].plan
    heads = {plan.symbol_of(each).partition("_")[0] for each in plan.quantities if "." not in each}
    assert all(len(head) <= 2 or head in GREEK for head in heads)
    statement = builtin_bank()[name].variant(1).statement
    assert all(f"{plan.shown_as[each]} = " in statement for each in plan.given_names if each in plan.shown_as)


@pytest.mark.parametrize("name", builtin_sources())
def test_no_hint_repeats_another(name):
    problem = builtin_bank()[name]
    for part in problem.asked:
        hints = problem.variant(1).hints_for(part.name)
        assert bool(hints) == (part.type != "choice" or any(option.when for option in part.options))
        steps = [step for hint in hints for step in hint.steps]
        assert len(set(steps)) == len(steps)
        assert len({hint.id for hint in hints}) == len(hints)
        texts = ["".join(ElementTree.fromstring(f"<div>{hint.html}</div>")[0].itertext()) for hint in hints]
        sentences = [each for text in texts for each in re.split(r"\.(?: |$)", text) if each]
        assert len(set(sentences)) == len(sentences)


@pytest.mark.parametrize(
    ("name", "part", "idea"),
    [
        ("fixed-ends-two-segments", "tau_1", "The walls do"),
        ("fixed-ends-diameters", "D_1", "same angle"),
        ("shaft-strength-and-stiffness", "D", "The governing limit"),
        ("shaft-torque-from-twist", "T", "Twist, in radians"),
        ("stepped-shaft-equal-twist", "L_2", "twist equally"),
        ("bored-shaft-equal-twist", "P", "the weaker one"),
        ("rivet-group-safe-load", "P", "farthest from the centroid"),
        ("series-springs-from-deflection", "tau_2", "Springs in series"),
        ("spring-frequency", "f", "Natural frequency"),
        ("leaf-spring-plates", "n", "share the central moment"),
        ("formula-solid-shaft-twist", "theta", "torsion equation"),
        ("formula-bending-with-torsion", "tau_max", "Mohr"),
    ],
)
def test_the_first_hint_is_the_governing_idea(name, part, idea):
    assert idea in builtin_bank()[name].variant(1).hints_for(part)[0].html

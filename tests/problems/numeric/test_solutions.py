import re
from xml.etree import ElementTree

import pytest

from problems import builtin_bank
from problems.files.compiling import compile_here
from tests.problems.calculator import gives, sums_in
from tests.services import DATA


def test_a_step_gives_its_reason_law_formula_numbers_and_result(shaft):
    variant = shaft.with_givens({"P": "112.5 kW", "N": "250 rpm", "tau": "70 MPa", "peak": "1.2"})
    lines = [line.strip() for line in variant.solution.splitlines()]
    assert "omega = 2*pi*N/60 = 2*pi*250/60 = 26.18 rad/s" in lines
    last_step = lines[lines.index("3. Torsion formula for a solid shaft") + 1 :]
    assert "greatest at the surface" in last_step[0]
    assert last_step[1] == "tau = 16*T_max/(pi*D^3)"
    assert last_step[2] == (
        "D = cbrt(16*T_max/(pi*tau)) = cbrt(16*(5.1566×10⁶ N·mm)/(pi*(70 MPa))) = 72.12 mm"
    )


def test_a_us_variant_is_worked_in_us_units(shaft):
    solution = shaft.variant(1, "us").solution
    assert "lbf·in" in solution
    assert not any(unit in solution for unit in ("N·m", "Pa", " mm"))


def test_the_typeset_solution_has_mathematics_and_a_stress_diagram(shaft):
    tags = {
        element.tag.rpartition("}")[2]
        for element in ElementTree.fromstring(shaft.variant(1).solution_html).iter()
    }
    assert {"math", "mfrac", "mroot", "svg"} <= tags


def test_hints_take_one_step_each_and_hold_no_numbers_of_the_variant(shaft):
    hints = shaft.variant(1).hints_html
    assert len(hints) == 3
    assert hints == shaft.variant(2, "us").hints_html


@pytest.mark.parametrize(
    ("name", "givens", "lines"),
    [
        (
            "shaft-twist-from-power",
            {"D": "3 in", "P": "300 hp", "N": "500 rpm", "L": "6 ft", "G": "11000 ksi"},
            [
                "Work in lbf and inches",
                "N = 500 rpm",
                "P = 300 hp = 300*550*12 lbf·in/s = 1.98×10⁶ lbf·in/s",
                "L = 6 ft = 6*12 in = 72 in",
                "*180/pi deg = 1.783°",
            ],
        ),
        (
            "shaft-diameter-from-twist",
            {"T": "5.2 kN*m", "L": "2.5 m", "G": "80 GPa", "theta": "3 deg"},
            [
                "Work in N and mm",
                "1 kN·m = 10⁶ N·mm",
                "T = 5.2 kN·m = 5.2×10⁶ N·mm",
                "G = 80 GPa = 80000 MPa",
                "theta = 3° = 3*pi/180 rad = 0.05236 rad",
            ],
        ),
    ],
)
def test_conversions_are_shown(name, givens, lines):
    solution = builtin_bank()[name].with_givens(givens, None).solution
    assert [line for line in lines if f"{line}\n" not in solution] == []


def test_a_speed_that_is_found_goes_back_to_rpm():
    problem = compile_here(
        "id: speed\ntitle: Speed\nstatement: Take {P} and {T}.\n"
        "givens: {P: {kind: power, range: 10 to 90 kW by 1}, T: {kind: torque, range: 1 to 9 kN*m by 1}}\n"
        "steps: [{find: N, law: power}]\nask: {N: Speed}"
    )
    solution = problem.with_givens({"P": "50 kW", "T": "2 kN*m"}).solution
    assert "= 25 rad/s\n   N = 60*omega/(2*pi) = 60*25/(2*pi) rpm = 238.7 rpm\n" in solution


def test_values_in_different_units_are_not_added_as_they_stand(lengths):
    problem = lengths("{find: x, equation: x = a + b + 3 cm, kind: length}", b="1 to 3 m by 0.1")
    solution = problem.with_givens({"a": "20 mm", "b": "1.5 m"}).solution
    assert "= (20 mm) + (1500 mm) + (30 mm) = 1550 mm = 1.55 m" in solution


def test_a_small_difference_carries_the_figures_that_it_needs(lengths):
    problem = lengths(
        "{find: y, equation: y = sqrt(a^2 + b^2), kind: length}", "{find: x, equation: x = y - b}"
    )
    solution = problem.with_givens({"a": "10 mm", "b": "300 mm"}).solution
    assert "x = y - b = (300.1666 mm) - (300 mm) = 0.1666 mm" in solution


def test_rounding_is_in_words_after_the_value_that_is_rounded(lengths):
    problem = lengths("{find: x, kind: count, equation: x = floor(b/a) + 1}")
    solution = problem.with_givens({"a": "40 mm", "b": "300 mm"}).solution
    assert "b/a = (300 mm)/(40 mm) = 7.5\n   x = round down(b/a) + 1 = round down(7.5) + 1 = 8" in solution


def test_it_says_which_of_two_names_governs(lengths):
    problem = lengths("{find: x, equation: 'x = min(b, a)'}")
    assert "The smaller governs, which is a\n" in problem.variant(1).solution


def test_a_symbol_cancels_beside_its_own_equation(lengths):
    problem = lengths(
        "{find: [x, y], kind: length, using: [{equation: x + y = a}, {equation: x*L/a = y*L/b}]}"
    )
    assert "x + y = a\n   x*L/a = y*L/b\n   L cancels:\n   x/a = y/b\n" in problem.variant(1).solution


def test_fractions_of_an_inch_are_shown_as_they_were_written(lengths):
    variant = lengths("{find: x, equation: x = 2*a}", a="[3/8, 1 1/4 in]").with_givens(
        {"a": "1.25 in", "b": "5 in"}, "us"
    )
    assert "Take 1 1/4 in" in variant.statement
    assert "a = 1 1/4 in = 1.25 in\n" in variant.solution
    assert "2*(1.25 in) = 2.5 in" in variant.solution


def test_stock_sizes_are_listed_and_picked_as_fractions():
    variant = compile_here((DATA / "textbook/clevis-pin-stock-size.yaml").read_text("utf-8")).variant(1, "us")
    assert "3/8, 1/2, 5/8, 3/4, 7/8, 1, 1 1/4, 1 1/2 and 1 3/4 in" in variant.statement
    assert re.search(r"(Take [0-9 ]+/[248] in:|/[248] in will not do:)", variant.solution)


def test_a_symbol_is_shown_everywhere_and_the_name_still_works(source):
    problem = compile_here(source.replace("{peak}", "{peak=}") + "shown_as: {peak: K_s, T_max: T_p}")
    variant = problem.with_givens({"P": "112.5 kW", "N": "250 rpm", "tau": "70 MPa", "peak": "1.2"})
    assert "K_s = 1.2" in variant.statement
    assert "T_p = K_s*T_mean" in variant.solution
    assert "peak" not in variant.solution_html + "".join(hint.html for hint in variant.hints_for("D"))
    assert (variant.parts[0].name, "<mi>p</mi>" in variant.parts[0].symbol_html) == ("T_max", True)


def test_a_figure_is_labelled_with_symbols():
    drawing = ElementTree.fromstring(builtin_bank()["rivet-line-stress"].variant(1).figure_svg)
    assert not re.search(
        "pitch|arm",
        "".join(text for each in drawing if each.tag.endswith("text") for text in each.itertext()),
    )
    assert "p = " in drawing.attrib["aria-label"]


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("shown_as: {c: k}", "c is not given"),
        ("shown_as: {a: b}", "would be taken for b"),
        ("shown_as: {a: k_1, b: k1}", "would be taken for a"),
        ("shown_as: {a: pi}", "would be taken for pi"),
        ("shown_as: {a: L}", "would be taken for L"),
    ],
)
def test_a_symbol_that_clashes_is_refused(lengths, fault_of, more, message):
    assert (
        message in fault_of(lengths, "{find: x, kind: length, equation: x*L = a*L + b*L}", more=more).message
    )


def test_a_name_that_is_typed_in_a_formula_keeps_its_own_symbol(lengths, fault_of):
    ask = "{x: Answer, f: {label: Formula, for: x, key: a + b}}"
    fault = fault_of(lengths, "{find: x, equation: x = a + b}", ask=ask, more="shown_as: {a: k}")
    assert "typed in the answer to a formula part" in fault.message


def test_a_variant_drawn_when_sizes_were_decimals_keeps_its_options():
    problem = compile_here(
        "id: rod\ntitle: Rod\nunits: us\nstatement: Take {a} and {rods}.\n"
        "sizes: {rods: {kind: length, range: [3/8, 1/2, 1 1/4 in]}}\n"
        "givens: {a: {kind: length, range: 0.6 to 1.1 in by 0.01}}\n"
        "steps: [{find: d, row: rod, table: rods, at_least: a}]\nask: {rod: Rod}"
    )
    state = problem.variant(1, "us").state | {"choices": {"rod": ["0.375 in", "0.5 in", "1.25 in"]}}
    variant = problem.restore(state)
    assert [option.html for option in variant.parts[0].options] == ["3/8 in", "1/2 in", "1 1/4 in"]
    assert variant.answers["rod"] == "C"


def test_a_result_that_lies_on_a_half_still_comes_from_its_numbers(lengths):
    steps = (
        "{find: y, kind: length, equation: y = a/3}",
        "{find: x, kind: length, equation: x = 3*y*b/(3.2*a)}",
    )
    variant = lengths(*steps).with_givens({"a": "10 mm", "b": "90 mm"})
    assert variant.answers["x"] == pytest.approx(0.028125)
    assert [gives(*each) for each in sums_in(variant.solution_html)] == [True, True]

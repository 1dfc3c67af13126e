import json
import math
import subprocess
import sys

import pytest

from problems import ProblemError

GIVENS = {"P": "112.5 kW", "N": "250 rpm", "tau": "70 MPa", "peak": "1.2"}


def test_solve_gives_si_floats_for_what_is_asked(shaft):
    assert shaft.solve(GIVENS) == pytest.approx({"T_max": 5156.62, "D": 0.07212388}, rel=1e-6)


def test_solve_takes_si_numbers_and_ignores_ranges_and_requirements(shaft):
    answers = shaft.solve({"P": 10.0, "N": 10.0, "tau": 16e9 / math.pi, "peak": 1})
    assert answers == pytest.approx({"T_max": 1, "D": 0.001})


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"Tau": "1 MPa"}, "Did you mean tau"),
        ({"P": "3 mm"}, "P: "),
        ({"N": "-5 rpm"}, "negative"),
        ({"N": 0}, "T_mean"),
    ],
)
def test_solve_names_what_is_wrong_with_its_givens(shaft, change, cause):
    with pytest.raises(ProblemError, match=cause):
        shaft.solve(GIVENS | change)


def test_solve_names_a_missing_given(shaft):
    with pytest.raises(ProblemError, match="needs a value for N, tau, peak"):
        shaft.solve({"P": "1 kW"})


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("x^3 = a^2*b", (0.03**2 * 0.2) ** (1 / 3)),
        ("1/x = 1/a + 1/b", 0.03 * 0.2 / 0.23),
        ("b^4 - x^4 = a^4", (0.2**4 - 0.03**4) ** 0.25),
        ("a*(b + x) = x^2/2", 0.03 + math.sqrt(0.03**2 + 2 * 0.03 * 0.2)),
        ("sqrt(x*a) = b", 0.2**2 / 0.03),
        ("x*exp(a/b) = b", 0.2 / math.exp(0.15)),
    ],
)
def test_an_equation_is_rearranged_for_its_positive_root(lengths, equation, expected):
    problem = lengths(f"{{find: x, kind: length, equation: {equation}}}")
    assert problem.solve({"a": 0.03, "b": 0.2})["x"] == pytest.approx(expected, rel=1e-12)


def test_simultaneous_equations_may_be_linear_or_not(lengths):
    def solve(first, second):
        step = f"{{find: [x, y], kind: length, using: [{{equation: {first}}}, {{equation: {second}}}]}}"
        return lengths(step, ask="{x: X, y: Y}").solve({"a": 0.04, "b": 0.25})

    assert solve("x + y = b", "x - y = a") == pytest.approx({"x": 0.145, "y": 0.105})
    assert solve("x*y = a*b", "x^3/y = b^2") == pytest.approx({"x": 0.025**0.5, "y": 0.01 / 0.025**0.5})


def test_the_governing_limit_is_chosen(lengths):
    problem = lengths("{find: x, law: larger-governs, with: {x_i: [3*a, b]}}")
    assert problem.solve({"a": 1, "b": 2})["x"] == 3
    assert problem.solve({"a": 1, "b": 4})["x"] == 4


def test_floating_point_does_not_round_a_whole_count_up(lengths):
    problem = lengths("{find: n, law: round-up, with: {x: b/a}}", ask="{n: Count}")
    assert (0.1 + 0.2) / 0.1 > 3
    assert problem.solve({"a": 0.1, "b": 0.1 + 0.2})["n"] == 3
    assert problem.solve({"a": 0.1, "b": 0.3001})["n"] == 4


def test_several_physical_roots_need_a_choice(lengths, fault_of):
    step = "{find: x, kind: length, equation: (x - a)*(x - b) = 0}"
    assert "2 physical roots" in fault_of(lengths, step).message
    assert lengths(step, more="require: [x < 95 mm]").solve({"a": 0.03, "b": 0.2})["x"] == pytest.approx(0.03)


def test_a_result_that_is_never_positive_has_to_be_marked_signed(lengths, fault_of):
    assert "signed: true" in fault_of(lengths, "{find: x, kind: length, equation: x = a - b}").suggestion
    problem = lengths("{find: x, kind: length, equation: x = a - b, signed: true}")
    assert problem.solve({"a": 1, "b": 3})["x"] == -2


TUBE = "{find: x, kind: length, equation: (x^4 - a^4)/x = b^3%s}"


def test_an_equation_with_no_closed_form_asks_for_a_bracket(lengths, fault_of):
    assert "between" in fault_of(lengths, TUBE % "").suggestion


def test_a_bracket_is_solved_numerically_for_one_variant_or_many(lengths):
    problem = lengths(TUBE % ", between: [a, 2 m]")
    x = problem.solve({"a": 0.08, "b": 0.1})["x"]
    assert (x**4 - 0.08**4) / x == pytest.approx(0.001, rel=1e-10)
    values = problem.draw(500, seed=1).draws.values
    assert (values["x"] ** 4 - values["a"] ** 4) / values["x"] == pytest.approx(values["b"] ** 3, rel=1e-10)
    assert "Solved by trial" in problem.variant(1).solution


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (TUBE % ", between: [5 m, 6 m]", "No draw has a root"),
        ("{find: x, kind: length, equation: sin(x/a) = 0.5, between: [a, 30*a]}", "several roots"),
        ("{find: x, kind: length, equation: a^2/(x - b) = 0, between: [1 mm, 1 m]}", "No draw has a root"),
    ],
)
def test_a_bracket_holds_exactly_one_root(lengths, fault_of, step, cause):
    assert cause in fault_of(lengths, step).message


def test_a_compiled_problem_is_used_without_sympy_or_django(shaft, tmp_path):
    (tmp_path / "shaft.json").write_text(json.dumps(shaft.to_json(), sort_keys=True))
    program = (
        "import json, sys, problems\n"
        "variant = problems.from_json(json.load(open(sys.argv[1]))).variant(3)\n"
        "print(repr(variant.answers['D']), variant.mark({'D': '1 mm'})['D'].verdict,\n"
        "      bool(variant.solution_html), [name for name in ('sympy', 'django') if name in sys.modules])"
    )
    run = subprocess.run(
        [sys.executable, "-c", program, tmp_path / "shaft.json"], capture_output=True, text=True
    )
    assert run.stdout.strip() == f"{shaft.variant(3).answers['D']!r} incorrect True []", run.stderr

import json
import re
from functools import cache

import pytest

import problems
from problems import LineVerdict
from problems.expressions import parse_equation, readable
from problems.files.compiling import compile_here
from problems.laws import laws
from problems.quantities import format_quantity
from problems.working.companions import companion_kind
from problems.working.conventions import stem_and_subscript
from tests.services import DATA, ROOT

NUMERIC = [name for name, source in problems.builtin_sources().items() if re.search("^steps:", source, re.M)]


def cases_in(name):
    return json.loads((DATA / "working" / f"{name}.json").read_text(encoding="utf-8"))["cases"]


@cache
def problem_named(name):
    is_file = name.endswith(".yaml")
    return (
        compile_here((DATA / name).read_text(encoding="utf-8")) if is_file else problems.builtin_bank()[name]
    )


def judged(case):
    problem = problem_named(case["problem"])
    variant = (
        problem.restore(case["state"])
        if "state" in case
        else problem.with_givens(case["givens"], case["units"])
    )
    lines = variant.check_working("\n".join(text for text, _ in case["lines"]))
    return [(line, allowed.split(" or ")) for line, (_, allowed) in zip(lines, case["lines"], strict=True)]


def verdicts(variant, text, **options):
    return [line.verdict for line in variant.check_working(text, **options)]


@pytest.mark.parametrize("case", cases_in("examples"), ids=lambda case: case["problem"])
def test_every_example_holds(case):
    assert [(line.text, line.verdict) for line, allowed in judged(case) if line.verdict not in allowed] == []


@pytest.mark.parametrize(
    ("name", "least"),
    [
        ("unseen-plain", 0.99),
        ("unseen-untidy", 0.985),
        ("unseen-mixed", 0.99),
        pytest.param("hard", 0.985, marks=pytest.mark.slow),
    ],
)
def test_no_right_line_is_called_incorrect_and_few_lines_are_misjudged(name, least):
    lines = [each for case in cases_in(name) for each in judged(case)]
    right = [line for line, allowed in lines if "incorrect" not in allowed and "follows" not in allowed]
    assert [line.text for line in right if line.verdict == "incorrect"] == []
    assert sum(line.verdict in allowed for line, allowed in lines) / len(lines) >= least


def own_steps(variant):
    """The author's equations, in the notation that students have, and each value to four figures."""
    display = variant.display
    for step in variant.plan.steps:
        for equation in map(parse_equation, step.equations):
            text = f"{readable(equation.left)} = {readable(equation.right)}"
            if not re.search(r"[\[<]|sign|point", text):
                yield text
        for name in (name for name in step.finds if "." not in name):
            value = format_quantity(display.values[name], display.kind(name), unit=display.unit(name))
            yield f"{name} = {value}"


def check_own_steps(problem):
    for units in problem.unit_systems:
        variant = problem.variant(3, units)
        lines = variant.check_working("\n".join(own_steps(variant)))
        assert [line.text for line in lines if line.verdict != "correct"] == []
        assert {variant.method_share(name, lines) for name in problem.plan.numbers_by_name} == {1}
        names = [each.name for each in variant.symbols]
        givens = [f"{each.name} = {each.meaning}" for each in variant.symbols if each.given]
        idle = variant.check_working("\n".join([*givens, *(f"{name} = {name}" for name in names)]))
        assert [line.text for line in idle if line.steps_got or line.verdict == "incorrect"] == []


@pytest.mark.parametrize("problem_id", NUMERIC)
def test_a_problems_own_steps_earn_all_its_method_and_its_givens_earn_none(problem_id):
    check_own_steps(problems.builtin_bank()[problem_id])


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted((DATA / "textbook").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_same_holds_for_authors_own_equations(path):
    check_own_steps(problem_named(f"textbook/{path.name}"))


@pytest.mark.parametrize(
    ("text", "mistake"),
    [
        ("J = pi*D^4/64", "I-for-J"),
        ("J = 876200 mm^4", "I-for-J"),
        ("r = 65 mm", "diameter-for-radius"),
        ("tau = 40.8 kPa", "power-of-ten"),
        ("theta = 0.1076°", "radians-as-degrees"),
    ],
)
def test_a_known_slip_is_named(twisted, text, mistake):
    [line] = twisted.check_working(text)
    assert (line.verdict, line.mistake) == ("incorrect", mistake)


def test_a_slip_in_a_companion_is_named(powered):
    assert powered.check_working("omega = 190/60 = 3.167 rad/s")[0].mistake == "two-pi-dropped"
    assert powered.check_working("J = pi*D^4/64")[0].mistake == "I-for-J"


def test_a_line_that_follows_names_the_line_of_the_slip(twisted):
    lines = twisted.check_working("Section\n\nJ = 876200 mm^4\r\ntheta = 0.2152 rad")
    assert [line.number for line in lines] == [1, 3, 4]
    assert (lines[2].verdict, lines[2].message) == (
        LineVerdict.FOLLOWS,
        "This follows from the slip in line 3.",
    )


def test_an_own_symbol_is_blamed_only_once_its_use_shows_what_it_is(twisted):
    assert verdicts(twisted, "J_x = pi*D^4/16") == ["noted"]
    assert verdicts(twisted, "J_x = pi*D^4/16\ntheta = T*L/(G*J_x) = 0.0538 rad") == ["incorrect", "follows"]


def test_a_value_that_leads_to_the_right_result_was_no_slip():
    givens = {"n": "8", "d": "12 mm", "D": "280 mm", "tau": "50 MPa"}
    coupling = problems.builtin_bank()["coupling-torque-capacity"].with_givens(givens)
    one_bolt = "T = 5655*0.14 = 791.7 Nm"
    assert verdicts(coupling, one_bolt) == ["incorrect"]
    assert verdicts(coupling, f"{one_bolt}\nT = 8*791.7 = 6333 Nm") == ["noted", "correct"]
    assert verdicts(coupling, f"{one_bolt}\nT_total = 8*T = 6333 Nm") == ["noted", "correct"]


def test_a_slip_that_is_put_right_stays_incorrect(twisted):
    text = "J = pi*D^4/64 = 876200 mm^4\nJ = pi*D^4/32 = 1752000 mm^4\ntheta = 0.1076 rad"
    assert verdicts(twisted, text) == ["incorrect", "correct", "correct"]


@pytest.mark.parametrize("middle", ["81.6 MPa", "40.8 kPa", "T*D/J", "2.2e6*65/1752000"])
def test_a_right_result_does_not_excuse_what_comes_before_it(twisted, middle):
    assert verdicts(twisted, f"tau = {middle} = 40.8 MPa") == ["incorrect"]


@pytest.mark.parametrize("text", ["theta = ΣTL/GJ = 0.1076 rad", "theta = ∫T dx/GJ = 0.1076 rad"])
def test_the_rest_of_a_line_is_checked_round_what_is_not_read(twisted, text):
    assert verdicts(twisted, text) == ["correct"]


def test_a_wrapped_formula_is_one_line(twisted):
    assert verdicts(twisted, "theta = 2.2e6*2400/\n(28000*1.752e6) = 0.1076 rad") == ["correct"] * 2
    assert verdicts(twisted, "theta = 2.2e6*2.4/\n(28000*1.752e6) = 0.0001076 rad") == ["noted", "incorrect"]
    assert verdicts(twisted, "tau = T*r/\nJ = 1.752e6 mm^4") == ["invalid", "correct"]


def test_the_manuals_example_holds(twisted):
    manual = (ROOT / "docs" / "working.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(.+)` \| (\w+) \|", manual, re.M)
    assert len(rows) == 5
    assert verdicts(twisted, "\n".join(text for text, _ in rows)) == [verdict for _, verdict in rows]


def test_a_second_slip_is_found_after_the_first(twisted):
    text = "J = 876200 mm^4\ntheta = 2.2e6*2.4/(28000*876200) = 0.0002152 rad"
    assert verdicts(twisted, text) == ["incorrect", "incorrect"]


def test_a_unit_is_not_taken_for_a_symbol_that_would_make_the_line_right(powered):
    assert verdicts(powered, "T_mean = 7.329 kN*m") == ["incorrect"]


def test_the_tolerance_can_be_widened(twisted):
    assert verdicts(twisted, "tau = 42.53 MPa") == ["incorrect"]
    assert verdicts(twisted, "tau = 42.53 MPa", tolerance=0.05) == ["correct"]


def test_a_comma_is_read_by_the_decimal_mark(twisted):
    assert verdicts(twisted, "T = 2,200 kNm", decimal_mark="comma") == ["correct"]
    assert verdicts(twisted, "T = 2,200 kNm", decimal_mark="point") == ["incorrect"]
    assert verdicts(twisted, "T = 2.200 Nm", decimal_mark="comma") == ["correct"]


def test_no_message_has_a_number_that_the_student_did_not_write():
    for case in cases_in("examples") + cases_in("unseen-plain")[::3]:
        for line, _ in judged(case):
            assert not re.search(r"\d\.\d\d|\d{5}", line.message.replace("0.615", "")), line.message


def test_every_companion_has_a_usual_letter_for_its_dimension():
    kinds = {
        companion_kind(stem_and_subscript(name)[0], expression, tuple(law.symbols.items()))
        for law in laws().values()
        for name, expression in law.companions.items()
    }
    assert {"second_moment", "area", "torque"} <= kinds
    with pytest.raises(ValueError, match="not a usual letter"):
        companion_kind("J", "pi*D^3/32", (("D", "length"),))


def test_a_theory_question_takes_no_working():
    variant = problems.builtin_bank()["formula-solid-shaft-torque"].variant(1)
    assert not variant.takes_working
    assert "incorrect" not in verdicts(variant, "T = pi*tau*D^3/16\nT = 5 Nm")

"""One problem with numbers, choices and a formula."""

import json

import pytest

import problems
from problems.audit import audit
from problems.files.compiling import compile_here
from tests.services import DATA

SOURCE = (DATA / "mixed-parts.yaml").read_text()
# AB has 100 MPa and BC has 125 MPa.
GIVENS = {"P_1": "20 kN", "P_2": "30 kN", "A_1": "500 mm^2", "A_2": "240 mm^2", "sigma_a": "110 MPa"}


@pytest.fixture(scope="module")
def problem():
    return compile_here(SOURCE)


@pytest.fixture(scope="module")
def variant(problem):
    return problem.with_givens(GIVENS)


def edited(old, new):
    assert old in SOURCE
    return compile_here(SOURCE.replace(old, new))


def outcomes(variant, **typed):
    return ["follows" if mark.follow_through else mark.verdict for mark in variant.mark(typed).values()]


def test_each_part_has_its_own_type_weight_and_secrecy(problem, variant):
    assert (problem.type, isinstance(problem, problems.NumericProblem)) == ("numeric", True)
    assert [(part.name, part.kind, part.weight, part.is_shared) for part in variant.parts] == [
        ("sigma_1", "stress", 3, False),
        ("sigma_2", "stress", 2, False),
        ("governs", "choice", 1, False),
        ("is_safe", "choice", 1, False),
        ("formula", "expression", 1, True),
        ("action", "choice", 2, True),
    ]


def test_a_key_that_no_given_changes_is_shared():
    constant = edited("sigma_2 = P_2/A_2", "sigma_2 = sigma_a/2")
    assert [part.is_shared for part in constant.asked[:2]] == [False, True]
    always_safe = edited("si: 110 MPa", "si: 900 MPa")
    assert [part.is_shared for part in always_safe.asked[2:4]] == [False, True]


@pytest.mark.parametrize("units", problems.UNIT_SYSTEMS)
def test_the_right_option_follows_the_numbers_and_is_never_a_close_call(problem, units):
    seen = set()
    for seed in range(60):
        drawn = problem.variant(seed, units)
        given = drawn.givens
        ab, bc = (given["P_1"] + given["P_2"]) / given["A_1"], given["P_2"] / given["A_2"]
        expected = ("A" if ab > bc else "B", "A" if max(ab, bc) <= given["sigma_a"] else "B")
        assert (drawn.answers["governs"], drawn.answers["is_safe"]) == expected
        assert abs(ab - bc) > 0.02 * max(ab, bc)
        keys = {name: drawn.key_text(name) for name in problem.part_names}
        assert outcomes(drawn, **keys) == ["correct"] * 6
        seen.add(expected)
    assert len(seen) == 4


def test_neither_side_of_an_or_is_a_close_call():
    either = edited("when: sigma_1 > sigma_2", "when: sigma_1 > sigma_a or sigma_2 > sigma_a")
    source = either.source.replace("[sigma_1 <= sigma_a, sigma_2 <= sigma_a]", "P_1 > P_2")
    values = compile_here(source).draw(2000, 0).draws.values
    assert min(abs(values[name] / 110e6 - 1).min() for name in ("sigma_1", "sigma_2")) > 0.0199


def test_a_choice_follows_through_from_a_wrong_number(variant):
    assert outcomes(variant, governs="A") == ["incorrect"]
    assert outcomes(variant, governs="A", sigma_1="100 MPa", sigma_2="90 MPa") == [
        "follows",
        "correct",
        "incorrect",
    ]
    assert outcomes(variant, governs="A", sigma_2="120 MPa") == ["incorrect", "incorrect"]
    assert outcomes(variant, governs="C", sigma_2="90 MPa") == ["incorrect", "incorrect"]
    assert outcomes(variant, governs="B", sigma_2="90 MPa") == ["correct", "incorrect"]
    assert outcomes(variant, is_safe="A", sigma_2="90 MPa") == ["follows", "incorrect"]


def test_a_right_choice_gives_nothing_away(variant):
    assert variant.mark({"governs": "b"})["governs"].message == "Correct."


@pytest.mark.parametrize(
    ("typed", "verdict", "mistake"),
    [
        ("P1/A1 + P2/A1", "correct", None),
        ("σ_1 = (P_2 + P_1)/A_1", "correct", None),
        ("P_1/A_1", "incorrect", "one-load"),
        ("(P_1 + P_2)/A_2", "incorrect", None),
        ("(P_1 + P_2)/A_1 * sigma_a/110e6", "incorrect", None),
        ("sigma_2", "invalid", None),
    ],
)
def test_a_formula_is_in_terms_of_the_givens(variant, typed, verdict, mistake):
    mark = variant.mark({"formula": typed})["formula"]
    assert (mark.verdict, mark.mistake) == (verdict, mistake)


def test_a_key_may_be_written_as_on_the_board():
    in_latex = edited("key: (P_1 + P_2)/A_1", r"key: \frac{P_1 + P_2}{A_1}")
    assert in_latex.solve(GIVENS)["formula"] == "(P_1 + P_2)/A_1"


def test_letters_keep_their_meaning_when_the_options_are_reordered(problem):
    drawn = problem.variant(3)
    first, second = (line for line in SOURCE.splitlines(True) if "text: AB" in line or "text: BC" in line)
    later = edited(first + second, second + first)
    stored = json.loads(json.dumps(later.to_json(), sort_keys=True))
    restored = problems.from_json(stored).restore(json.loads(json.dumps(drawn.state, sort_keys=True)))
    assert (restored.parts, dict(restored.answers)) == (drawn.parts, dict(drawn.answers))


def test_a_state_from_before_a_choice_was_added_gains_it(problem):
    state = {name: value for name, value in problem.variant(3).state.items() if name != "choices"}
    assert problem.restore(state).state == problem.restore(state).state
    assert problem.restore(state).state["choices"]["governs"] == ["AB", "BC", "Neither"]


def test_the_solution_shows_the_test_that_decides_a_choice(variant):
    assert (
        "Which length governs?\n   sigma_1 = 100 MPa < sigma_2 = 125 MPa\nA. AB\n   Wrong.\nB. BC\n   Right."
        in (variant.solution)
    )
    assert "The stress in AB, in symbols: sigma_1 = (P_1 + P_2)/A_1" in variant.solution
    assert "Is the bar safe?\nA. Yes\nB. No" in variant.statement


def with_example(answer):
    return compile_here(f"{SOURCE}examples: [{{givens: {json.dumps(GIVENS)}, answers: {{{answer}}}}}]")


@pytest.mark.parametrize(
    ("answer", "checks"),
    [("governs: BC", []), ("governs: B", []), ("is_safe: No", []), ("is_safe: Yes", ["examples"])],
)
def test_an_example_may_state_a_choice(answer, checks):
    assert [each.check for each in audit(with_example(answer), variants=200).findings] == checks


def test_an_example_cannot_state_an_option_that_is_not_there():
    with pytest.raises(problems.InvalidProblem, match=r"not an option of governs\. Did you mean Neither"):
        with_example("governs: Nether")


def test_it_passes_the_audit(problem):
    assert audit(problem, variants=500).findings == ()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("key: (P_1 + P_2)/A_1", "key: (P_1 - P_2)/A_1", "not what the steps find for sigma_1"),
        ("key: (P_1 + P_2)/A_1", "key: sigma_2", "sigma_2 is not among the symbols"),
        ("    for: sigma_1\n", "", "The kind of formula is not known"),
        ("for: sigma_1", "for: sigma_3", "sigma_3 is not given"),
        ("when: sigma_1 > sigma_2", "when: sigma_1 > P_1", "dimensions do not balance"),
        ("when: sigma_1 > sigma_2", "when: otherwise", "One option may be “when: otherwise”"),
        ("text: Neither,", "text: Neither, right: true,", "the numbers decide"),
        ("right: true, ", "", "No option is ever right"),
        ("text: Neither", "text: AB", "“AB” is already an option"),
        ("  governs:\n", "  P_1:\n", "P_1 is a quantity"),
        ("weight: 3", "weight: 0", "greater than 0"),
        (
            "    for: sigma_1\n",
            "    tolerance: 2 %\n",
            "“tolerance” is for a number, but this part is a formula",
        ),
    ],
)
def test_a_fault_in_a_part_is_named_with_its_line(old, new, words):
    with pytest.raises(problems.InvalidProblem, match=words) as caught:
        edited(old, new)
    assert caught.value.faults[0].line > SOURCE.splitlines().index("ask:")

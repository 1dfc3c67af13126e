import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import problems
from problems import InvalidProblem, ProblemError
from problems.audit import audit

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)


def mark(question, typed, part=None):
    variant = problems.builtin_bank()[f"formula-{question}"].variant(0)
    part = part or variant.parts[0].name
    return variant.mark({part: typed})[part]


# Written as books print them, apart from the keys in the files.
@pytest.mark.parametrize(
    ("question", "part", "typed"),
    [
        ("solid-section", "J", "J = π D^4 / 32"),
        ("solid-section", "J", "(pi/2)(D/2)^4"),
        ("solid-section", "J", "0.098D^4"),
        ("solid-section", "J", "22/7*D^4/32"),
        ("solid-section", "J", "pi*exp(4*ln(D))/32"),
        ("hollow-section", "J", "π(D²+d²)(D+d)(D−d)/32"),
        ("hollow-section", "J", "0.0982D^4 - 3.14d^4/32"),
        ("hollow-section", "Z", "(π/16)D³[1 − (d/D)⁴]"),
        ("solid-shaft-torque", "T", "πτD³/16"),
        ("solid-shaft-torque", "T", "0.196 tau D^3"),
        ("hollow-shaft-torque", "T", "πτ(D⁴−d⁴)/16D"),
        ("stress-at-a-radius", "tau", "Tr/(πD⁴/32)"),
        ("solid-shaft-twist", "theta", "θ = 10.2TL/GD⁴"),
        ("twist-and-stiffness", "theta", "TL/GJ"),
        ("torsional-rigidity", "GJ", "GJ = TL/θ"),
        ("diameter-for-power", "D", "1.72(P/ωτ)^0.333"),
        ("weight-saved-equal-strength", "s", "1 - ∛((1-k²)/(1+k²)²)"),
        ("energy-in-uniform-shear", "U", "τ²V/2G"),
        ("energy-in-a-solid-shaft", "U", "τ²/4G × V"),
        ("energy-in-a-tube", "U", "(τ²/4G)(1 + d²/D²)V"),
        ("coupling-torque", "T", "n(πd²/4)τR"),
        ("coupling-two-circles", "T", "(Aτ/R₁)(n₁R₁² + n₂R₂²)"),
        ("spring-stress", "tau", "8WD/πd³"),
        ("spring-stress-with-direct-shear", "tau", "2.55WD/d^3 + 1.27W/d^2"),
        ("spring-deflection", "delta", "64W(D/2)^3n/Gd^4"),
        ("spring-deflection", "k", "Gd⁴/8nD³"),
        ("spring-energy", "U", "½W(8WD³n/Gd⁴)"),
        ("springs-in-series", "k", "(1/k1 + 1/k2)^-1"),
        ("springs-in-parallel", "k", "k₂+k₁"),
        ("semi-elliptic-spring", "sigma", "1.5WL/nbt²"),
        ("semi-elliptic-spring", "delta", "3WL³/8Enbt³"),
        ("quarter-elliptic-spring", "delta", "(6WL/nbt²)(L²/Et)"),
    ],
)
def test_any_equivalent_form_is_correct(question, part, typed):
    assert mark(question, typed, part).verdict == "correct"


@pytest.mark.parametrize(
    ("question", "typed"),
    [
        ("solid-shaft-torque", "0.2 tau D^3"),
        ("solid-shaft-torque", "0.198 tau D^3"),
        ("solid-shaft-torque", "pi tau D^3.001/16"),
        ("solid-shaft-torque", "pi tau D^3/16 + D^3"),
        ("hollow-section", "pi(D^4 - 0.999d^4)/32"),
        ("hollow-section", "pi(D^4 - d^4)/32*(1 + 0.001d/D)"),
        ("hollow-section", "pi(d^4 - D^4)/32"),
        ("twist-and-stiffness", "TL/(GJ + J)"),
        ("twist-and-stiffness", "sin(TL/GJ)"),
        ("spring-stress-with-direct-shear", "2.55WD/d^3 + 1.28W/d^2"),
        ("solid-section", "0"),
        ("solid-section", "D/0"),
        ("solid-section", "sqrt(-D)"),
        ("solid-section", "9^9^9^9.5"),
        ("solid-section", "1e308*1.5e308*D"),
        ("solid-section", "D^D"),
        ("solid-section", "(" * 19 + "D" + ")^99^150" * 19),
    ],
)
def test_a_different_function_is_incorrect_however_near(question, typed):
    assert mark(question, typed).verdict == "incorrect"


@pytest.mark.parametrize(
    ("typed", "mistakes", "said"),
    [
        ("pi*D^4/64", ("I-for-J",), "64 for 32"),
        ("0.0491 D^4", ("I-for-J",), "64 for 32"),
        ("-pi*D^4/32", ("wrong-sign",), "sign"),
        ("0.1D^4", ("near-miss",), "three figures"),
        ("pi*D^4/7", (), "numerical factor"),
        ("pi*D^3/32", (), "length^3, not a second moment"),
        ("D^4 + D", (), "do not balance"),
    ],
)
def test_a_wrong_formula_is_diagnosed(typed, mistakes, said):
    marked = mark("solid-section", typed)
    assert (marked.verdict, marked.mistakes) == ("incorrect", mistakes)
    assert said in marked.message


def test_two_mistakes_with_one_formula_are_both_named():
    assert set(mark("spring-stress", "16WD/πd³").mistakes) == {"diameter-for-radius", "I-for-J"}


@seeded
@given(st.floats(0.1, 1000), st.floats(0.1, 1000))
@example(9.8125, 0.5)
@example(3.14, 6.28)
def test_coefficients_of_three_figures_pass_in_every_term(first, second):
    torsion, direct = 8 / 3.141592653589793 * first, 4 / 3.141592653589793 * second
    typed = f"{torsion:.2e}*W*D/d^3/{first!r} + {direct:.2e}*W/d^2/{second!r}"
    assert mark("spring-stress-with-direct-shear", typed).verdict == "correct"


def test_the_preview_shows_the_reading_whatever_the_key(symbolic):
    other_key = symbolic(("/32", "/16")).variant(0)
    preview = symbolic().variant(0).preview("J", "πD/2d")
    assert preview == other_key.preview("J", "πD/2d")
    assert preview.text == "pi*D/(2*d)"
    assert "<mfrac>" in preview.html


def test_unreadable_text_is_invalid_and_escaped(symbolic):
    variant = symbolic().variant(0)
    assert variant.mark({"J": "<b>"})["J"].verdict == "invalid"
    assert "“&lt;”" in variant.preview("J", "<b>").html


def test_a_stored_variant_is_marked_by_the_corrected_key(symbolic):
    state = symbolic(("/32", "/16")).variant(3, "us").state
    restored = symbolic().restore(state)
    assert restored.units == "us"
    assert restored.mark({"J": "π(D⁴-d⁴)/32"})["J"].verdict == "correct"


def test_misuse_raises_a_problem_error(symbolic, choice):
    problem = symbolic()
    for misuse in (
        lambda: problem.variant(-1),
        lambda: problem.variant(1, "cgs"),
        lambda: problem.variant(1).mark({"Z": "D"}),
        lambda: problem.restore(choice().variant(1).state),
    ):
        with pytest.raises(ProblemError):
            misuse()


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("kind: length, range: 40", "kind: lenght, range: 40", 6, "Did you mean length?"),
        ("40 to 200 mm", "wide", 6, "not a range"),
        ("40 to 200 mm", "40 to 200 kN", 6, "length"),
        ("40 to 200 mm", "199 to 200 mm", 6, "more than a tenth"),
        ("[d < D]", "[d > 9*D]", 8, "Too few values"),
        ("[d < D]", "[d < 2]", 8, "dimensions"),
        ("[d < D]", "[d]", 8, "compares nothing"),
        ("  J:\n", "  D:\n", 10, "one of the symbols"),
        ("key: pi*(D^4 - d^4)", "key: pi*(D^3 - d^3)", 13, "dimensions do not balance"),
        ("key: pi*(D^4 - d^4)", "key: pi*(D^4 - R^4)", 13, "R is not among the symbols"),
        ("key: pi*(D^4 - d^4)", "key: sqrt(d^8 - D^8)", 13, "not finite"),
        ("key: pi*(D^4 - d^4)", "key: pi*(D^4 + d^4)", 13, "not what the derivation finds"),
        ("I-for-J", "i-for-j", 15, "Did you mean I-for-J?"),
        ("- pi*d^4/32", "- pi*d^4/16", 18, "is not equal to"),
        ("- pi*d^4/32", "- J_bore", 18, "J_bore is not a symbol"),
        ("working: J =", "working: K =", 16, "never finds J"),
    ],
)
def test_a_fault_comes_with_its_line(symbolic, old, new, line, said):
    with pytest.raises(InvalidProblem) as refusal:
        symbolic((old, new))
    assert refusal.value.faults[0].line == line
    assert said in str(refusal.value)


def test_an_author_may_describe_a_mistake(symbolic):
    own = "mistakes:\n  halved: {label: halved it, message: This is half.}\nderivation:"
    marked = symbolic(("I-for-J", "halved"), ("derivation:", own)).variant(0).mark({"J": "π(D⁴-d⁴)/64"})["J"]
    assert (marked.mistake, marked.message) == ("halved", "This is half.")


def test_the_audit_catches_a_wrong_form_that_earns_marks(symbolic):
    (finding,) = audit(symbolic(("/64", "/32.1"))).findings
    assert "“I-for-J”" in finding.message
    assert "marked correct" in finding.message


@pytest.mark.parametrize(("key", "check"), [("D^3", "dimensions"), ("sqrt(d^8 - D^8)", "finite keys")])
def test_the_audit_catches_a_damaged_key(symbolic, key, check):
    stored = symbolic().to_json()
    stored["asked"][0]["key"] = key
    assert check in {finding.check for finding in audit(problems.from_json(stored)).findings}

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.expressions import Call, ExpressionError, Name, Number, evaluate, parse, to_text
from problems.expressions.tree import PI
from problems.theory.parsing import MAX_LENGTH, read_formula
from problems.typeset import to_mathml

SYMBOLS = ("T", "L", "G", "J", "D", "d", "W", "n", "t", "E", "tau", "tau_max", "alpha", "k_1", "k_2")
VALUES = {name: 1.1 + 0.37 * index**0.5 for index, name in enumerate(SYMBOLS)}
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=400)


def read(typed, decimal_mark="auto"):
    return read_formula(typed, "U", SYMBOLS, decimal_mark)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("πτD³/16", "pi*tau*D^3/16"),
        ("pitauD**3/16", "pi*tau*D^3/16"),
        ("U = π D^4 / 32.", "pi*D^4/32"),
        ("PI*D^4", "pi*D^4"),
        ("𝜋𝜏𝐷³", "pi*tau*D^3"),
        ("0.196 tau D^3", "0.196*tau*D^3"),
        ("0,196 tau", "0.196*tau"),
        ("1.96e-1tau", "0.196*tau"),
        ("2E-3", "2*E - 3"),
        ("k1k2/(k1+k2)", "k_1*k_2/(k_1 + k_2)"),
        ("k₁k₂²", "k_1*k_2^2"),
        ("k_{1}k_2", "k_1*k_2"),
        ("τ_max τmax", "tau_max^2"),
        ("8WD^3n/(Gd^4)", "8*W*D^3*n/(G*d^4)"),
        ("8WD^3n/Gd^4", "8*W*D^3*n/(G*d^4)"),
        ("8 W D^3 n / G d^4", "8*W*D^3*n/(G*d^4)"),
        ("TL/GJ", "T*L/(G*J)"),
        ("3WL/2nt²", "3*W*L/(2*n*t^2)"),
        ("T*L/G*J", "T*L*J/G"),
        ("T.L", "T*L"),
        ("T x L", "T*L"),
        ("T*L/G/J", "T*L/(G*J)"),
        ("π/32 D⁴", "pi*D^4/32"),
        ("π/32·D⁴", "pi*D^4/32"),
        ("τ²/4G × L", "tau^2*L/(4*G)"),
        ("½WL", "W*L/2"),
        ("1/k1+1/k2", "1/k_1 + 1/k_2"),
        ("π[D⁴ − d⁴]÷{32}", "pi*(D^4 - d^4)/32"),
        ("(D-d)(D+d)", "D^2 - d^2"),
        ("-D^2", "0 - D*D"),
        ("D^-1d", "d/D"),
        ("16√(W²+T²)", "16*sqrt(W^2 + T^2)"),
        ("D√2", "D*sqrt(2)"),
        ("sinα cos²α", "sin(alpha)*cos(alpha)^2"),
        (r"$\frac{\pi \tau D^{3}}{16}$", "pi*tau*D^3/16"),
    ],
)
def test_a_formula_is_read_as_it_is_meant(typed, meant):
    assert evaluate(read(typed), VALUES) == pytest.approx(evaluate(parse(meant), VALUES), rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("1/2WL", "Write 1/(2*W*L) or 1/2*W*L"),
        ("π/32(D⁴-d⁴)", "two readings"),
        ("16TD/π(D⁴-d⁴)", "two readings"),
        ("τ²/4G L", "Write tau^2/(4*G*L) or tau^2/(4*G)*L"),
        ("T·L/G·J", "Write T*L/(G*J) or T*L/G*J"),
        ("D^1/2", "Write D^(1/2) or D/2"),
        ("√2D", "how much sqrt covers"),
        ("√T/L", "how much sqrt covers"),
        ("sin^-1(n)", "power after the brackets"),
        ("πD4/32", "For a power write D^4"),
        ("(D-d)4", "Put * or ^ before “4”"),
        ("D^2₁", "cannot be used"),
        ("1,250 D", "1250"),
        ("T x", "“x” is not a symbol"),
        ("T x L/G x J", "Write T*L/(G*J) or T*L/G*J"),
        ("πD4/32", "Write pi*D^4/32, if"),
        ("w*D", "did you mean W?"),
        ("tau = 16T/D^3", "one formula for U"),
        ("1/U = 1/k1", "one formula for U"),
        ("U = T = L", "one formula for U"),
        ("U =", "Type a formula"),
        ("", "Type a formula"),
        ("D^", "unfinished"),
        (")D(", "brackets do not match"),
        ("(" * 30 + "D" + ")" * 30, "nested"),
        ("√" * 200 + "D", "too many"),
        ("D+" * MAX_LENGTH, f"at most {MAX_LENGTH} characters in T, L, G"),
    ],
)
def test_doubtful_or_broken_text_gets_a_message(typed, said):
    with pytest.raises(ExpressionError) as refusal:
        read(typed)
    assert said in str(refusal.value)


@pytest.mark.parametrize(
    ("typed", "stranger"),
    [("pi*R^4/2", "R"), ("2WRn", "R"), ("TL/θ", "theta"), ("Wk_3", "k_3"), ("WD_o", "D_o"), ("T?", "?")],
)
def test_an_unknown_symbol_is_named_beside_the_known_ones(typed, stranger):
    with pytest.raises(ExpressionError) as refusal:
        read(typed)
    assert str(refusal.value).startswith(f"“{stranger}”")
    assert "T, L, G, J, D, d" in str(refusal.value)


def test_names_that_split_in_two_ways_are_asked_about():
    with pytest.raises(ExpressionError, match=r"could be D\*p\*i or D\*pi"):
        read_formula("Dpi", "U", ("D", "p", "i"))


@pytest.mark.parametrize(
    ("typed", "meant"), [("ans", "a*n*s"), ("a x (ans)", "a*x*(a*n*s)"), ("axn", "a*x*n")]
)
def test_the_questions_own_symbols_are_never_taken_for_words_or_signs(typed, meant):
    assert read_formula(typed, "U", ("a", "n", "s", "x")) == parse(meant)


def test_the_decimal_mark_settles_a_comma():
    assert (read("1,250", "comma"), read("1,250", "point")) == (Number(1.25), Number(1250))


formulas = st.recursive(
    st.sampled_from([PI, Number(2), Number(0.615), *map(Name, SYMBOLS)]),
    lambda parts: (
        st.builds(Call, st.sampled_from("+-*/^"), st.tuples(parts, parts))
        | st.builds(Call, st.sampled_from(["neg", "sqrt", "sin"]), st.tuples(parts))
    ),
    max_leaves=10,
)


@seeded
@given(formulas)
def test_the_equation_grammar_keeps_its_meaning(formula):
    text = to_text(formula)
    assert evaluate(read(text), VALUES) == pytest.approx(evaluate(parse(text), VALUES), nan_ok=True)


PIECES = [*"0129.,+-*/^()[]= _·√πτ²₁½\\<&eEDdWkx", "sin", "frac", "tau", "k1", "9^9^9", "\x00", "\ud800"]


@seeded
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=20))
def test_any_text_is_typeset_or_refused(typed):
    try:
        outcome = to_mathml(read(typed))
    except ExpressionError as error:
        outcome = str(error)
    assert outcome.encode()

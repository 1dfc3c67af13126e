"""Mathematics between dollar signs is shown as it was written, or refused with the fix."""

from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.errors import Misstated
from problems.expressions import ExpressionError
from problems.typeset import check_prose, render_prose, signs
from problems.typeset.mathematics import typeset_mathematics

TAGS = {"math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mfrac", "msqrt", "mroot", "mover"}
TAGS |= {"msub", "msup", "msubsup"}
ATTRIBUTES = {"displaystyle", "width", "stretchy", "mathvariant", "accent", "lspace", "rspace"}


def check_markup(html):
    for element in ElementTree.fromstring(html).iter():
        assert element.tag in TAGS
        assert set(element.attrib) <= ATTRIBUTES
        children = {"mfrac": 2, "mroot": 2, "mover": 2, "msub": 2, "msup": 2, "msubsup": 3}
        assert len(element) == children.get(element.tag, len(element))


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        (r"\delta_v = \partial U/\partial P", "δ_v = ∂U/∂P"),
        (r"\frac{\partial U}{\partial P}", "∂U/∂P"),
        (r"EI \frac{d^2y}{dx^2} = M", "EI (d^2 y/dx^2) = M"),
        (r"R d\phi", "R dφ"),
        (r"\sigma \approx 3 \ne a \propto b \pm c", "σ ≈ 3 ≠ a ∝ b ± c"),
        (r"\sum M_A = 0", "∑ M_A = 0"),
        ("EI y'' = M", "EI y′′ = M"),
        (r"\int M^2 \, ds", "∫ M^2 ds"),
        (r"\int_0^{\infty} e^{-kx} dx", "∫_0^∞ e^(−kx) dx"),
        (r"\bar{y} + \hat x", "y\u0304 + x\u0302"),
        (r"\tau_{\text{max}} \text{ if <b> }", "τ_max if <b>"),
        (r"\theta = 45^\circ", "θ = 45°"),
        (r"\frac{1}{2} m \left(a + b\right)^2", "(1/2) m (a + b)^2"),
        (r"\tau_{max} \le \frac{16T}{\pi D^3}", "τ_max ≤ (16T)/(π D^3)"),
        ("M(x) = P<x - a>^2", "M(x) = P⟨x − a⟩^2"),
        ("g = 9.81 m/s^2", "g = 9.81 m/s^2"),
        ("sigma_x = sqrt(2 g h) sin(phi)", "σ_x = √(2 g h) sin(φ)"),
        ("tau_max <= 16*T/(pi*D^3)", "tau_max ≤ 16*T/(pi*D^3)"),
    ],
)
def test_it_is_shown_as_written(written, plain):
    shown, html = typeset_mathematics(written)
    assert shown == plain
    check_markup(html)


@pytest.mark.parametrize(
    ("prose", "fix"),
    [
        (r"$\aprox 3$", r"Did you mean \approx?"),
        (r"$\href{a}{b}$", "cannot be shown"),
        (r"$\sigma = {sigma}$", "outside the $ signs"),
        (r"$E_sA_s \ne 0$", "with a space or with braces"),
        (r"$\frac{a}{b$", "“}” is missing"),
        ("$\frac{a}{b}$", "single quotes"),
        ("$5 or $10", "for a dollar sign"),
        ("$5-$10", "for a dollar sign"),
        ("$" + r"\sqrt" * 30 + " x$", "nested"),
    ],
)
def test_it_is_refused_with_the_fix(prose, fix):
    with pytest.raises(Misstated) as refusal:
        check_prose(prose, ("why",))
    assert fix in " ".join(map(str, (refusal.value, *vars(refusal.value).values())))


def test_algebra_keeps_its_fractions():
    assert "<mfrac>" in render_prose("$tau = T/Z$").html


PIECES = [*(f"\\{name} " for name in sorted(signs.COMMANDS)), *(list("{}()[]^_'<>&\"x2 ²√°") * 12)]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=6))
def test_nothing_leaves_the_allow_list(pieces):
    try:
        html = typeset_mathematics("\\alpha " + "".join(pieces))[1]
    except ExpressionError:
        return
    check_markup(html)

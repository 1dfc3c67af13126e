"""Every command and sign that mathematics in prose may use. Nothing outside these lists is shown."""

from problems.expressions.greek import GREEK


def _pairs(text: str) -> dict[str, str]:
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


LETTERS = GREEK | _pairs("pi π Pi Π iota ι upsilon υ")
"""These need no backslash."""
SYMBOLS = LETTERS | _pairs(
    "varepsilon ε varphi φ vartheta ϑ varrho ϱ partial ∂ infty ∞ nabla ∇ ell ℓ degree ° circ ° prime ′ "
    "ldots … dots … cdots ⋯ angle ∠ triangle △ % % varnothing ⌀"
)
RELATIONS = _pairs(
    "approx ≈ ne ≠ neq ≠ le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ lt < gt > ll ≪ gg ≫ propto ∝ sim ∼ "
    "simeq ≃ cong ≅ equiv ≡ lesssim ≲ gtrsim ≳ to → rightarrow → leftarrow ← Rightarrow ⇒ implies ⇒ "
    "Leftrightarrow ⇔ iff ⇔ in ∈ perp ⊥ parallel ∥ therefore ∴ pm ± mp ∓"
)
OPERATORS = _pairs(
    "times × cdot · div ÷ sum ∑ prod ∏ int ∫ iint ∬ iiint ∭ oint ∮ uparrow ↑ downarrow ↓ "
    "circlearrowleft ↺ circlearrowright ↻ curvearrowleft ↶ curvearrowright ↷"
)
FENCES = _pairs("langle ⟨ rangle ⟩ lvert | rvert | vert | | ‖ lceil ⌈ rceil ⌉ lfloor ⌊ rfloor ⌋ { { } }")
TYPED = _pairs("<= ≤ >= ≥ != ≠ -> → => ⇒ +/- ± - − * · ' ′ ∆ Δ µ μ ⋅ ·")
"""What is typed on a keyboard, or pasted, for a sign."""
SPACED = frozenset({*RELATIONS.values(), *"=+−,;:"})
"""A fraction beside one of these needs no brackets in plain text."""
SIGNS = frozenset({*SPACED, *OPERATORS.values(), *FENCES.values(), *"()[]/!.′″"})

ACCENTS = {
    **dict.fromkeys(("bar", "overline"), ("‾", "\N{COMBINING MACRON}")),
    **dict.fromkeys(("hat", "widehat"), ("^", "\N{COMBINING CIRCUMFLEX ACCENT}")),
    "tilde": ("~", "\N{COMBINING TILDE}"),
    "dot": ("˙", "\N{COMBINING DOT ABOVE}"),
    "ddot": ("¨", "\N{COMBINING DIAERESIS}"),
    "vec": ("→", "\N{COMBINING RIGHT ARROW ABOVE}"),
}
"""Each as MathML sets it, and as plain text does."""
FUNCTIONS = frozenset(
    {"sin", "cos", "tan", "sec", "csc", "cosec", "cot", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan"}
    | {"asin", "acos", "atan", "exp", "ln", "log", "min", "max", "lim", "det", "sgn"}
)
UPRIGHT = frozenset({"text", "textrm", "mathrm", "operatorname"})
SPACES = frozenset({",", ";", ":", " ", "quad", "qquad"})
SIZES = frozenset(
    {"left", "right", "displaystyle", "limits", "nolimits", "!"}
    | {size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")}
)
"""The browser sizes and places things itself."""
COMMANDS = frozenset(
    {*SYMBOLS, *RELATIONS, *OPERATORS, *FENCES, *ACCENTS, *FUNCTIONS, *UPRIGHT, *SPACES, *SIZES}
    | {"frac", "dfrac", "tfrac", "sqrt", "mathbf"}
)

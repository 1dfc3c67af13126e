"""What instructors read of each kind of derived slip. The student's message is made for the equation."""

DERIVED_MISTAKES: dict[str, str] = {
    "factor-left-out": "left a factor out of a formula",
    "factor-inverted": "multiplied in place of dividing, or the reverse",
    "extra-factor": "put in a factor that does not belong",
    "wrong-constant": "used the wrong constant in a formula",
    "wrong-power": "used the wrong power",
    "wrong-root": "took the wrong root, or none",
    "power-of-a-sum": "took a power or root of a sum term by term, or the reverse",
    "term-left-out": "left a term out of a sum",
    "extra-term": "put in a term that does not belong",
    "bracket-left-out": "keyed a formula without a pair of brackets",
    "term-sign": "added in place of subtracting, or the reverse",
    "wrong-function": "used the wrong trigonometric function or logarithm",
    "unit-not-converted": "left a unit unconverted",
    "wrong-quantity": "used one quantity in place of another",
    "quantities-swapped": "swapped two quantities",
    "halved-or-doubled": "used half or twice a length",
    "step-skipped": "skipped a step",
    "wrong-rounding": "rounded the wrong way, or not at all",
}
"""A derived slip that a law also lists, such as `wrong-limit`, has the law's id and label."""

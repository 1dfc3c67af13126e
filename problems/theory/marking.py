"""The verdict on a formula, and what can be said of a wrong one without giving the key."""

from problems.base import DEFAULT_TOLERANCE
from problems.checking import GENERAL_MISTAKES, NEAR_MISS
from problems.expressions import Call, Node, evaluate, names_in, parse
from problems.expressions.tree import walk
from problems.marks import Mark, Verdict
from problems.numeric.dimensions import DimensionError, describe, dimension_of, of_kind
from problems.parts.plan import FormulaPart
from problems.plan import Plan
from problems.quantities import KINDS
from problems.theory.comparing import constant_factor, matches, values_at

_LARGEST_POWER = 100


def is_key(formula: Node, asked: FormulaPart, plan: Plan) -> bool:
    return matches(formula, values_at(parse(asked.key), plan.points), plan.points)


def mark_formula(formula: Node, asked: FormulaPart, plan: Plan) -> Mark:
    points = plan.points
    key = values_at(parse(asked.key), points)
    if matches(formula, key, points):
        return Mark(Verdict.CORRECT, "Correct.")
    found = {
        slip: None for slip, form in asked.wrong if matches(formula, values_at(parse(form), points), points)
    }
    if found:
        message = " Another slip gives the same formula. ".join(plan.mistakes[slip].message for slip in found)
        return Mark(Verdict.INCORRECT, message, mistakes=tuple(found))
    if matches(formula, -key, points):
        return Mark(Verdict.INCORRECT, GENERAL_MISTAKES["wrong-sign"][1], mistakes=("wrong-sign",))
    factor = constant_factor(values_at(formula, points), key)
    if factor is None:
        return Mark(Verdict.INCORRECT, f"Not correct. {_dimension_advice(formula, asked, plan)}".strip())
    if abs(factor - 1) <= NEAR_MISS * DEFAULT_TOLERANCE:
        message = "Close, but not close enough. Keep π and fractions exact, or give three figures."
        return Mark(Verdict.INCORRECT, message, mistakes=("near-miss",))
    return Mark(Verdict.INCORRECT, "The symbols and their powers are right. Check the numerical factor.")


def _dimension_advice(formula: Node, asked: FormulaPart, plan: Plan) -> str:
    # Huge powers give dimensions too long to write out.
    powers = (part.args[1] for part in walk(formula) if isinstance(part, Call) and part.op == "^")
    if any(not names_in(power) and abs(evaluate(power, {})) > _LARGEST_POWER for power in powers):
        return ""
    try:
        dimension = dimension_of(formula, {symbol.name: symbol.kind for symbol in plan.symbols})
    except DimensionError as error:
        return f"The dimensions do not balance: {error}"
    if dimension is None or dimension == of_kind(asked.kind):
        return ""
    wanted = KINDS[asked.kind].label
    return f"Check the dimensions: as it was read, your formula is {describe(dimension)}, not {wanted}."

"""Slips in the result of a formula as a whole."""

from collections.abc import Iterator

from problems.expressions import Call, Name, Node, Number
from problems.expressions.tree import walk
from problems.numeric.missteps.misstep import COMMON, LIKELY, POSSIBLE, RARE, Misstep
from problems.numeric.missteps.scalings import ANGLE_SLIPS, HORSEPOWER_SLIPS
from problems.numeric.missteps.shapes import Miswriter
from problems.numeric.missteps.trees import ONE, letter, op_of, times
from problems.numeric.missteps.wording import symbol
from problems.numeric.step_plan import Formula


def result_slips(writer: Miswriter, formula: Formula) -> Iterator[Misstep]:
    for mistake, odds, words, tree in (*_rescaled(writer, formula), *_from_others(writer, formula)):
        yield Misstep(mistake, odds, words, symbol(writer.plan, formula.name), {formula.name: tree})


def _rescaled(writer: Miswriter, formula: Formula) -> Iterator[tuple[str, float, str, Node]]:
    tree, kind = formula.tree, writer.plan.quantities[formula.name].kind
    is_reciprocal = isinstance(tree, Call) and tree.op == "/" and tree.args[0] == ONE
    for unit in (units := writer.units(tree)):
        odds = LIKELY if is_reciprocal or (units == [1] and op_of(tree) not in ("+", "-")) else RARE
        inverse = Call("/", (Number(unit**2), tree))
        yield "ratio-upside-down", odds, "with the formula for {} upside down", inverse
    for factor, text in ((2, "2"), (0.5, "½")):
        yield "extra-factor", POSSIBLE, f"with an extra {text} when finding {{}}", times(tree, factor)
    if kind == "length" and letter(formula.name) == "d":
        yield "radius-for-diameter", COMMON, "by giving the radius as the diameter {}", times(tree, 0.5)
        yield "diameter-for-radius", LIKELY, "by doubling {}, which is a diameter already", times(tree, 2)
    if kind == "angle":
        yield from ((mistake, odds, words, times(tree, f)) for mistake, f, odds, words in ANGLE_SLIPS)
    if kind == "power" and writer.system == "us":
        yield from (
            (mistake, odds, words, times(tree, 1 / f)) for mistake, f, odds, words in HORSEPOWER_SLIPS
        )


def _from_others(writer: Miswriter, formula: Formula) -> Iterator[tuple[str, float, str, Node]]:
    plan, name, tree = writer.plan, formula.name, formula.tree
    kind, found = plan.quantities[name].kind, [each for step in plan.steps for each in step.finds]
    for other in (*plan.given_names, *found):
        theirs, shown = plan.quantities[other].kind, symbol(plan, other)
        if other == name:
            continue
        if other in formula.inputs:
            # In a sum or a choice of values, this would only describe another slip again.
            if theirs == kind and op_of(tree) not in ("", "min", "max", "+", "-", "abs"):
                # With only one other input, leaving that out is the plainer account.
                odds = COMMON if letter(other) == letter(name) and len(formula.inputs) > 2 else POSSIBLE
                if letter(other) == letter(name) and any(op_of(each) in ("+", "-") for each in walk(tree)):
                    # As when the rate of a pair is taken for that of one spring.
                    odds = COMMON * 2
                yield "step-skipped", odds, f"by taking {shown} itself as {{}}", Name(other)
        elif theirs == kind and other in found and name in plan.numbers_by_name:
            # Which one is not said, as that would confirm the key of another part.
            yield "wrong-quantity", COMMON, "by working out another quantity in place of {}", Name(other)
        elif theirs == "count" and other in plan.given_names and name in plan.numbers_by_name:
            # Another form of the formula may have the count in it.
            for op in "*/":
                words = f"with {shown} left out, or used once too often, when finding {{}}"
                yield "factor-left-out", RARE, words, Call(op, (tree, Name(other)))
        elif theirs == "ratio" and name in plan.numbers_by_name:
            odds = LIKELY if other in found else RARE
            for op, share, verb in (("*", 1, "multiplying"), ("/", 0.6, "dividing")):
                words = f"by {verb} {{}} by an extra factor {shown}"
                yield "extra-factor", odds * share, words, Call(op, (tree, Name(other)))

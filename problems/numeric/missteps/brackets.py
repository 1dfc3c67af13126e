"""What a calculator makes of a product that is keyed without one of its pairs of brackets."""

from collections.abc import Callable, Iterator

from problems.expressions import Node
from problems.numeric.missteps.edit import Edit
from problems.numeric.missteps.misstep import LIKELY, POSSIBLE
from problems.numeric.missteps.trees import Chain, chain, op_of, product, times, total
from problems.numeric.missteps.wording import quote
from problems.plan import Plan

_MISTAKE = "bracket-left-out"


def bracket_edits(plan: Plan, factors: Chain, units: Callable[[Node], list[float]]) -> Iterator[Edit]:
    """`units` gives the size of an expression's unit, for each way of working."""
    above, below = ([each for each, side in factors if side == own] for own in (1, -1))
    if len(below) > 1:
        # a/(b·c), keyed as a/b·c
        moved = _times(below[1:])
        words = f"by keying the denominator {quote(plan, _times(below), '')}".rstrip() + " without brackets"
        for place, unit in enumerate(units(moved)):
            tree = product([(_times(above), 1), (below[0], -1), (moved, 1)])
            yield Edit(_MISTAKE, LIKELY, words, times(tree, unit**-2), ("denominator", place))
    sums = [(each, side) for each, side in factors if op_of(each) in ("+", "-")]
    for node, side in sums:
        others = [each for each in factors if each != (node, side)]
        if units(product(others)) == [1] and (side > 0 or units(node) == [1]):
            # a·(b + c) as a·b + c, (b + c)/a as b + c/a, or a/(b + c) as a/b + c
            terms, words = chain(node, "+", "-"), f"without the brackets round {quote(plan, node, 'a sum')}"
            at = -1 if side > 0 and len(above) == 1 else 0
            terms[at] = product([*others, (terms[at][0], side)]), terms[at][1]
            yield Edit(_MISTAKE, POSSIBLE, words, total(terms), ("sum", side))
    if len(sums) == len(factors) == 2 and below and all(units(node) == [1] for node, _ in sums):
        # (a + b)/(c + d) as a + b/c + d
        (*start, (last, sign)), ((first, _), *end) = chain(above[0], "+", "-"), chain(below[0], "+", "-")
        tree = total([*start, (product([(last, 1), (first, -1)]), sign), *end])
        words = f"by keying {quote(plan, product(factors), 'a fraction')} without its brackets"
        yield Edit(_MISTAKE, LIKELY, words, tree, ("fraction",))


def _times(factors: list[Node]) -> Node:
    return product([(each, 1) for each in factors])

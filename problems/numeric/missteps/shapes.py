"""The ways in which one expression is miswritten: a factor, a power, a root, a term or a function."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations

from problems.base import UnitSystem
from problems.expressions import Call, Name, Node, Number, names_in
from problems.expressions.tree import PI
from problems.numeric.dimensions import DimensionError, dimension_of
from problems.numeric.missteps.brackets import bracket_edits
from problems.numeric.missteps.edit import Edit
from problems.numeric.missteps.misstep import COMMON, LIKELY, POSSIBLE, RARE, SURE
from problems.numeric.missteps.trees import (
    ONE,
    Chain,
    chain,
    common_power,
    op_of,
    parts,
    product,
    raised,
    root_of,
    stem_of,
    times,
    total,
)
from problems.numeric.missteps.wording import quote
from problems.plan import Plan

# The force and the length that students calculate in, in SI.
_WORKING_UNITS = {
    "si": ((1.0, 1e-3), (1.0, 1.0)),
    "us": ((4.4482216152605, 0.0254), (4448.2216152605, 0.0254)),
}
_ROOTS = {2: "a square root", 3: "a cube root", 4: "a fourth root"}
_HIGHEST_POWER = 6
_OTHER_FUNCTIONS = {
    "sin": ("cos", "tan"),
    "cos": ("sin", "sec"),
    "tan": ("sin", "cot"),
    "sec": ("cos",),
    "atan": ("tan",),
    "ln": ("log10",),
    "log10": ("ln",),
}


@dataclass(frozen=True)
class Miswriter:
    plan: Plan
    system: UnitSystem

    def edits(self, node: Node) -> Iterator[tuple[tuple[int, ...], Edit]]:
        """Each with the path to the part that its tree replaces."""
        for path, part in parts(node):
            yield from ((path, edit) for edit in self._edits_of(part))

    def _edits_of(self, node: Node) -> Iterator[Edit]:
        if not isinstance(node, Call):
            return
        if node.op in ("*", "/"):
            factors = chain(node, "*", "/")
            for index in (index for index, (factor, _) in enumerate(factors) if factor != ONE):
                yield from self._factor(factors, index)
            yield from self._product(factors)
            yield from bracket_edits(self.plan, factors, self.units)
        elif node.op in ("+", "-"):
            yield from self._sum(node)
        elif root := root_of(node):
            yield from self._root(node.args[0], root)
        elif node.op == "^" and type(node.args[1]) is Number and 0 < node.args[1].value <= _HIGHEST_POWER:
            yield from self._power(node.args[0], node.args[1].value)
        elif node.op in ("min", "max"):
            for index, each in enumerate(node.args):
                words = "by letting the wrong value govern"
                yield Edit("wrong-limit", SURE, words, each, ("governs", index))
            added = total([(each, 1) for each in node.args])
            yield Edit("wrong-limit", LIKELY, "by adding values of which only one governs", added)
            mean = times(added, 1 / len(node.args))
            yield Edit("wrong-limit", LIKELY, "by averaging values of which only one governs", mean)
        elif node.op in ("ceil", "floor"):
            other, words = ("floor", "down") if node.op == "ceil" else ("ceil", "up")
            yield Edit("wrong-rounding", SURE, f"by rounding {words}", Call(other, node.args), (other,))
            yield Edit("wrong-rounding", SURE, "without rounding", node.args[0], ("unrounded",))
        elif node.op == "atan2":
            yield Edit(
                "ratio-upside-down", LIKELY, "with the tangent upside down", Call("atan2", node.args[::-1])
            )
        else:
            for other in _OTHER_FUNCTIONS.get(node.op, ()):
                words, tree = f"with {other} in place of {node.op}", Call(other, node.args)
                yield Edit("wrong-function", LIKELY, words, tree, (node.op, other))
            if node.op == "atan":
                tree = Call("atan", (Call("/", (ONE, node.args[0])),))
                yield Edit("ratio-upside-down", LIKELY, "with the tangent upside down", tree)
                yield Edit("wrong-function", POSSIBLE, "with the tangent taken for the angle", node.args[0])

    def _factor(self, factors: Chain, index: int) -> Iterator[Edit]:
        factor, side = factors[index]
        text, units, stem = quote(self.plan, factor, "a factor"), self.units(factor), stem_of(factor)
        is_pure, moved = units == [1], f"by {'multiplying' if side < 0 else 'dividing'} by {text}"

        def edit(mistake: str, odds: float, words: str, new: Node, *way: object) -> Edit:
            tree = product([*factors[:index], (new, side), *factors[index + 1 :]])
            return Edit(mistake, odds, words, tree, (mistake, stem, *way))

        for place, unit in enumerate(units):
            yield edit(
                "factor-left-out", COMMON if is_pure else POSSIBLE, f"without {text}", Number(unit), place
            )
            odds = (LIKELY if names_in(factor) else POSSIBLE) if is_pure else RARE
            yield edit("factor-inverted", odds, moved, Call("/", (Number(unit * unit), factor)), place)
            if isinstance(factor, Name):
                words = f"by applying {text} twice" if is_pure else f"with {text}² in place of {text}"
                square = times(raised(factor, 2), 1 / unit)
                yield edit("wrong-power", LIKELY if is_pure else RARE, words, square, place)
            if stem == "d":
                yield edit(
                    "factor-left-out", POSSIBLE, f"without the radius {text}/2", Number(2 * unit), "r", place
                )
        if type(factor) is Number:
            for multiple, odds in ((2, LIKELY), (0.5, LIKELY), (4, RARE), (0.25, RARE)):
                if (wrong := factor.value * multiple) != 1 and (wrong % 1 == 0 or factor.value < 1):
                    words = f"with {wrong:g} in place of {text}"
                    yield edit("wrong-constant", odds, words, Number(wrong), multiple)

    def _product(self, factors: Chain) -> Iterator[Edit]:
        constants = [(each, side) for each, side in factors if type(each) is Number or each == PI]
        if 1 < len(constants) < len(factors):
            rest = [each for each in factors if each not in constants]
            text = quote(self.plan, product([(each, side * constants[0][1]) for each, side in constants]))
            yield Edit("factor-left-out", POSSIBLE, f"without {text}", product(rest), ("bare",))
            tree = product([*((each, -side) for each, side in constants), *rest])
            yield Edit("factor-inverted", POSSIBLE, f"with {text} upside down", tree, ("constants moved",))
        for side in (1, -1):
            turn = [(Number(2), side), (PI, side)]
            if len(constants) > 2 and all(each in constants for each in turn):
                tree = times(product(factors), math.tau**-side)
                yield Edit("factor-left-out", LIKELY, "without 2π", tree, ("turn",))
        below = [(each, 1) for each, side in factors if side < 0 and names_in(each)]
        for place, unit in enumerate(self.units(product(below)) if len(below) > 1 else ()):
            tree = times(product([each for each in factors if each[1] > 0 or each in constants]), 1 / unit)
            words = f"without {quote(self.plan, product(below), 'the denominator')}"
            yield Edit("factor-left-out", POSSIBLE, words, tree, ("below", stem_of(product(below)), place))
        for (one, side), (other, other_side) in permutations(factors, 2):
            if side > 0 > other_side and names_in(one) and stem_of(one) == stem_of(other):
                tree = product([(each, -own if each in (one, other) else own) for each, own in factors])
                words = f"with {quote(self.plan, Call('/', (one, other)), 'a ratio')} upside down"
                if self.units(one) == self.units(other):
                    yield Edit("ratio-upside-down", COMMON, words, tree, ("ratio", stem_of(one)))
            if side != other_side and (powers := common_power(other)) and one in dict(powers[0]):
                lower = total([(raised(base, powers[1] - 1), sign) for base, sign in powers[0]])
                tree = product([(lower if each == other else each, s) for each, s in factors if each != one])
                words = (
                    f"by cancelling {quote(self.plan, one)} against each term of {quote(self.plan, other)}"
                )
                yield Edit("power-of-a-sum", COMMON, words, tree, ("cancelled",))

    def _sum(self, node: Node) -> Iterator[Edit]:
        terms = chain(node, "+", "-")
        for index, (term, sign) in enumerate(terms):
            text, before, after = quote(self.plan, term, "one term"), terms[:index], terms[index + 1 :]
            tree = total([*before, *after])
            odds = COMMON * 1.5 if names_in(term) else LIKELY
            words = f"without the term {text}" if isinstance(term, Name | Number) else f"without {text}"
            yield Edit("term-left-out", odds, words, tree, ("term", stem_of(term), index))
            if index or len(terms) > 2:
                words = f"by {'subtracting' if sign > 0 else 'adding'} {text}"
                tree = total([*before, (term, -sign), *after])
                yield Edit("term-sign", LIKELY, words, tree, ("sign", stem_of(term), index))
        if powers := common_power(node):
            tree = raised(total(powers[0]), powers[1])
            words = (
                f"with {quote(self.plan, tree, 'a power of the sum')} in place of {quote(self.plan, node)}"
            )
            yield Edit("power-of-a-sum", LIKELY, words, tree, ("gathered",))
            if powers[1] == 4:
                tree = raised(total([(raised(base, 2), sign) for base, sign in powers[0]]), 2)
                words = f"with {quote(self.plan, tree)} in place of {quote(self.plan, node)}"
                yield Edit("power-of-a-sum", POSSIBLE, words, tree, ("squared",))

    def _power(self, base: Node, power: float) -> Iterator[Edit]:
        right = quote(self.plan, raised(base, power), f"the power {power:g}")
        for wrong in sorted({power - 1, power + 1, 2, 1} - {power, 0}):
            words = (
                f"with {quote(self.plan, raised(base, wrong), f'the power {wrong:g}')} in place of {right}"
            )
            odds = (
                COMMON if wrong == power - 1 else LIKELY if (power, wrong) in ((3, 4), (4, 2)) else POSSIBLE
            )
            for place, unit in enumerate(self.units(base)):
                tree = times(raised(base, wrong), unit ** (power - wrong))
                yield Edit("wrong-power", odds, words, tree, ("power", power, wrong, place))
                if stem_of(base) == "d" and abs(wrong - power) == 1 and power == 3:
                    # The student's formula may be in terms of the radius.
                    halved = f"with the radius {quote(self.plan, base)}/2 to the wrong power"
                    yield Edit(
                        "wrong-power",
                        POSSIBLE,
                        halved,
                        times(tree, 2 ** (power - wrong)),
                        ("r", wrong, place),
                    )
        if op_of(base) in ("+", "-"):
            tree = total([(raised(t, power), s) for t, s in chain(base, "+", "-")])
            yield Edit("power-of-a-sum", POSSIBLE, f"by working out {right} term by term", tree, ("spread",))

    def _root(self, inside: Node, root: int) -> Iterator[Edit]:
        for wrong in (each for each in (1, *_ROOTS) if each != root):
            words = f"with {_ROOTS[wrong]} in place of" if wrong > 1 else "without taking"
            odds = COMMON if abs(wrong - root) == 1 or wrong == 2 else POSSIBLE
            for place, unit in enumerate(self.units(inside)):
                tree = times(raised(inside, 1 / wrong), unit ** (1 / root - 1 / wrong))
                yield Edit("wrong-root", odds, f"{words} {_ROOTS[root]}", tree, ("root", root, wrong, place))
        for factor in (0.1, 10, 0.01, 100):
            words, tree = (
                "when a power of ten is lost under the root",
                raised(times(inside, factor), 1 / root),
            )
            yield Edit("unit-not-converted", RARE, words, tree, ("ten", factor))
        if op_of(inside) in ("+", "-"):
            terms = [(raised(term, 1 / root), sign) for term, sign in chain(inside, "+", "-")]
            words = f"by taking {_ROOTS[root]} of each term apart"
            yield Edit("power-of-a-sum", LIKELY, words, total(terms), ("apart",))
        if root == 2 and (squares := common_power(inside)) and squares[1] == 2:
            first = squares[0][0][0]
            words = f"by adding {quote(self.plan, first, 'a term')} to the root, as for a principal stress,"
            yield Edit("extra-term", LIKELY, words, Call("+", (first, raised(inside, 0.5))), ("principal",))

    def units(self, node: Node) -> list[float]:
        """The size of its unit for each way of working. A slip that breaks the dimensions depends on that."""
        try:
            dimension = dimension_of(node, {n: self.plan.quantities[n].kind for n in names_in(node)})
        except (DimensionError, KeyError):
            return []
        mass, length, *_ = map(float, dimension or (0, 0))
        if max(abs(mass), abs(length)) > 3 * _HIGHEST_POWER:
            return []
        sizes = (force**mass * metres ** (length - mass) for force, metres in _WORKING_UNITS[self.system])
        return list(dict.fromkeys(sizes))

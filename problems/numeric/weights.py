"""In US units a mass times g is put in as a weight: nobody works out a beam's weight in lbf·s²/in²."""

from collections.abc import Iterator
from functools import reduce
from math import isclose

from problems.expressions import Call, Measure, Name, Node, evaluate, names_in, parse
from problems.expressions.tree import BINDERS
from problems.numeric.dimensions import dimension_of
from problems.numeric.display import Display
from problems.numeric.lines import chain, formula_text, quantity_text, substituted, worked_value
from problems.numeric.step_plan import Formula
from problems.typeset import Text

_MASSES = ("mass", "mass_per_length", "density")
_GRAVITY = 9.80665


def weighed(display: Display, node: Node, found: dict[Node, str] | None = None) -> Node:
    """With each weight as one value. `found` gathers them."""
    if display.system != "us" or not isinstance(node, Call) or node.op in BINDERS:
        return node
    factors = _factors(node)
    mass = next((each for each in factors if _kind(display, each) in _MASSES), None)
    gravity = next((each for each in factors if _is_gravity(display, each)), None)
    if mass is None or gravity is None:
        return Call(node.op, tuple(weighed(display, arg, found) for arg in node.args))
    product = Call("*", (mass, gravity))
    value = float(evaluate(product, display.values))
    dimension = dimension_of(product, display.kinds)
    assert dimension is not None
    weight = display.units.text_by_dimension(value, dimension, 5)
    if found is not None:
        found[product] = weight
    factors[factors.index(mass)] = worked_value(weight)
    factors.remove(gravity)
    return reduce(lambda left, right: Call("*", (left, right)), (weighed(display, f, found) for f in factors))


def weights_in(display: Display, node: Node) -> Iterator[Text]:
    weighed(display, node, found := dict[Node, str]())
    for product, weight in found.items():
        pieces = formula_text(display.plan, product), substituted(product, display.text)
        yield chain(*pieces, quantity_text(weight))


def is_only_weighed(display: Display, name: str) -> bool:
    """Whether the steps use this mass, or this g, in weights and nowhere else."""
    if display.kind(name) not in (*_MASSES, "acceleration"):
        return False
    trees = [parse(f.expression) for step in display.plan.steps for f in step.formulas if type(f) is Formula]
    return not any(name in names_in(weighed(display, tree)) for tree in trees) and any(
        name in names_in(tree) for tree in trees
    )


def _factors(node: Node) -> list[Node]:
    if isinstance(node, Call) and node.op == "*":
        return [factor for arg in node.args for factor in _factors(arg)]
    return [node]


def _kind(display: Display, node: Node) -> str | None:
    if isinstance(node, Name):
        return display.kinds.get(node.name) if node.name in display.values else None
    return node.kind if isinstance(node, Measure) else None


def _is_gravity(display: Display, node: Node) -> bool:
    return _kind(display, node) == "acceleration" and isclose(
        float(evaluate(node, display.values)), _GRAVITY, rel_tol=0.01
    )

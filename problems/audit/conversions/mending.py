"""An equation as it should have been written."""

from problems.audit.conversions.found import Conversion
from problems.audit.conversions.terms import Site
from problems.expressions import Call, Measure, Node, Number
from problems.quantities import read_quantity

_ONE = Number(1)
_KINDS = {"°": "angle", " %": "percent", " µε": "strain"}


def mended(tree: Node, conversion: Conversion) -> Node | None:
    """None if more is needed than a change to its numbers."""
    factors = conversion.factors
    changes: dict[Site, Node] = {each.site: _ONE for each in factors if each.site is not None}
    if not changes or len(changes) < len(factors):
        return None
    if conversion.unit:
        text, kind = f"{factors[0].value:g}{conversion.unit}", _KINDS[conversion.unit]
        changes = dict.fromkeys(
            changes, Measure(read_quantity(text, kind, decimal_mark="point").value, kind, text)
        )
    elif conversion.leaving != 1:
        value, site = max((conversion.leaving ** (1 / each.power), each.site or ()) for each in factors)
        changes[site] = Number(float(f"{value:.5g}"))
    return _changed(tree, (), changes)


def _changed(node: Node, site: Site, changes: dict[Site, Node]) -> Node:
    if site in changes:
        return changes[site]
    if not isinstance(node, Call):
        return node
    args = tuple(_changed(arg, (*site, index), changes) for index, arg in enumerate(node.args))
    if (node.op in ("*", "/") and args[1] == _ONE) or (node.op in ("^", "sqrt", "cbrt") and args[0] == _ONE):
        return args[0]
    if node.op == "*" and args[0] == _ONE:
        return args[1]
    return Call(node.op, args)

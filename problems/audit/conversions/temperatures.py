"""A temperature, which is in kelvins, used as a change of temperature or converted again."""

from collections.abc import Mapping

import numpy as np

from problems.audit.conversions.found import Conversion, Pair, converting
from problems.audit.conversions.terms import PURE, Symbol
from problems.expressions import Call, Measure, Name, Node, Number, Values, evaluate, names_in, readable
from problems.expressions.tree import walk

CHECK = "temperature"
_ZEROS = (273.15, 459.67 / 1.8)
_SHIFT = 100.0


def fahrenheit(pair: Pair) -> Conversion | None:
    for symbol, term in pair.ratio.for_each("temperature", "temperature_change", "expansion_coefficient"):
        factors = term.making(1.8, 1e-3) or term.making(1 / 1.8, 1e-3)
        if factors and not pair.setting.explains(factors):
            what = f"converts {symbol.name} between °F and °C, but it is already in kelvins"
            return converting(CHECK, what, factors)
    return None


def offset(tree: Node, symbols: Mapping[str, Symbol]) -> Conversion | None:
    for node in walk(tree):
        if isinstance(node, Call) and node.op in ("+", "-") and node is not tree:
            for zero, other in (node.args, node.args[::-1]):
                symbol = _symbol(zero, symbols)
                if not (symbol and symbol.is_fixed and any(abs(symbol.typical - z) < 0.3 for z in _ZEROS)):
                    continue
                # T - 0 °C is a change of temperature.
                is_offset = symbol.kind == "temperature_change" or (symbol.kind, node.op) == (CHECK, "+")
                if is_offset and CHECK in _kinds(other, symbols):
                    what = (
                        f"{readable(zero)} converts {readable(other)}, but a temperature is already in "
                        "kelvins"
                    )
                    return Conversion(CHECK, what, f"Write {readable(other)} in place of {readable(node)}.")
    return None


@np.errstate(all="ignore")
def as_a_change(tree: Node, symbols: Mapping[str, Symbol], values: Values) -> Conversion | None:
    """Expansion cannot depend on where the scale starts. A gas's pressure can, and is left alone."""
    kinds = _kinds(tree, symbols)
    divisors = (n.args[1] for n in walk(tree) if isinstance(n, Call) and n.op == "/")
    is_thermal = "expansion_coefficient" in kinds or (
        kinds <= {*PURE, CHECK, "temperature_change"}
        and not any(CHECK in _kinds(n, symbols) for n in divisors)
    )
    if CHECK not in kinds or not is_thermal or not set(names_in(tree)) <= values.keys():
        return None
    absolute = [name for name in names_in(tree) if symbols[name].kind == CHECK]
    shifted = {**values, **{name: values[name] + _SHIFT for name in absolute}}
    before, after = evaluate(tree, values), evaluate(_shifted(tree), shifted)
    assert isinstance(tree, Call)
    size = sum(abs(evaluate(side, values)) for side in tree.args)
    if np.mean(abs(after - before) > 1e-6 * size) < 0.5:
        return None
    name = absolute[0] if absolute else "a value"
    what = f"{name} is a temperature, counted from absolute zero, but it is used as a change of temperature"
    advice = (
        f"If {name} is a rise or a fall, give it the kind temperature_change. Otherwise "
        "subtract the starting temperature."
    )
    if absolute and set(tree.args) == {Name(name), Number(0)}:
        what, advice = "0 has no unit, so it is absolute zero", "Write 0 °C or 0 °F."
    if len(absolute) > 1:
        what = (
            f"{' and '.join(absolute)} are temperatures, counted from absolute zero, but "
            "one is used as a change"
        )
        advice = (
            "Give a rise or a fall the kind temperature_change, and subtract one temperature from the other."
        )
    return Conversion(CHECK, what, advice)


def _symbol(node: Node, symbols: Mapping[str, Symbol]) -> Symbol | None:
    if isinstance(node, Measure):
        return Symbol(node.text, node.kind, node.value, is_fixed=True)
    return symbols.get(node.name) if isinstance(node, Name) else None


def _kinds(tree: Node, symbols: Mapping[str, Symbol]) -> set[str]:
    return {symbol.kind for node in walk(tree) if (symbol := _symbol(node, symbols))}


def _shifted(node: Node) -> Node:
    if isinstance(node, Measure) and node.kind == CHECK:
        return Measure(node.value + _SHIFT, node.kind, node.text)
    return Call(node.op, tuple(map(_shifted, node.args))) if isinstance(node, Call) else node

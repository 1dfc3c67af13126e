"""What a value with a unit means where it stands: 20 °C is a temperature, or a change of one."""

from collections.abc import Iterator, Mapping
from itertools import product
from math import isclose

from problems.expressions import Call, Equation, ExpressionError, Measure, Name, Node, Number, readable
from problems.expressions.tree import walk
from problems.numeric.dimensions import of_kind
from problems.theory.measures import as_measure, readings

_LEVEL, _CHANGE = "temperature", "temperature_change"
_MOST_TEMPERATURES = 8


def settled(equation: Equation, kinds: Mapping[str, str]) -> Equation:
    if not any(isinstance(part, Measure) for side in (equation.left, equation.right) for part in walk(side)):
        return equation
    both = _settled(Call("-", (equation.left, equation.right)), kinds, (0,))
    assert isinstance(both, Call)
    return Equation(*both.args)


def settled_alone(node: Node, kinds: Mapping[str, str]) -> Node:
    return _settled(node, kinds, (1, 0) if isinstance(node, Measure) else (0, 1))


def _settled(node: Node, kinds: Mapping[str, str], levels: tuple[float, ...]) -> Node:
    """In a sum, temperatures have to cancel, so that it matters not where the scale starts.

    `levels` lists how many may be left over: none inside a product, and one beside another temperature.
    """
    terms = list(_terms(node, 1))
    peers = [kinds.get(term.name) for _, term in terms if isinstance(term, Name)]
    open_terms = [(weight, term) for weight, term in terms if _is_degrees(term)]
    if len(open_terms) > _MOST_TEMPERATURES:
        raise ExpressionError(f"One sum can have at most {_MOST_TEMPERATURES} values in degrees.")
    known = sum(weight * _level(term, kinds) for weight, term in terms)
    choices = (
        choice
        for level in levels
        for choice in product((1, 0), repeat=len(open_terms))
        if isclose(
            known + sum(w * c for (w, _), c in zip(open_terms, choice, strict=True)), level, abs_tol=1e-9
        )
    )
    choice = next(choices, None)
    if choice is None and open_terms:
        raise ExpressionError(
            f"Here {readable(open_terms[0][1])} could be a temperature or a change of temperature. "
            "State the step's kind, or put the value under “constants” with its own."
        )
    are_levels = iter(choice or ())

    def rebuilt(part: Node) -> Node:
        if _is_degrees(part):
            text = readable(part).replace("(", "").replace(")", "")
            return as_measure(text, _LEVEL if next(are_levels) else _CHANGE)
        if isinstance(part, Measure):
            # 10 Hz is 10 as a frequency, and 62.8 as a speed.
            alike = (each for each in readings(part.text) if of_kind(each.kind) == of_kind(part.kind))
            return next((each for each in alike if each.kind in peers), part)
        if not isinstance(part, Call):
            return part
        if _shares(part):
            return Call(part.op, tuple(map(rebuilt, part.args)))
        level = _level(part, kinds)
        return Call(part.op, tuple(_settled(arg, kinds, (level,)) for arg in part.args))

    return rebuilt(node)


def _is_degrees(node: Node) -> bool:
    """A minus sign belongs to the value: -20 °C is not the negative of 293 K."""
    if isinstance(node, Call) and node.op == "neg":
        return isinstance(node.args[0], Measure) and _is_degrees(node.args[0])
    return isinstance(node, Measure) and node.kind in (_LEVEL, _CHANGE) and "°" in node.text


def _shares(node: Call) -> tuple[float, ...]:
    """What each argument counts for, if this is a sum or a multiple."""
    match node.op, node.args:
        case "+", _:
            return 1, 1
        case "-", _:
            return 1, -1
        case "neg", _:
            return (-1,)
        case "/", (Call("+" | "-"), Number(value) as divisor) if value and type(divisor) is Number:
            return 1 / value, 0
    return ()


def _terms(node: Node, weight: float) -> Iterator[tuple[float, Node]]:
    if isinstance(node, Call) and not _is_degrees(node) and (shares := _shares(node)):
        for share, arg in zip(shares, node.args, strict=True):
            yield from _terms(arg, weight * share)
    else:
        yield weight, node


def _level(term: Node, kinds: Mapping[str, str]) -> float:
    if isinstance(term, Call) and term.op in ("min", "max"):
        return max(sum(weight * _level(part, kinds) for weight, part in _terms(arg, 1)) for arg in term.args)
    return float(isinstance(term, Name) and kinds.get(term.name) == _LEVEL)


def temperatures_in(node: Node, kinds: Mapping[str, str]) -> float:
    """1 for a sum that is a temperature on a scale, and 0 for one that is a change, or anything else."""
    if isinstance(node, Call) and node.op in ("greatest", "least"):
        node = node.args[0]
    return sum(
        weight * (term.kind == _LEVEL if isinstance(term, Measure) else _level(term, kinds))
        for weight, term in _terms(node, 1)
    )

"""Symbols that have no value and need none, such as EI in a compatibility equation."""

import re
from collections.abc import Collection
from difflib import get_close_matches
from fractions import Fraction

from problems.expressions import Call, Equation, Name, Node, Number, names_in
from problems.expressions.greek import GREEK
from problems.expressions.tree import SPANS, walk

MOST_CANCELLED = 4
_ONE = Number(1)
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}


class _Stays(Exception):
    pass


def new_symbols(word: str, known: Collection[str]) -> list[str]:
    """The symbols that an unknown word would add: E and I for EI, or E for EI_1. None for a misspelling."""
    if re.fullmatch("[A-Za-z]{1,3}", word) and word not in GREEK:
        letters = [letter for letter in dict.fromkeys(word) if letter not in known]
        # An area A beside a length a is usual. An l beside an L is a slip.
        is_slip = any(letter.upper() in known for letter in letters)
        return [] if is_slip or (len(word) > 2 and get_close_matches(word, known, cutoff=0.75)) else letters
    for name in sorted(known, key=len, reverse=True):
        if len(name) > 1 and re.fullmatch("[A-Z]", rest := word.removesuffix(name).removeprefix(name)):
            return new_symbols(rest, known)
    return [] if get_close_matches(word.lower(), [name.lower() for name in known], cutoff=0.75) else [word]


def cancels(name: str, equation: Equation) -> bool:
    """Whether every term has it to the same power, so that any positive value gives the same answer."""
    balance = Call("-", (equation.left, equation.right))
    try:
        _power_of(name, balance)
    except _Stays:
        return False
    return sum(part == Name(name) for part in walk(balance)) > 1


def without(names: Collection[str], equation: Equation) -> Equation:
    return Equation(_without(names, equation.left), _without(names, equation.right))


def _power_of(name: str, node: Node) -> Fraction:
    if name not in names_in(node):
        return Fraction(0)
    if not isinstance(node, Call):
        return Fraction(1)
    powers = [_power_of(name, arg) for arg in node.args]
    match node.op, node.args:
        case "*", _:
            return powers[0] + powers[1]
        case "/", _:
            return powers[0] - powers[1]
        case "^", (_, Number(exponent)):
            return powers[0] * Fraction(exponent)
        case "sqrt" | "cbrt", _:
            return powers[0] * _ROOTS[node.op]
        case "+" | "-" | "neg" | "abs" | "min" | "max", args:
            if (
                len(shared := {power for power, arg in zip(powers, args, strict=True) if arg != Number(0)})
                == 1
            ):
                return shared.pop()
        case op, _ if op in SPANS and not any(powers[1:]):
            return Fraction(0) if op.startswith("where") else powers[0]
    if any(powers):
        raise _Stays
    return Fraction(0)


def _without(names: Collection[str], node: Node) -> Node:
    if not set(names_in(node)).intersection(names):
        return node
    if not isinstance(node, Call):
        return _ONE
    args = tuple(_without(names, arg) for arg in node.args)
    if node.op in ("*", "/") and args[1] == _ONE:
        return args[0]
    if node.op in ("*", "^", *_ROOTS) and args[0] == _ONE:
        return args[1] if node.op == "*" else _ONE
    return Call(node.op, args)

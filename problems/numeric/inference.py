"""The kind of an unknown, where its author left it out."""

import re
from collections.abc import Mapping, Sequence

from problems.expressions import Call, Equation
from problems.expressions.tree import walk
from problems.numeric.dimensions import DimensionError, check_balance, of_kind
from problems.quantities import KINDS

# These are too rare to cast doubt on the everyday kind that has their dimension.
_RARE = ("torque_per_length", "energy_density", "pressure")
# An equation that makes sigma a force has a slip in it, which a stated kind would have shown.
_CUSTOMS = {"sigma|tau": "stress", "A": "area", "[IJ]": "second_moment", "[LDd]": "length"}


def possible_kinds(name: str, equations: Sequence[Equation], known: Mapping[str, str]) -> list[str]:
    """The kinds with which the equations balance, less any that are not sensible."""
    own = [equation for equation in equations if name in equation.names]
    own = [each for each in own if set(each.names) - known.keys() == {name}] or own
    fitting = [kind for kind in KINDS if all(_balances(each, kind, known) for each in own)]
    if len({of_kind(kind) for kind in fitting}) != 1:
        return []
    stem = re.split("[_0-9]", name)[0]
    for kind in (kind for pattern, kind in _CUSTOMS.items() if re.fullmatch(pattern, stem)):
        return [kind] if kind in fitting else []
    for equation in filter(_only_adds, own):
        peers = {known[other] for other in equation.names if other in known}
        if len(peers) == 1 and peers != {"temperature"}:
            return list(peers)
    if stem == "p" and "pressure" in fitting:
        return ["pressure"]
    return [kind for kind in fitting if kind not in _RARE]


def _balances(equation: Equation, kind: str, known: Mapping[str, str]) -> bool:
    try:
        check_balance(equation, {**dict.fromkeys(equation.names, kind), **known})
    except DimensionError:
        return False
    return True


def _only_adds(equation: Equation) -> bool:
    calls = (
        part for side in (equation.left, equation.right) for part in walk(side) if isinstance(part, Call)
    )
    return all(call.op in ("+", "-", "neg", "abs", "min", "max") for call in calls)

"""Reading an author's conditions, such as “25 mm <= D <= 250 mm” or “a < b or c < d”."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from math import prod

from problems.errors import Misstated
from problems.expressions import Equation, Node, names_in, parse, to_text
from problems.files.document import DataPath
from problems.numeric.dimensions import check_balance
from problems.numeric.scope import Scope, faults_at, is_expression
from problems.numeric.settling import settled
from problems.numeric.step_plan import Condition, Test
from problems.theory.latex import without_latex

MAX_COMPARISONS = 12
_RELATION = re.compile(r"(<=|>=|!=|<|>)")

_SidesReader = Callable[[str, str, DataPath, Scope], tuple[Node, Node]]


def read_conditions(text: str, path: DataPath, scope: Scope) -> Iterator[Condition]:
    """All of these hold if the text does."""
    groups = _groups(text, path, scope, _sides_or_values)
    for first, *others in product(*groups):
        yield first.model_copy(update={"alternatives": tuple(others)})


def read_test(texts: Sequence[str], path: DataPath, scope: Scope) -> Test:
    """All the texts have to hold."""
    each = [_groups(text, path, scope, _sides) for text in texts]
    _check_size(prod(map(len, each)), path)
    return tuple(sum(groups, ()) for groups in product(*each))


def _groups(text: str, path: DataPath, scope: Scope, read_sides: _SidesReader) -> Test:
    """“and” binds more tightly than “or”."""
    with faults_at(path):
        plain = without_latex(text)
    _check_size(len(_RELATION.findall(plain)), path)
    return tuple(
        tuple(
            condition
            for chain in re.split(r"\sand\s", group)
            for condition in _chain(chain, text, path, scope, read_sides)
        )
        for group in re.split(r"\sor\s", plain)
    )


def _check_size(comparisons: int, path: DataPath) -> None:
    if comparisons > MAX_COMPARISONS:
        raise Misstated(path, f"A condition can have at most {MAX_COMPARISONS} comparisons.", "Simplify it.")


def _chain(
    text: str, source: str, path: DataPath, scope: Scope, read_sides: _SidesReader
) -> Iterator[Condition]:
    pieces = [piece.strip() for piece in _RELATION.split(text)]
    if any("=" in side for side in pieces[::2]):
        advice = "Compare with <, <=, >, >= or !=. For a whole number, write a chain such as “2 <= n <= 2”."
        raise Misstated(path, f"“{source}” has an “=” that compares nothing.", advice)
    if len(pieces) < 3:
        advice = "Write a condition such as “25 mm <= D <= 250 mm”."
        raise Misstated(path, f"“{text.strip()}” compares nothing.", advice)
    if any(side.count("(") != side.count(")") for side in pieces) and source.count("(") == source.count(")"):
        advice = "Leave them out: “and” is worked out before “or”."
        raise Misstated(path, f"In “{source}”, brackets cannot go round a comparison.", advice)
    for left, relation, right in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        first, second = map(to_text, read_sides(left, right, path, scope))
        yield Condition.model_validate(
            {"source": source, "left": first, "relation": relation, "right": second}
        )


def _sides(left: str, right: str, path: DataPath, scope: Scope) -> tuple[Node, Node]:
    with faults_at(path):
        both = settled(Equation(scope.as_written(left, path), scope.as_written(right, path)), scope.kinds)
        check_balance(both, scope.kinds)
    return both.left, both.right


def _sides_or_values(left: str, right: str, path: DataPath, scope: Scope) -> tuple[Node, Node]:
    """Facing a plain expression, “2 m” is two metres even in a problem that has a mass m."""
    if is_expression(left) and names_in(parse(left)):
        first = scope.read(left, path)
        return first, scope.read_like(right, first, path)
    if is_expression(right) and names_in(parse(right)):
        second = scope.read(right, path)
        return scope.read_like(left, second, path), second
    return _sides(left, right, path, scope)

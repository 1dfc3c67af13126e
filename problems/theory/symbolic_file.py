"""A symbolic question as its author writes it, and from there to its plan."""

import operator
import re
from collections.abc import Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from problems.checking import GENERAL_MISTAKES
from problems.errors import Misstated
from problems.expressions import Equation, Name, Node, names_in, parse, to_text
from problems.files.document import DataPath, Document
from problems.files.schema import Header, Line, Model, OneOrMore, Prose, Slug, Symbol, did_you_mean, validate
from problems.laws import Mistake, mistakes
from problems.numeric.dimensions import check_balance
from problems.numeric.scope import Scope, faults_at
from problems.quantities import KINDS, read_quantity
from problems.theory.comparing import Column, Points, agree, values_at
from problems.theory.parsing import read_formula
from problems.theory.plan import Asked, DeclaredSymbol, Step, SymbolicPlan
from problems.theory.symbolic import SymbolicProblem
from problems.theory.tokens import spellings
from problems.typeset import check_prose

POINTS = 24
_DRAWS = 5000
_RELATIONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_RANGE = re.compile(r"(?P<low>.+?) to (?P<high>[-−+]?[0-9.]+(?:[eE][-+]?[0-9]+)?(?P<unit>.*))")


class SymbolSpec(Model):
    meaning: Line
    kind: str
    range: Line


class AskSpec(Model):
    label: Line
    kind: str
    key: Line
    wrong: dict[Slug, OneOrMore[Line]] = Field(default_factory=dict, max_length=20)


class StepSpec(Model):
    why: Line
    working: OneOrMore[Line] = ()


class SymbolicSpec(Header):
    statement: Prose
    symbols: dict[Symbol, SymbolSpec] = Field(min_length=1, max_length=20)
    require: OneOrMore[Line] = ()
    ask: dict[Symbol, AskSpec] = Field(min_length=1, max_length=12)
    derivation: tuple[StepSpec, ...] = Field(min_length=1, max_length=40)
    mistakes: dict[Slug, Mistake] = Field(default_factory=dict, max_length=40)


def compile_symbolic(document: Document, source: str) -> SymbolicProblem:
    spec = validate(SymbolicSpec, document)
    check_prose(spec.statement, ("statement",))
    for name in sorted(spec.mistakes.keys() & GENERAL_MISTAKES.keys()):
        raise Misstated(
            ("mistakes", name), f"“{name}” is recognised in every problem already.", "Use another id."
        )
    scope, catalogue = _declare(spec), {**mistakes(), **spec.mistakes}
    points = _points(spec, scope)
    asked = tuple(_asked(name, ask, scope, points, catalogue) for name, ask in spec.ask.items())
    _check_derivation(spec, asked, points)
    plan = SymbolicPlan(
        **spec.header_fields(),
        source=source,
        statement=spec.statement,
        symbols=tuple(
            DeclaredSymbol(name=name, meaning=item.meaning, kind=item.kind, samples=points[name].tolist())
            for name, item in spec.symbols.items()
        ),
        asked=asked,
        derivation=tuple(Step(why=step.why, working=step.working) for step in spec.derivation),
        mistakes={slip: catalogue[slip] for part in asked for slip, _ in part.wrong},
    )
    return SymbolicProblem(plan)


def _declare(spec: SymbolicSpec) -> Scope:
    scope = Scope()
    for name, symbol in spec.symbols.items():
        path = ("symbols", name)
        for twin in (other for other in scope.quantities if spellings(other) & spellings(name)):
            raise Misstated(path, f"{name} and {twin} are typed alike.", "Use another name.")
        scope.check_kind(symbol.kind, (*path, "kind"))
        scope.declare(name, symbol.kind, path)
        check_prose(symbol.meaning, (*path, "meaning"))
    return scope


def _points(spec: SymbolicSpec, scope: Scope) -> Points:
    random = np.random.default_rng(0)
    draws = {name: random.uniform(*_bounds(name, symbol), _DRAWS) for name, symbol in spec.symbols.items()}
    for index, condition in enumerate(spec.require):
        allowed = _holds(condition, ("require", index), scope, draws)
        if np.count_nonzero(allowed) < POINTS:
            message = f"Too few values in the symbols' ranges meet “{condition}”."
            raise Misstated(("require", index), message, "Change the ranges so that more do.")
        draws = {name: column[allowed] for name, column in draws.items()}
    physical = np.array([column[:POINTS] for column in draws.values()])
    # In SI a stray length vanishes beside a modulus. So each point is taken again, in base units that bring
    # its values near 1; a formula whose dimensions balance holds in those as well.
    dimensions = np.array([KINDS[symbol.kind].dimension for symbol in spec.symbols.values()], dtype=float)
    log_units = np.linalg.lstsq(dimensions, np.log(abs(physical)), rcond=None)[0]
    rescaled = physical / np.exp(dimensions @ (log_units + random.uniform(-1, 1, log_units.shape)))
    return dict(zip(draws, np.hstack([physical, rescaled]), strict=True))


def _bounds(name: str, symbol: SymbolSpec) -> tuple[float, float]:
    path, advice = ("symbols", name, "range"), "Write it from low to high, as in “20 to 200 mm”."
    if not (found := _RANGE.fullmatch(symbol.range)):
        raise Misstated(path, f"“{symbol.range}” is not a range.", advice)
    ends = (found["low"] + found["unit"] * found["low"][-1].isdigit(), found["high"])
    with faults_at(path):
        low, high = (read_quantity(end, symbol.kind, decimal_mark="point").value for end in ends)
    if not high - low > 0.1 * max(abs(low), abs(high)):
        raise Misstated(
            path, "A range has to span more than a tenth of its size, to tell formulas apart.", advice
        )
    return low, high


def _holds(condition: str, path: DataPath, scope: Scope, draws: Points) -> NDArray[np.bool_]:
    pieces = re.split("(<=|>=|<|>)", condition.replace("≤", "<=").replace("≥", ">="))
    if len(pieces) < 3:
        raise Misstated(path, f"“{condition}” compares nothing.", "Write a condition such as “d < D”.")
    sides = [_read(side, path, scope) for side in pieces[::2]]
    results = []
    for relation, (left, right) in zip(pieces[1::2], pairwise(sides), strict=True):
        with faults_at(path):
            check_balance(Equation(left, right), scope.kinds)
        results.append(_RELATIONS[relation](values_at(left, draws), values_at(right, draws)))
    return np.asarray(np.all(results, axis=0))


def _read(text: str, path: DataPath, scope: Scope) -> Node:
    with faults_at(path):
        formula = parse(text)
    for name in (name for name in names_in(formula) if name not in scope.quantities):
        raise Misstated(path, f"{name} is not among the symbols.", did_you_mean(name, scope.quantities))
    return formula


def _asked(name: str, ask: AskSpec, scope: Scope, points: Points, catalogue: Mapping[str, Mistake]) -> Asked:
    path = ("ask", name)
    if name in scope.quantities:
        raise Misstated(
            path, f"{name} is one of the symbols, so it cannot be asked for.", "Use another name."
        )
    check_prose(ask.label, (*path, "label"))
    scope.check_kind(ask.kind, (*path, "kind"))
    key = _read(ask.key, (*path, "key"), scope)
    with faults_at((*path, "key")):
        check_balance(Equation(Name(name), key), {**scope.kinds, name: ask.kind})
        # A student has to be able to type it.
        read_formula(to_text(key), name, tuple(points))
    if not np.all(np.isfinite(values_at(key, points))):
        advice = "Narrow the ranges, or rule those values out under “require”."
        raise Misstated((*path, "key"), "The key is not finite and real throughout the ranges.", advice)
    wrong = []
    for slip, forms in ask.wrong.items():
        where = (*path, "wrong", slip)
        if slip not in catalogue:
            advice = f"{did_you_mean(slip, catalogue)} Describe a mistake of your own under “mistakes”."
            raise Misstated(where, f"“{slip}” is not a known mistake.", advice.strip())
        wrong += [(slip, to_text(_read(form, where, scope))) for form in forms]
    return Asked(name=name, label=ask.label, kind=ask.kind, key=to_text(key), wrong=tuple(wrong))


def _check_derivation(spec: SymbolicSpec, asked: tuple[Asked, ...], points: Points) -> None:
    """Every “=” in the working has to be true, and the working has to reach each key."""
    known = dict(points)
    for index, step in enumerate(spec.derivation):
        check_prose(step.why, ("derivation", index, "why"))
        for number, line in enumerate(step.working):
            _follow(line, ("derivation", index, "working", number), known)
    for part in asked:
        if part.name not in known:
            advice = f"Add a line of working that starts “{part.name} =”."
            raise Misstated(("derivation",), f"The derivation never finds {part.name}.", advice)
        if not agree(known[part.name], values_at(parse(part.key), points)):
            message = f"The key of {part.name} is not what the derivation finds."
            raise Misstated(("ask", part.name, "key"), message, "Correct the one or the other.")


def _follow(line: str, path: DataPath, known: dict[str, Column]) -> None:
    with faults_at(path):
        sides = [parse(side) for side in line.split("=")]
    if len(sides) < 2:
        raise Misstated(
            path, "A line of working is an equation.", "Write it as in “Z = J/(D/2) = pi*D^3/16”."
        )
    first = sides[0]
    defined = first.name if isinstance(first, Name) and first.name not in known else None
    sides = sides[1:] if defined else sides
    for name in (name for side in sides for name in names_in(side) if name not in known):
        raise Misstated(
            path, f"{name} is not a symbol, nor found by an earlier line.", did_you_mean(name, known)
        )
    for left, right in pairwise(sides):
        if not agree(values_at(left, known), values_at(right, known)):
            raise Misstated(path, f"{to_text(left)} is not equal to {to_text(right)}.", "Check the algebra.")
    if defined:
        known[defined] = values_at(sides[0], known)

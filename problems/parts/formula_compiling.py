"""From an entry of `ask` to a formula part, and the points at which its answers are compared."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import reduce

import numpy as np

from problems.errors import Misstated
from problems.expressions import Equation, Name, Node, Values, to_text
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.laws import Mistake
from problems.numeric.dimensions import check_balance, of_kind
from problems.numeric.evaluation import holds
from problems.numeric.scope import Scope, faults_at
from problems.numeric.step_plan import Condition
from problems.parts.plan import DeclaredSymbol, FormulaPart
from problems.parts.schema import PartSpec
from problems.theory.comparing import Points, values_at
from problems.theory.parsing import read_formula
from problems.theory.tokens import UnknownSymbol, spellings
from problems.theory.written import read_written

POINTS = 24
# A given with a single value would otherwise pass for a number, or for another given of the same value.
_SPREAD = 0.1
_AGREEMENT = 1e-6


def compile_formulas(
    ask: Mapping[str, PartSpec],
    shown: Sequence[str],
    scope: Scope,
    catalogue: Mapping[str, Mistake],
    conditions: Iterable[Condition],
    solved: Values,
) -> tuple[tuple[DeclaredSymbol, ...], dict[str, FormulaPart]]:
    """The formula parts of a problem with steps. They are in terms of what the statement has `shown`."""
    specs = {name: spec for name, spec in ask.items() if spec.type == "formula"}
    if not specs:
        return (), {}
    usable = {name: _usable_symbols(name, spec, shown, solved) for name, spec in specs.items()}
    names = list(dict.fromkeys(name for symbols in usable.values() for name in symbols))
    size = max(np.size(column) for column in solved.values())
    sound = [*(np.isfinite(column) for column in solved.values()), *(holds(c, solved) for c in conditions)]
    rows = np.flatnonzero(reduce(np.logical_and, sound, np.ones(size, bool)))
    truth = {name: np.broadcast_to(column, size)[rows] for name, column in solved.items()}
    keys = [read_in_symbols(s.key or "", ("ask", name, "key"), usable[name]) for name, s in specs.items()]
    points = _points_near(
        {name: truth[name] for name in names}, keys, scope, ("ask", next(iter(specs)), "key")
    )
    parts = {}
    for (name, spec), key in zip(specs.items(), keys, strict=True):
        subject = spec.stands_for or name
        if spec.stands_for:
            scope.check_known([subject], ("ask", name, "for"))
        if not (kind := spec.kind or scope.kinds.get(subject)):
            advice = "Add “kind”, or name the quantity that it is a formula for, as in “for: R_A”."
            raise Misstated(("ask", name), f"The kind of {name} is not known.", advice)
        full = spec.model_copy(update={"kind": kind, "symbols": usable[name]})
        parts[name] = compile_formula(name, full, scope, points, catalogue)
        if subject in truth and not np.allclose(values_at(key, truth), truth[subject], _AGREEMENT, 0):
            message = f"This formula is not what the steps find for {subject}."
            raise Misstated(("ask", name, "key"), message, "Correct the one or the other.")
    symbols = tuple(
        DeclaredSymbol(name=name, meaning="", kind=scope.kinds[name], samples=points[name].tolist())
        for name in names
    )
    return symbols, parts


def compile_formula(
    name: str, spec: PartSpec, scope: Scope, points: Points, catalogue: Mapping[str, Mistake]
) -> FormulaPart:
    path, subject, kind = ("ask", name), spec.stands_for or name, spec.kind or ""
    symbols = spec.symbols or tuple(points)
    for symbol in (symbol for symbol in symbols if symbol not in points):
        raise Misstated(
            (*path, "symbols"), f"{symbol} is not among the symbols.", did_you_mean(symbol, points)
        )
    if subject in symbols:
        raise Misstated(
            path, f"{subject} is one of the symbols, so it cannot be asked for.", "Use another name."
        )
    scope.check_kind(kind, (*path, "kind"))
    key = read_in_symbols(spec.key or "", (*path, "key"), symbols)
    with faults_at((*path, "key")):
        check_balance(Equation(Name(subject), key), {**scope.kinds, subject: kind})
        # A student has to be able to type it.
        read_formula(to_text(key), subject, symbols)
    if not np.all(np.isfinite(values_at(key, points))):
        advice = "Narrow the ranges, or rule those values out under “require”."
        raise Misstated((*path, "key"), "The key is not finite and real throughout the ranges.", advice)
    wrong = []
    for slip, forms in spec.wrong.items():
        where = (*path, "wrong", slip)
        if slip not in catalogue:
            advice = f"{did_you_mean(slip, catalogue)} Describe a mistake of your own under “mistakes”."
            raise Misstated(where, f"“{slip}” is not a known mistake.", advice.strip())
        wrong += [(slip, to_text(read_in_symbols(form, where, symbols))) for form in forms]
    return FormulaPart(
        name=name,
        label=spec.label,
        weight=spec.weight,
        kind=kind,
        key=to_text(key),
        wrong=tuple(wrong),
        stands_for=spec.stands_for or "",
        symbols=spec.symbols,
    )


def read_in_symbols(text: str, path: DataPath, symbols: Collection[str]) -> Node:
    with faults_at(path):
        try:
            return read_written(text, symbols)
        except UnknownSymbol as error:
            advice = did_you_mean(error.word, symbols)
            raise Misstated(path, f"{error.word} is not among the symbols.", advice) from None


def check_spellings(name: str, others: Iterable[str], path: DataPath) -> None:
    for twin in (other for other in others if spellings(other) & spellings(name)):
        raise Misstated(path, f"{name} and {twin} are typed alike.", "Use another name.")


def with_rescaled(points: Points, kinds: Mapping[str, str], random: np.random.Generator) -> Points:
    """In SI a stray length vanishes beside a modulus. So each point is taken again, in base units that bring
    its values near 1; a formula whose dimensions balance holds in those as well."""
    physical = np.array(list(points.values()))
    dimensions = np.array([of_kind(kinds[name]) for name in points], dtype=float)
    if not dimensions[:, -1].any():
        # Or the random units, and so the points, of questions without a temperature would change.
        dimensions = dimensions[:, :-1]
    log_units = np.linalg.lstsq(dimensions, np.log(abs(physical)), rcond=None)[0]
    rescaled = physical / np.exp(dimensions @ (log_units + random.uniform(-1, 1, log_units.shape)))
    return dict(zip(points, np.hstack([physical, rescaled]), strict=True))


def _usable_symbols(name: str, spec: PartSpec, shown: Sequence[str], solved: Values) -> tuple[str, ...]:
    path, symbols = ("ask", name, "symbols"), spec.symbols or tuple(shown)
    for index, symbol in enumerate(symbols):
        if symbol not in solved:
            raise Misstated(
                path, f"{symbol} is not given, nor found by a step.", did_you_mean(symbol, solved)
            )
        check_spellings(symbol, symbols[:index], path)
    return symbols


def _points_near(draws: Points, keys: Sequence[Node], scope: Scope, path: DataPath) -> Points:
    random = np.random.default_rng(0)
    moved = {name: each * random.uniform(1 - _SPREAD, 1 + _SPREAD, each.size) for name, each in draws.items()}
    sound = [*(each != 0 for each in moved.values()), *(np.isfinite(values_at(key, moved)) for key in keys)]
    rows = np.flatnonzero(reduce(np.logical_and, sound))[:POINTS]
    if len(rows) < POINTS:
        advice = "Widen the ranges, or leave out of “symbols” any that is always zero."
        raise Misstated(path, "Too few draws give this formula a value, to compare answers with it.", advice)
    return with_rescaled({name: each[rows] for name, each in moved.items()}, scope.kinds, random)

"""Percentages, microstrain and the other powers of ten between metric units."""

import math
from collections.abc import Iterator

from problems.audit.conversions.found import Conversion, Pair, Setting, converting
from problems.audit.conversions.terms import PURE, Factor, Symbol, Term, worth_of
from problems.quantities import KINDS, unit_factor

_EXACT = 1e-9
# The coefficients that books merge with a thousand, as in 16000*T/(pi*d^3).
_MERGED = (1, 2, 3, 4, 6, 8, 12, 16, 32, 48, 60, 64, 384)
_METRIC = "converts between metric units, but every value is already in N, m, Pa and W"
_LEAST_SPAN = 0.01
_LEAST_MODULUS = 5e9


def whole_scale(pair: Pair) -> Conversion | None:
    for symbol, term in pair.ratio.for_each("percent", "strain"):
        for value in (1e-2,) if symbol.kind == "percent" else (1e-6, 1e-3, 1e-2):
            if (factors := term.making(value, _EXACT)) and not pair.setting.explains(factors):
                return _scaled(symbol, factors, value)
    return None


def merged_percent(pair: Pair) -> Conversion | None:
    """As in 50*d/D, and in 400*A/(pi*D^2)."""
    for symbol, term in pair.ratio.for_each("percent"):
        for merged in (50, 200, 400, 25, 300) if set(term.powers) != {symbol} else ():
            factors = term.making(1 / merged, _EXACT)
            if len(factors) == 1 and symbol.typical > 1 and not pair.setting.explains(factors):
                return _scaled(symbol, factors, 1e-2, 100 / merged)
    return None


def bare_scale(pair: Pair) -> Conversion | None:
    for kind, unit, check in (("percent", " %", "percent"), ("strain", " µε", "powers-of-ten")):
        sides = pair.against_number(kind)
        if sides and not sides[1].powers and not pair.setting.divides_draws:
            size, factors = sides[1].coefficient, sides[1].factors
            if size > (1 if pair.setting.is_test or pair.setting.is_binding else 4):
                what = f"{size:g} has no unit, so it is read as {100 * size:g} %"
                advice = f"Write {size:g}{unit} in place of {size:g}."
                return Conversion(check, what, advice, factors if len(factors) == 1 else (), unit=unit)
    return None


def metric_prefix(pair: Pair) -> Conversion | None:
    term, setting = pair.ratio, pair.setting
    if term.kinds <= {*PURE, "percent", "strain", "angle"}:
        return None
    for factors, leaving in _powers_of_ten(term):
        if not setting.explains(factors) and not _is_physics(pair, factors):
            return converting("powers-of-ten", _METRIC, factors, leaving)
    return None


def split_prefix(pair: Pair) -> Conversion | None:
    """A ten in one step, and a hundred in the next."""
    tens = tuple(each for each in pair.ratio.factors if each.value in (10, 100))
    is_split = {each.site is None for each in tens} == {True, False} and {10, 100} <= {f.value for f in tens}
    if is_split and _is_power_of(worth_of(tens), 1000) and not any(pair.setting.explains([f]) for f in tens):
        return converting("powers-of-ten", _METRIC, tens)
    return None


def _scaled(symbol: Symbol, factors: tuple[Factor, ...], value: float, leaving: float = 1) -> Conversion:
    if value == 1e-2:
        what = f"converts {symbol.name} for a percentage, but that is already a fraction: 25 % is 0.25"
        return converting("percent", what, factors, leaving)
    what = f"scales {symbol.name}, but a strain is already a plain fraction: 500 µε is 0.0005"
    return converting("powers-of-ten", what, factors)


def _powers_of_ten(term: Term) -> Iterator[tuple[tuple[Factor, ...], float]]:
    """With what is left of them when the conversion is taken out."""
    tens = tuple(each for each in term.factors if _is_power_of(each.value, 10))
    if tens and (_is_power_of(worth_of(tens), 1000) or abs(math.log10(worth_of(tens))) > 3.5):
        yield tens, 1
    elif thousands := tuple(each for each in tens if _is_power_of(each.value, 1000)):
        if abs(math.log10(worth_of(thousands))) > 0.5:
            yield thousands, 1
    elif tens and any(_is_in_centimetres(symbol, power, tens) for symbol, power in term.powers.items()):
        yield tens, 1
    for factor in (each for each in term.factors if each.value > 1000 and each not in tens):
        for merged in (each for each in _MERGED if _is_power_of(factor.value / each, 1000)):
            yield (factor,), merged**factor.power


def _is_power_of(value: float, base: int) -> bool:
    exponent = math.log(value, base) if 0 < value < math.inf else 0
    return round(exponent) != 0 and abs(exponent - round(exponent)) < _EXACT


def _is_in_centimetres(symbol: Symbol, power: float, tens: tuple[Factor, ...]) -> bool:
    is_centi = _is_power_of(symbol.unit_size, 100) and not _is_power_of(symbol.unit_size, 1000)
    return is_centi and math.isclose(math.log(worth_of(tens)), power * math.log(symbol.unit_size))


def _is_physics(pair: Pair, factors: tuple[Factor, ...]) -> bool:
    """The few ways in which a round thousand belongs in an equation."""
    term = pair.ratio
    if term.kinds <= {*PURE, "time", "frequency", "speed"} and max(each.value for each in factors) != 60_000:
        return True  # A million cycles.
    if _is_empirical(pair):
        return True
    if any(
        _is_small_share(side, pair.setting) for side in (pair.first, pair.second) if _holds(side, factors)
    ):
        return True
    if len(factors) == 1 and factors[0].site in pair.setting.shares_of_spans:
        return True
    return len(term.powers) == 2 and len(term.kinds) == 1 and not _changes_unit(term, pair.setting)


def _holds(side: Term, factors: tuple[Factor, ...]) -> bool:
    return {each.site for each in factors} <= {each.site for each in side.factors}


def _is_empirical(pair: Pair) -> bool:
    """Rankine's 1 + (L/k)^2/9000, or a life of 1e6*(C/P)^3 turns."""
    term = pair.ratio
    if term.kinds <= {"length", "area", "second_moment", *PURE}:
        return not (pair.first.powers and pair.second.powers)
    has_like_kinds = not any(term.power_of(kind) for kind in term.kinds - set(PURE))
    return has_like_kinds and any(abs(power) != 1 for power in term.powers.values())


def _is_small_share(side: Term, setting: Setting) -> bool:
    """A limit or a misfit of L/1000, or the stress at a strain of 0.001."""
    if not 1e-4 <= side.coefficient < 1 or set(side.powers.values()) != {1}:
        return False
    symbol, *others = sorted(side.powers, key=lambda each: each.kind != "stress")
    if symbol.kind == "stress":
        return symbol.typical > _LEAST_MODULUS and [each.kind for each in others] in ([], ["area"])
    is_converted = symbol.unit_size == 1e-3 and symbol.name not in setting.used_elsewhere
    is_converted &= set(setting.finds).isdisjoint(setting.asked) and not setting.is_test
    return symbol.kind == "length" and not others and not is_converted and symbol.typical > _LEAST_SPAN


def _changes_unit(term: Term, setting: Setting) -> bool:
    """Whether y = 1000*x takes x from the unit that it is shown in to another that people use."""
    symbol, power = min(term.powers.items(), key=lambda each: each[0].name in setting.finds)
    kind, factor = KINDS[symbol.kind], term.coefficient ** (1 / power)
    sizes = [unit_factor(unit, kind.name) for unit in kind.usual_units]
    starts = [symbol.unit_size] if symbol.is_given else sizes
    return any(math.isclose(start / end, factor) for start in starts for end in sizes)

"""Conversions of feet, horsepower and the other units that are not powers of ten."""

import math
from itertools import combinations

from problems.audit.conversions.found import Conversion, Pair, converting
from problems.audit.conversions.terms import Factor, Term, is_near

CHECK = "unit-conversion"
_IN_SI = "but every value is already in SI, whatever unit it is shown in"
# Values that are nothing else, beside a quantity of their kind.
_TELLTALE = {
    ("power",): (550, 33_000, 6600, 396_000, 745.7, 0.7457, 735.5, 0.7355, 4500),
    ("length",): (25.4, 0.0254, 2.54, 0.3048, 304.8),
    ("area",): (645.16, 6.4516e-4),
    ("force",): (4.448, 4448),
    ("stress", "pressure"): (6895, 6.895, 6.895e-3),
    ("torque", "moment"): (1.3558, 0.11298),
    ("velocity",): (3.6, 0.44704),
}
# These are also counts, so they have to be the way round that converts.
_TOWARDS_SI = {"time": (60, 3600), "velocity": (1 / 60,)}
_TWELVES = {12.0**count * scale: count for count in range(1, 5) for scale in (1, 1000)}


def telltale(pair: Pair) -> Conversion | None:
    for kinds, values in _TELLTALE.items():
        for symbol, term in pair.ratio.for_each(*kinds):
            for factor in term.factors:
                is_one = any(
                    is_near(size, v, 5e-4 if v % 1 else 0) for v in values for size in _both_ways(factor)
                )
                if is_one and not pair.setting.explains([factor]):
                    return converting(CHECK, f"converts {symbol.name} to another unit, {_IN_SI}", (factor,))
    for kind, values in _TOWARDS_SI.items():
        for symbol, term in pair.ratio.for_each(kind):
            for factors in (term.making(value, 1e-9) for value in values if term.power_of(kind)):
                if len(factors) == 1 and not pair.setting.explains(factors):
                    return converting(CHECK, f"converts {symbol.name} to another unit, {_IN_SI}", factors)
    return None


def from_feet(pair: Pair) -> Conversion | None:
    term = pair.ratio
    twelves = [each for each in term.factors if _count(each)]
    count = sum(map(_count, twelves))
    if not count or pair.setting.explains(twelves):
        return None
    if count < 0:
        term, count = term**-1, -count
        twelves = [each for each in term.factors if _count(each)]
    is_shared = _has_twelve_of_its_own(term, twelves)
    count -= is_shared
    feet = {s.name: s.feet * p for s, p in term.powers.items() if s.feet and s.name not in pair.setting.finds}
    # In w*L the feet cancel, and nobody converts them.
    parts = list(feet.values())[:6] if sum(feet.values()) else []
    sums = {round(sum(some), 6) for size in range(1, len(parts) + 1) for some in combinations(parts, size)}
    # A length that was worked out in feet is then turned into inches.
    if sum(parts) > 0 and any(
        s.kind == "length" and s.name in pair.setting.finds and p == -1 for s, p in term.powers.items()
    ):
        sums.add(1)
    if count > 0 and (round(count, 6) in sums or any(each.value == 1728 for each in twelves)):
        name = next((name for name, power in feet.items() if power > 0), "a length")
        spare = [each for each in twelves if each.value != 12 or each.power != 1] if is_shared else twelves
        found = converting(
            CHECK, f"converts {name} from feet to inches, {_IN_SI}", tuple(spare or twelves[:1])
        )
        # Of two plain twelves, either could be the conversion.
        return found if spare else Conversion(found.check, found.what, found.advice)
    return None


def _both_ways(factor: Factor) -> tuple[float, float]:
    return factor.value, 1 / factor.value


def _count(factor: Factor) -> float:
    return _TWELVES.get(factor.value, -1 if is_near(factor.value, 1 / 12, 1e-3) else 0) * factor.power


def _has_twelve_of_its_own(term: Term, twelves: list[Factor]) -> bool:
    """In b*h^3/12, w*L^2/12 and 12*E*I/L^3, twelve is opposite a power of a length."""
    plain = [abs(each.power) for each in twelves if each.value in (12, 12_000) or each.value < 1]
    if not plain:
        return False
    unit = min(plain)
    has_other = any(
        each.value >= 6
        and each.value % 1 == 0
        and each.power > 0
        and not _count(each)
        and math.log10(each.value) % 3
        for each in term.factors
    )
    is_round = sum(each.power for each in term.factors if each.is_pi) == -unit
    opposite = [s for s, power in term.powers.items() if s.kind == "length" and power <= -2 * unit + 1e-6]
    return not has_other and any(symbol.feet or not is_round for symbol in opposite)

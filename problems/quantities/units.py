"""Choosing what the text of a unit means for the kind of quantity asked for."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np

from problems.quantities.characters import normalise, superscript
from problems.quantities.errors import QuantityError
from problems.quantities.kinds import KINDS, Kind, kind_named
from problems.quantities.spelling import Reading, Term, readings_of, split_terms
from problems.quantities.symbols import ENERGY, MASS, POWER, TURN, ZERO_OF, Symbol

MAX_UNIT_LENGTH = 60
MAX_READINGS = 500

Product: TypeAlias = tuple[tuple[Symbol, int], ...]

_COILS = r"(?:(?:active|effective|complete|full|total) )?(?:coils?|turns?)"
_THINGS = (
    r"(?:(?:steel|full-length|full length|graduated|extra) )?"
    r"(?:lea(?:f|fs|ves)|(?:plate|bolt|rivet|spring|strip|lamination|screw|stud|pin|hole|key|bar|rod|wire"
    r"|shaft|segment|layer|fastener|piece|item|unit|number|time|rev|revolution|no|pc)s?)"
)
_PLAIN_NUMBER_WORDS = {
    "count": re.compile(rf"\(?(?:{_COILS}|{_THINGS})\)?\.?", re.IGNORECASE),
    "turns": re.compile(rf"\(?{_COILS}\)?\.?", re.IGNORECASE),
    "strain": re.compile(r"\(?(?:unitless|dimensionless|no units?)\)?\.?", re.IGNORECASE),
    "ratio": re.compile(r"\(?(?:times|x|unitless|dimensionless|no units?)\)?\.?", re.IGNORECASE),
}
_COUNTED_IN_TURNS = ("frequency", "turns")
_RADIAN_UNDERSTOOD = ("torsional_stiffness", "twist_rate", "curvature")
_TAKES_JOULES = ("energy", "power", "stress", "energy_density")
_DEGREES = r"(?:°|deg(?:ree)?s?\.?)"
_SCALE_NAME = r"(?:(c)(?:elsius|entigrade)?|(f)(?:ahrenheit)?|(k)(?:elvins?)?)"
# Only where a temperature is wanted: elsewhere k is a kip.
_SCALE = re.compile(
    rf"(?:{_DEGREES} ?|\bo|\b){_SCALE_NAME}(?![a-z])(?: ?{_DEGREES}(?! ?[a-z]))?",
    re.IGNORECASE,
)
_SENSE_WORDS = re.compile(
    r"tensi(le|on)|comp(ress(ive|ion))?|(anti|counter)?(clockwise)?|[ac]?cw|(up|down)(wards?)?", re.IGNORECASE
)


@dataclass(frozen=True, slots=True)
class Unit:
    text: str
    factor: float
    """SI per unit."""
    name: str
    """In words and plural, such as "kilonewton metres"."""
    zero: float = 0.0
    """Where its scale starts, in SI. Only a temperature's starts anywhere but at nothing."""


NO_UNIT = Unit("", 1.0, "")


def unit_factor(unit: str, kind: str) -> float:
    """SI per unit. No unit at all is 1 for a pure number, and so a fraction for a percentage."""
    return read_unit(unit, kind).factor


def to_si(number: Any, unit: str, kind: str) -> Any:
    """Of a float or an array. Unlike multiplying by `unit_factor`, this is right for a temperature."""
    read = read_unit(unit, kind)
    return number * read.factor + read.zero


def from_si(value: Any, unit: str, kind: str) -> Any:
    read = read_unit(unit, kind)
    if not read.zero:
        return value / read.factor
    # Or 20 °C would come back as 19.999999999999977.
    return np.round((value - read.zero) / read.factor, 10)


def unit_text(unit: str, kind: str) -> str:
    """The unit as it is shown: kN*m becomes kN·m."""
    return read_unit(unit, kind).text


@lru_cache(maxsize=4096)
def read_unit(text: str, kind_name: str) -> Unit:
    """The exact reading wins. Letter case is set aside only when that reading does not fit the kind."""
    kind = kind_named(kind_name)
    if len(text) > MAX_UNIT_LENGTH:
        raise QuantityError(f"The unit is longer than {MAX_UNIT_LENGTH} characters.")
    text = normalise(text)
    if kind_name in _PLAIN_NUMBER_WORDS and _PLAIN_NUMBER_WORDS[kind_name].fullmatch(text):
        return NO_UNIT
    spelt = (
        _SCALE.sub(lambda found: f" deg{found[found.lastindex or 0]}", text)
        if kind.temperature_power
        else text
    )
    terms = split_terms(spelt.strip())
    if not terms:
        if "" in kind.usual_units:
            return NO_UNIT
        raise QuantityError(f"The unit is missing. {_wanted(kind)}")
    products = sorted(_products(text, terms, kind), key=lambda found: found[0])
    for _, equally_loose in itertools.groupby(products, key=lambda found: found[0]):
        units = [_unit(product, kind) for _, product in equally_loose if _fits(product, kind)]
        if units:
            return _choose(text, units, kind)
    # A lone lb that does not fit is reported as the force that was probably meant.
    _, likeliest = min(products, key=lambda found: (found[0], _mass_power(found[1]) != 0))
    raise QuantityError(_misfit(text, likeliest, kind))


def _products(text: str, terms: Sequence[Term], kind: Kind) -> Iterator[tuple[tuple[int, int], Product]]:
    """Every reading of the whole unit, with how loose it is."""
    choices = [_known_readings(term.word, terms, kind) for term in terms]
    if math.prod(map(len, choices)) > MAX_READINGS:
        raise QuantityError(f"“{text}” cannot be read as a unit.")
    for readings in itertools.product(*choices):
        pairs = list(zip(terms, readings, strict=True))
        product = tuple(
            (symbol, (term.power if symbol is reading.symbols[-1] else 1) * (-1 if term.below else 1))
            for term, reading in pairs
            for symbol in reading.symbols
        )
        yield (sum(_looseness(term.word, reading) for term, reading in pairs), len(product)), product


def _looseness(word: str, reading: Reading) -> int:
    if not reading.recased:
        return 0
    # Someone who typed Mnm chose that capital, whereas mnm says nothing about milli or mega.
    mixed_case = not (word.islower() or word.isupper())
    return 2 if mixed_case and word[0] != reading.symbols[0].text[0] else 1


def _known_readings(word: str, terms: Sequence[Term], kind: Kind) -> list[Reading]:
    if word.lower() in ("ton", "tons", "tonf"):
        raise QuantityError(f"A ton has several sizes. {_wanted(kind)}")
    if word.lower() == "k" and not any(re.match("in|ft|f[oe]", term.word.lower()) for term in terms):
        raise QuantityError(f"“{word}” could be kips or an unfinished unit. {_wanted(kind)}")
    if _SENSE_WORDS.fullmatch(word):
        raise QuantityError(f"Leave out “{word}”. Where the sense matters, show it by the sign.")
    if readings := readings_of(word):
        return readings
    if word.lower() in ("or", "and", "to"):
        raise QuantityError("Give one value only.")
    raise QuantityError(f"“{word}” is not a known unit. {_wanted(kind)}")


def _dimension(product: Product) -> tuple[int, ...]:
    return tuple(sum(symbol.dimension[base] * power for symbol, power in product) for base in range(4))


def _mass_power(product: Product) -> int:
    return sum(power for symbol, power in product if symbol.dimension == MASS)


def _fits(product: Product, kind: Kind) -> bool:
    *dimension, angle = _dimension(product)
    if tuple(dimension) != kind.dimension or kind.name == "count":
        return False
    if sum(symbol.temperature_power * power for symbol, power in product) != kind.temperature_power:
        return False
    if any(symbol.only_for and kind.name not in symbol.only_for for symbol, _ in product):
        return False
    if kind.name == "temperature":
        return len(product) == 1
    if kind.name == "percent" or any(symbol.text == "%" for symbol, _ in product):
        shown = [(symbol.text, power) for symbol, power in product]
        return shown == [("%", 1)] and kind.name in ("percent", "ratio", "strain")
    if kind.name not in _TAKES_JOULES and any(symbol.dimension in (ENERGY, POWER) for symbol, _ in product):
        return False
    if angle == 0 and kind.name == "speed":
        # By convention min⁻¹ counts revolutions, but s⁻¹ is used for radians too.
        return [symbol.text for symbol, _ in product] == ["min"]
    if angle == 1 and kind.name == "strain":
        # A shear strain is an angle.
        return len(product) == 1 and product[0][0].text.endswith("rad")
    return angle == kind.angle_power or (angle == 0 and kind.name in ("frequency", *_RADIAN_UNDERSTOOD))


def _unit(product: Product, kind: Kind) -> Unit:
    factor = math.prod((symbol.factor**power for symbol, power in product), start=Fraction(1))
    has_angle = _dimension(product)[3] != 0
    if has_angle and kind.name in _COUNTED_IN_TURNS:
        factor /= TURN
    elif not has_angle and kind.name == "speed":
        return read_unit("rpm", kind.name)
    zero = ZERO_OF[product[0][0].text] if kind.name == "temperature" else 0.0
    return Unit(_text(product), float(factor), _name(product), zero)


def _choose(text: str, units: Sequence[Unit], kind: Kind) -> Unit:
    if len({unit.factor for unit in units}) == 1:
        return units[0]
    usual = [unit for unit in units if unit.text in kind.usual_units]
    if len({unit.factor for unit in usual}) == 1:
        return usual[0]
    options = " or ".join(dict.fromkeys(f"{unit.text} ({unit.name})" for unit in units))
    raise QuantityError(f"“{text}” could be {options}. Write the one that you mean.")


def _text(product: Product) -> str:
    def raised(symbol: Symbol, power: int) -> str:
        return symbol.text + (superscript(power) if power != 1 else "")

    above = "·".join(raised(symbol, power) for symbol, power in product if power > 0)
    below = [raised(symbol, -power) for symbol, power in product if power < 0]
    if not above:
        return "·".join(raised(symbol, power) for symbol, power in product)
    if len(below) > 1:
        return f"{above}/({'·'.join(below)})"
    return "/".join([above, *below])


def _name(product: Product) -> str:
    def raised(name: str, power: int) -> str:
        return name + {1: "", 2: " squared", 3: " cubed"}.get(power, f" to the power {power}")

    above = [(symbol, power) for symbol, power in product if power > 0]
    words = [raised(symbol.name, power) for symbol, power in above[:-1]]
    words += [raised(symbol.plural, power) for symbol, power in above[-1:]]
    words += [f"per {raised(symbol.name, -power)}" for symbol, power in product if power < 0]
    return " ".join(words)


def _wanted(kind: Kind) -> str:
    examples = [unit for unit in (kind.display_units(system)[0][0] for system in ("si", "us")) if unit]
    if not examples:
        return f"This is {kind.label}, which needs no unit."
    if examples[0] == examples[1]:
        examples[1] = next(filter(None, kind.usual_units[1:]), "")
    return f"This is {kind.label}, in a unit such as {' or '.join(filter(None, examples))}."


def _misfit(text: str, product: Product, kind: Kind) -> str:
    dimension = _dimension(product)
    if kind.name == "speed" and dimension == (0, 0, -1, 0):
        return f"“{text}” could count radians or revolutions. Write rad/s or rev/s."
    masses = _mass_power(product)
    if masses and (dimension[0], dimension[1] + masses, dimension[2] - 2 * masses) == kind.dimension:
        return f"“{text}” has a mass where a force belongs. {_wanted(kind)}"
    other = next((other for other in KINDS.values() if other.name != "ratio" and _fits(product, other)), None)
    cause = f"is a unit for {other.label}" if other else "does not fit"
    return f"“{text}” {cause}. {_wanted(kind)}"

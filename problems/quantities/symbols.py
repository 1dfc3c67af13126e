"""The table of single units, and the ways in which each is spelt."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

Dimension: TypeAlias = tuple[int, int, int, int]
"""Powers of mass, length, time and angle."""

MASS, LENGTH, TIME, ANGLE = (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)
FORCE, STRESS, ENERGY, POWER = (1, 1, -2, 0), (1, -1, -2, 0), (1, 2, -2, 0), (1, 2, -3, 0)
ROTATION, NUMBER = (0, 0, -1, 1), (0, 0, 0, 0)

# Fractions, so that a compound unit is rounded once and N/mm² is exactly 1e6.
INCH = Fraction("0.0254")
FOOT = 12 * INCH
GRAVITY = Fraction("9.80665")
POUND = Fraction("0.45359237")
POUND_FORCE = POUND * GRAVITY
PSI = POUND_FORCE / INCH**2
TURN = Fraction(math.tau)


@dataclass(frozen=True, slots=True)
class Symbol:
    text: str
    name: str
    plural: str
    factor: Fraction
    dimension: Dimension
    rare: bool = False
    """So unlikely in mechanics that it is read only where it is written exactly."""
    temperature_power: int = 0
    only_for: tuple[str, ...] = ()
    """The kinds that it is a unit of, where its dimension would let it pass for others."""


EXACT: dict[str, list[Symbol]] = defaultdict(list)
"""By symbol, in which letter case counts. One text can stand for two units, as lb does."""
WORDS: dict[str, list[Symbol]] = defaultdict(list)
"""By name or abbreviation in lower case. Letter case means nothing in these."""
CASELESS: dict[str, list[Symbol]] = defaultdict(list)
"""By symbol in lower case, without the rare units."""

PREFIXES = {
    "n": ("nano", -9),
    "µ": ("micro", -6),
    "m": ("milli", -3),
    "c": ("centi", -2),
    "d": ("deci", -1),
    "da": ("deca", 1),
    "h": ("hecto", 2),
    "k": ("kilo", 3),
    "M": ("mega", 6),
    "G": ("giga", 9),
    "T": ("tera", 12),
}


def _add(
    symbols: str, name: str, factor: Fraction | int, dimension: Dimension, words: str = "", **traits: Any
) -> None:
    """The first of `symbols` is the one shown. `name` is "singular|plural" where an s will not do."""
    singular, _, plural = name.partition("|")
    symbol = Symbol(
        symbols.split()[0], singular, plural or f"{singular}s", Fraction(factor), dimension, **traits
    )
    for text in symbols.split():
        EXACT[text].append(symbol)
        if not symbol.rare and symbol not in CASELESS[text.lower()]:
            CASELESS[text.lower()].append(symbol)
    for word in {*words.split(), *_spellings(symbol.name), *_spellings(symbol.plural)}:
        WORDS[word].append(symbol)


def _spellings(name: str) -> Iterator[str]:
    if name.isalpha():
        yield from (name, name.replace("metre", "meter"), name.replace("gram", "gramme"))


def _add_metric(
    text: str, name: str, factor: Fraction | int, dimension: Dimension, usual: str, rare: str = ""
) -> None:
    _add(text, name, factor, dimension)
    for prefix in (*usual.split(), *rare.split()):
        word, power = PREFIXES[prefix]
        symbols = f"µ{text} u{text}" if prefix == "µ" else prefix + text
        size = factor * Fraction(10) ** power
        _add(symbols, word + name.replace("|", f"|{word}"), size, dimension, rare=prefix in rare.split())


_add_metric("m", "metre", 1, LENGTH, "µ m c d k", "n M G")
_add_metric("g", "gram", Fraction(1, 1000), MASS, "m k M")
_add_metric("s", "second", 1, TIME, "m", "µ n")
_add_metric("N", "newton", 1, FORCE, "m da k M G", "µ n c T")
_add_metric("Pa", "pascal", 1, STRESS, "k M G", "µ m h T")
_add_metric("J", "joule", 1, ENERGY, "µ m k M G", "n")
_add_metric("W", "watt", 1, POWER, "m k M G", "µ")
_add_metric("rad", "radian", 1, ANGLE, "µ m")
_add_metric("Hz", "hertz|hertz", TURN, ROTATION, "k", "m M G")

_add('in "', "inch|inches", INCH, LENGTH, "ins")
_add("ft '", "foot|feet", FOOT, LENGTH, "fts")
_add("yd", "yard", 3 * FOOT, LENGTH, "yds")
_add("mi", "mile", 5280 * FOOT, LENGTH, rare=True)
_add("thou", "thousandth of an inch|thousandths of an inch", INCH / 1000, LENGTH)
_add("L l", "litre", Fraction(1, 1000), (0, 3, 0, 0), "liter liters")
_add("mL ml cc", "millilitre", Fraction(1, 10**6), (0, 3, 0, 0), "milliliter milliliters")

_add("lb lbm", "pound", POUND, MASS, "lbs")
_add("oz", "ounce", POUND / 16, MASS)
_add("slug", "slug", POUND_FORCE / FOOT, MASS)
_add("t", "tonne", 1000, MASS)

_add("lbf lb", "pound-force|pounds-force", POUND_FORCE, FORCE, "lbs lbfs pound pounds")
_add("ozf oz", "ounce-force|ounces-force", POUND_FORCE / 16, FORCE, "ounce ounces")
_add("kip klbf klb k", "kip", 1000 * POUND_FORCE, FORCE, "kilopound kilopounds klbs")
_add("kp", "kilopond", GRAVITY, FORCE, rare=True)
_add("kgf", "kilogram-force|kilograms-force", GRAVITY, FORCE)
_add("tf", "tonne-force|tonnes-force", 1000 * GRAVITY, FORCE)

_add("psi", "pound per square inch|pounds per square inch", PSI, STRESS)
_add("ksi kpsi", "kip per square inch|kips per square inch", 1000 * PSI, STRESS)
_add("Msi Mpsi", "million pounds per square inch|million pounds per square inch", 10**6 * PSI, STRESS)
_add("psf", "pound per square foot|pounds per square foot", PSI / 144, STRESS)
_add("ksf", "kip per square foot|kips per square foot", 1000 * PSI / 144, STRESS)
_add("bar", "bar", 10**5, STRESS)
_add("atm", "atmosphere", 101325, STRESS)

_add("hp bhp", "horsepower|horsepower", 550 * FOOT * POUND_FORCE, POWER, "hps")
_add("PS CV", "metric horsepower|metric horsepower", 75 * GRAVITY, POWER)

_add("min", "minute", 60, TIME, "mins")
_add("h", "hour", 3600, TIME, "hr hrs")
_add("mph", "mile per hour|miles per hour", 5280 * FOOT / 3600, (0, 1, -1, 0))

_add("°", "degree", TURN / 360, ANGLE, "deg degs")
_add("arcmin '", "minute of arc|minutes of arc", TURN / 21600, ANGLE, "arcminute arcminutes")
_add('arcsec "', "second of arc|seconds of arc", TURN / 1296000, ANGLE, "arcsecond arcseconds")
_add("rev", "revolution", TURN, ANGLE, "revs turn turns rotation rotations rot")
_add("cycle", "cycle", TURN, ANGLE, "cyc oscillation oscillations vibration vibrations")
_add("rpm", "revolution per minute|revolutions per minute", TURN / 60, ROTATION, "rpms")
_add("rps", "revolution per second|revolutions per second", TURN, ROTATION)
_add("cpm", "cycle per minute|cycles per minute", TURN / 60, ROTATION)
_add("cps", "cycle per second|cycles per second", TURN, ROTATION)

_add("%", "per cent|per cent", Fraction(1, 100), NUMBER, "percent percentage pct")

_add("µin uin", "microinch|microinches", INCH / 10**6, LENGTH, rare=True)
_add("plf", "pound per foot|pounds per foot", POUND_FORCE / FOOT, (1, 0, -2, 0))
_add("klf", "kip per foot|kips per foot", 1000 * POUND_FORCE / FOOT, (1, 0, -2, 0))
_add("pcf", "pound per cubic foot|pounds per cubic foot", POUND_FORCE / FOOT**3, (1, -2, -2, 0))
_add("pcf", "pound per cubic foot|pounds per cubic foot", POUND / FOOT**3, (1, -3, 0, 0))

_STRAIN: dict[str, Any] = {"rare": True, "only_for": ("strain", "expansion_coefficient")}
_add(
    "µε uε µe ue µ u",
    "microstrain|microstrain",
    Fraction(1, 10**6),
    NUMBER,
    "microstrains µstrain ustrain micro ppm",
    **_STRAIN,
)
_add("mε", "millistrain|millistrain", Fraction(1, 1000), NUMBER, "millistrains mstrain", **_STRAIN)
_add("ε", "strain|strain", 1, NUMBER, **_STRAIN)

_DEGREES: dict[str, Any] = {"rare": True, "temperature_power": 1}
_add("K", "kelvin", 1, NUMBER, "degk", **_DEGREES)
_add("°C C", "degree Celsius|degrees Celsius", 1, NUMBER, "degc celsius centigrade", **_DEGREES)
_add("°F F", "degree Fahrenheit|degrees Fahrenheit", Fraction(5, 9), NUMBER, "degf fahrenheit", **_DEGREES)
ZERO_OF = {"K": 0.0, "°C": 273.15, "°F": float(Fraction("459.67") * 5 / 9)}
"""Where each scale of temperature starts, in kelvins."""

for _text, _words in {
    "µm": "micron microns",
    "mm": "mms",
    "cm": "cms",
    "m": "mtr mtrs",
    "kg": "kgs",
    "s": "sec secs",
    "rad": "rads",
    "mrad": "mrads",
    "psi": "psig",
    "bar": "barg",
}.items():
    WORDS.update(dict.fromkeys(_words.split(), EXACT[_text]))

# Plain dictionaries from here on, so that looking up a student's text can never add to them.
EXACT, WORDS, CASELESS = dict(EXACT), dict(WORDS), dict(CASELESS)

"""The unit table, against Pint."""

import re

import pint
import pytest

from problems.quantities import KINDS, unit_factor, unit_text
from problems.quantities.symbols import EXACT

REGISTRY = pint.UnitRegistry()
SYMBOLS = {symbol.text: symbol for symbols in EXACT.values() for symbol in symbols}
# Where Pint has no such symbol or means something else by it. Its hertz is a radian per second.
IN_PINT = {
    **{f"{prefix}Hz": f"{prefix}revolution/s" for prefix in ("", "k", "m", "M", "G")},
    "kp": "kgf",
    "Msi": "Mpsi",
    "psf": "lbf/ft^2",
    "ksf": "kip/ft^2",
    "PS": "metric_horsepower",
    "rev": "revolution",
    "cpm": "revolution/min",
    "cps": "revolution/s",
    "µin": "microinch",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "pcf": "lb/ft^3",
    "µε": "ppm",
    "mε": "mm/m",
    "ε": "m/m",
    "°C": "delta_degC",
    "°F": "delta_degF",
}


def in_pint(unit):
    return re.sub("rev|°[CF]|µε", lambda found: IN_PINT[found[0]], unit).replace("°", "deg")


@pytest.mark.parametrize("symbol", SYMBOLS.values(), ids=SYMBOLS)
def test_symbol_agrees_with_pint(symbol):
    mass, length, time, angle = symbol.dimension
    base = REGISTRY.Quantity(1, IN_PINT.get(symbol.text, symbol.text)).to_base_units()
    assert float(symbol.factor) == pytest.approx(base.magnitude, rel=1e-12, abs=0)
    powers = {
        "kilogram": mass,
        "meter": length,
        "second": time,
        "radian": angle,
        "kelvin": symbol.temperature_power,
    }
    assert dict(base.unit_items()) == {name: power for name, power in powers.items() if power}


@pytest.mark.parametrize("name", sorted(KINDS.keys() - {"frequency"}))
def test_usual_units_agree_with_pint(name):
    for unit in KINDS[name].usual_units:
        base = REGISTRY.Quantity(1, in_pint(unit)).to_base_units()
        assert unit_factor(unit, name) == pytest.approx(base.magnitude, rel=1e-12, abs=0)
        assert (
            tuple(base.dimensionality[f"[{d}]"] for d in ("mass", "length", "time")) == KINDS[name].dimension
        )


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_working_units_are_coherent(kind):
    mass, length, _ = kind.dimension
    inch, pound_force = 0.0254, 4.4482216152605
    assert unit_factor(kind.working_unit("si"), kind.name) == 1
    expected = (pound_force / inch) ** mass * inch**length * (5 / 9) ** kind.temperature_power
    assert unit_factor(kind.working_unit("us"), kind.name) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_usual_units_are_written_as_they_are_shown(kind):
    assert tuple(unit_text(unit, kind.name) for unit in kind.usual_units) == kind.usual_units


@pytest.mark.parametrize(
    ("unit", "kind", "text"),
    [
        ("kN*m", "torque", "kN·m"),
        ("deg", "angle", "°"),
        ("mm^4", "second_moment", "mm⁴"),
        ("coils", "turns", ""),
    ],
)
def test_unit_as_authors_write_it(unit, kind, text):
    assert unit_text(unit, kind) == text

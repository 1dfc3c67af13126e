"""The factors by which one value is misread: an unconverted unit, or a radius for a diameter."""

import math
from collections.abc import Iterator

from problems.base import UnitSystem
from problems.numeric.missteps.misstep import COMMON, LIKELY, POSSIBLE, RARE
from problems.numeric.missteps.trees import letter
from problems.plan import Plan
from problems.quantities import KINDS

Scaling = tuple[str, float, float, str]
"""A mistake, the factor that it puts on a value, its odds and its words."""

UNCONVERTED = "unit-not-converted"
_PREFIX = "when the unit of {} is not converted rightly. Check its prefix, such as kilo, mega or milli"
_KIPS = "when the unit of {} is not converted rightly. Check for a factor of 1000, as between kips and pounds"
_FEET = "by mixing feet and inches in {}. Look for a missing factor of 12"
_BOTH = "when the unit of {} is not converted rightly. Check both kips to pounds and feet to inches"
ANGLE_SLIPS: tuple[Scaling, ...] = (
    ("degrees-as-radians", 180 / math.pi, COMMON, "by treating degrees as radians in {}"),
    ("radians-as-degrees", math.pi / 180, COMMON, "by treating radians as degrees in {}"),
    (UNCONVERTED, 2, LIKELY, "by converting {} as if 180° were 2π radians"),
    (UNCONVERTED, 0.5, RARE, "by converting {} as if 360° were π radians"),
    (UNCONVERTED, 1 / math.pi, RARE, "by converting {} between degrees and radians without π"),
)
_SCALINGS: dict[str, tuple[Scaling, ...]] = {
    "angle": ANGLE_SLIPS,
    "speed": (
        ("rpm-as-rad-per-second", 30 / math.pi, COMMON, "by using {} in rpm as if it were in rad/s"),
        ("sixty-dropped", 60, COMMON, "without the 60 that turns minutes into seconds in {}"),
        ("two-pi-dropped", 1 / math.tau, COMMON, "without the 2π that turns revolutions into radians in {}"),
        (UNCONVERTED, 0.5, LIKELY, "with π in place of 2π when converting {} to rad/s"),
    ),
    "percent": ((UNCONVERTED, 100, LIKELY, "by using the percentage {} without dividing by 100"),),
    "strain": ((UNCONVERTED, 1e6, LIKELY, _PREFIX), (UNCONVERTED, 1e3, POSSIBLE, _PREFIX)),
    "temperature_change": tuple(
        (UNCONVERTED, factor, POSSIBLE, "by mixing °C and °F in {}") for factor in (1.8, 1 / 1.8)
    ),
}
HORSEPOWER_SLIPS: tuple[Scaling, ...] = (
    (UNCONVERTED, 1 / 550, LIKELY, "when {} is not converted between horsepower and pounds"),
    (UNCONVERTED, 1 / 6600, LIKELY, "when {} is not converted between horsepower and pounds"),
    (UNCONVERTED, 745.7 / 550, POSSIBLE, "by converting {} with 746 ft·lbf/s to the horsepower"),
    (UNCONVERTED, 745.7 / 6600, POSSIBLE, "by mixing watts with pounds and inches in {}"),
    (UNCONVERTED, 1000 / 745.7, POSSIBLE, "by mixing horsepower and kilowatts in {}"),
)


def scalings(plan: Plan, system: UnitSystem, name: str) -> Iterator[Scaling]:
    kind = plan.quantities[name].kind
    mass, length, _ = KINDS[kind].dimension
    yield from _SCALINGS.get(kind, ())
    if kind == "length":
        if letter(name) == "d":
            yield "radius-for-diameter", 0.5, COMMON * 1.2, "with the radius in place of the diameter {}"
            yield "diameter-for-radius", 2, COMMON * 1.2, "by taking the diameter {} as a radius"
        elif letter(name) in ("r", "rho"):
            yield "diameter-for-radius", 2, COMMON * 1.2, "with the diameter in place of the radius {}"
            yield "radius-for-diameter", 0.5, LIKELY, "by taking the radius {} as a diameter"
        else:
            yield "halved-or-doubled", 0.5, POSSIBLE, "with half of {}"
            yield "halved-or-doubled", 2, POSSIBLE, "with twice {}"
    if not (mass or length):
        return
    if system == "si":
        # A stress in GPa is a billion times too small beside newtons and metres.
        powers = (-1, 1, -2, -3, 2) if mass else (-length, length) if kind != "length" else (-1, 1)
        for power, odds in zip(powers, (COMMON, LIKELY, LIKELY, POSSIBLE, RARE), strict=False):
            yield UNCONVERTED, 1000.0**power, odds, _PREFIX
        return
    feet = 0 if kind in ("stress", "pressure") else length - mass
    if feet:
        is_shown_so = "ft" in us_unit(plan, name) or (mass and name not in plan.given_names)
        yield "feet-and-inches", 12.0**-feet, COMMON if is_shown_so else RARE, _FEET
        yield "feet-and-inches", 12.0**feet, RARE, _FEET
        if is_shown_so:
            yield (
                "feet-and-inches",
                144.0**-feet,
                RARE,
                "by converting {} the wrong way between feet and inches",
            )
    if mass and kind != "power":
        yield UNCONVERTED, 1e-3, COMMON, _KIPS
        yield UNCONVERTED, 1e3, POSSIBLE, _KIPS
        if feet:
            yield UNCONVERTED, 1e-3 * 12.0**-feet, POSSIBLE, _BOTH
    yield from HORSEPOWER_SLIPS if kind == "power" else ()


def us_unit(plan: Plan, name: str) -> str:
    """The unit that a given is shown in."""
    return next((item.choices[0]["us"].unit for own, item in plan.inputs if own == name), "")

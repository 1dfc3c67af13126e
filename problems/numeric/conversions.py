"""The arithmetic between the unit in which a value is stated and the one in which it is worked."""

from collections.abc import Iterator
from functools import reduce
from math import isclose, log10, pi

from problems.expressions import Call, Name, Node, Number, evaluate
from problems.expressions.tree import PI
from problems.numeric.display import Display
from problems.numeric.lines import (
    chain,
    formula_symbol,
    formula_text,
    quantity_text,
    stated_symbol,
    substituted,
    with_unit,
    worked_value,
)
from problems.numeric.substitution import enough_figures, number_in
from problems.quantities import KINDS, format_number, from_si
from problems.quantities.characters import superscript
from problems.typeset import Text

Ratio = tuple[list[Node], list[Node]]
"""Factors above the line, and below it."""


def is_renamed(display: Display, name: str) -> bool:
    """Whether it is a speed N that formulas have as ω."""
    return formula_symbol(display.plan, name) != display.plan.symbol_of(name)


def into_working(display: Display, name: str) -> Text:
    """L = 6 ft = 6 × 12 in = 72 in, or ω = 2πN/60 = 2π × 250/60 = 26.18 rad/s."""
    ratio, working = _ratio(display, name), quantity_text(display.working_text(name))
    number = worked_value(_numeral(display, name))
    if is_renamed(display, name):
        speed = Name(display.plan.symbol_of(name))
        formula, numbers = (_scaled(each, ratio or ([], []), is_last=True) for each in (speed, number))
        shown = substituted(formula, str, {speed.name: speed.name}), substituted(numbers, str)
        return chain(formula_text(display.plan, Name(name)), *shown[: 1 + bool(ratio)], working)
    unit = display.units.unit(display.kind(name))
    arithmetic = [with_unit(substituted(_scaled(number, ratio), str), unit)] if ratio else []
    return chain(stated_symbol(display.plan, name), quantity_text(display.text(name)), *arithmetic, working)


def out_of_working(display: Display, name: str) -> list[Text]:
    """What follows a result in the consistent units: 0.057 × 180/π °, and then 3.266°."""
    stated, ratio = quantity_text(display.text(name)), _ratio(display, name)
    if ratio is None:
        return [stated]

    def back(value: Node) -> Node:
        return _scaled(value, ratio[::-1], is_last=is_renamed(display, name))

    def number(figures: int) -> str:
        return display.working_text(name, figures).partition(" ")[0]

    figures = enough_figures(lambda count: float(evaluate(back(Number(number_in(number(count)))), {})))
    arithmetic = with_unit(substituted(back(worked_value(number(figures))), str), display.unit(name))
    formula = [formula_text(display.plan, back(Name(name)))] if is_renamed(display, name) else []
    return [*formula, arithmetic, stated]


def identities(display: Display) -> Iterator[Text]:
    """Those behind the conversions that show no arithmetic, where more than a prefix changes."""
    used = [*display.shown_in, *(name for step in display.plan.steps for name in step.finds)]
    for unit, kind in dict.fromkeys((display.unit(name), display.kind(name)) for name in used):
        working = display.units.unit(kind)
        if working == "MPa":
            yield _identity(working, "1 N/mm²")
        elif (unit, working) == ("ksi", "psi"):
            yield _identity(unit, "1000 lbf/in²")
        elif unit == "hp" and display.system == "us":
            yield _identity(unit, "550 lbf·ft/s")
        elif "·" in working and not unit.endswith(working):
            power = log10(display.units.factor(unit, kind))
            if isclose(power, round(power), abs_tol=1e-9) and round(power):
                yield _identity(unit, f"10{superscript(round(power))} {working}")


def _identity(unit: str, value: str) -> Text:
    return Text(f"1 {unit} = {value}", f'<span class="quantity">1 {unit} = {value}</span>')


def _numeral(display: Display, name: str) -> str:
    return format_number(from_si(display.values[name], display.unit(name), display.kind(name)), figures=10)


def _ratio(display: Display, name: str) -> Ratio | None:
    """None where the decimal point only moves, and for a temperature, which is not a multiple."""
    kind, unit = display.kind(name), display.unit(name)
    if kind == "temperature":
        return None
    above: list[Node] = []
    below: list[Node] = []
    rest, angles = display.units.factor(unit, kind), KINDS[kind].angle_power
    if angles and "°" in unit:
        (above if angles > 0 else below).append(PI)
        (below if angles > 0 else above).append(Number(180))
        rest /= (pi / 180) ** angles
    elif kind in ("speed", "angle") and not unit.startswith("rad"):
        above, rest = [Number(2), PI], rest / (2 * pi)
    elif unit == "hp" and display.system == "us":
        above, rest = [Number(550)], rest / 550
    if not (above or below) and isclose(log10(rest), round(log10(rest)), abs_tol=1e-9):
        return None
    if isclose(rest, 1000 / 12):
        return [*above, Number(1000)], [*below, Number(12)]
    if not isclose(rest, 1):
        side, size = (above, rest) if rest > 1 else (below, 1 / rest)
        side.append(Number(float(f"{size:.6g}")))
    return above, below


def _scaled(value: Node, ratio: Ratio, *, is_last: bool = False) -> Node:
    def product(factors: list[Node]) -> Node:
        return reduce(lambda left, right: Call("*", (left, right)), factors)

    above, below = ratio
    top = product([*above, value] if is_last else [value, *above])
    return Call("/", (top, product(below))) if below else top

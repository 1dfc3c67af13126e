"""The wrong ways through a problem: each mistake made in one step, one law, all laws but one, or all."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from problems.base import UnitSystem
from problems.expressions import Values
from problems.expressions.evaluate import Value
from problems.numeric.evaluation import work
from problems.numeric.step_plan import Formula, Slip
from problems.plan import Plan

FEET_AND_INCHES = "feet-and-inches"
_KINDS_IN_FEET = ("length", "torque", "moment", "power", "energy")


@dataclass(frozen=True)
class Route:
    mistake: str
    formulas: tuple[Formula, ...]
    """Only those that the mistake reaches; the other values stay true."""

    def follow(self, truth: Values) -> dict[str, Value]:
        return work(self.formulas, truth)


def routes_of(plan: Plan, system: UnitSystem) -> tuple[Route, ...]:
    """Every route that reaches an asked value; those that make a mistake consistently come first."""
    routes = [*_slip_routes(plan), *(_feet_and_inches_routes(plan) if system == "us" else ())]
    return tuple(dict.fromkeys(route for route in routes if route.formulas))


def _slip_routes(plan: Plan) -> Iterator[Route]:
    places: dict[str, dict[int, dict[int, Slip]]] = defaultdict(lambda: defaultdict(dict))
    for index, step in enumerate(plan.steps):
        for slip in step.slips:
            places[slip.mistake][index][slip.form] = slip
    singles = []
    for mistake, by_step in places.items():
        for form in sorted({form for forms in by_step.values() for form in forms}):
            exact = {index: forms[form] for index, forms in by_step.items() if form in forms}
            everywhere = {index: forms[0] for index, forms in by_step.items() if 0 in forms} | exact
            yield _route(plan, mistake, everywhere)
            for laws in dict.fromkeys(plan.steps[index].laws for index in exact):
                within = {i: slip for i, slip in exact.items() if plan.steps[i].laws == laws}
                yield _route(plan, mistake, within)
                singles.append(_route(plan, mistake, {i: exact[i] for i in exact if i not in within}))
            singles += [_route(plan, mistake, {index: slip}) for index, slip in exact.items()]
    yield from singles


def _route(plan: Plan, mistake: str, slips: Mapping[int, Slip]) -> Route:
    marked: list[tuple[Formula, bool]] = []
    misreported: set[str] = set()
    for index, step in enumerate(plan.steps):
        slip = slips.get(index)
        # Whoever reported a radius as the diameter does not halve it again in the next step.
        if slip and misreported.isdisjoint(slip.misreads):
            misreported.update(slip.misreports)
            marked += [(formula, True) for formula in slip.formulas]
        else:
            marked += [(formula, False) for formula in step.formulas]
    return Route(mistake, _needed(plan, marked))


def _feet_and_inches_routes(plan: Plan) -> Iterator[Route]:
    """Feet taken for inches in the data (a horsepower is 550 ft·lbf/s), or one reported as the other."""
    in_feet = [
        name
        for name, item in plan.inputs
        if item.role == "given" and ("ft" in (unit := item.choices[0]["us"].unit) or unit == "hp")
    ]
    kinds = dict.fromkeys(plan.quantities[name].kind for name in in_feet)
    for names in (in_feet, *([n for n in in_feet if plan.quantities[n].kind == kind] for kind in kinds)):
        misread = [(Formula(name=name, expression=f"{name}/12"), True) for name in names]
        yield Route(
            FEET_AND_INCHES, _needed(plan, [*misread, *((formula, False) for formula in plan.formulas)])
        )
    for index, formula in enumerate(plan.formulas):
        if plan.quantities[formula.name].kind in _KINDS_IN_FEET and any(
            a.name == formula.name for a in plan.numbers
        ):
            for operation in ("*12", "/12"):
                misreported = Formula(name=formula.name, expression=formula.name + operation)
                later = [(other, False) for other in plan.formulas[index + 1 :]]
                yield Route(FEET_AND_INCHES, _needed(plan, [(misreported, True), *later]))


def _needed(plan: Plan, marked: list[tuple[Formula, bool]]) -> tuple[Formula, ...]:
    """Of formulas marked as mistaken or not, those on the way from a mistake to an asked value."""
    changed: set[str] = set()
    reached = []
    for formula, is_mistaken in marked:
        if is_mistaken or not changed.isdisjoint(formula.inputs):
            changed.add(formula.name)
            reached.append(formula)
    wanted = {asked.name for asked in plan.numbers}
    kept = []
    for formula in reversed(reached):
        if formula.name in wanted:
            wanted |= formula.inputs
            kept.append(formula)
    return tuple(reversed(kept))

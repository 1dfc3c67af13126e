"""From an entry of `ask` to a number part."""

from collections.abc import Mapping, Sequence

from problems.checking import TEMPERATURE_TOLERANCE
from problems.errors import Misstated
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.scope import Scope, faults_at
from problems.parts.plan import NumberPart
from problems.parts.schema import PartSpec
from problems.quantities import KINDS, read_quantity
from problems.quantities.senses import OPPOSITE, sense_named

MOST_IN_ANY_ORDER = 4


def compile_number(name: str, ask: Mapping[str, PartSpec], found: Sequence[str], scope: Scope) -> NumberPart:
    path, spec = ("ask", name), ask[name]
    if name not in found:
        advice = did_you_mean(name, found)
        if name in scope.quantities:
            advice = f"{name} is given, so add a step that finds what you mean to ask for."
        raise Misstated(path, f"No step finds {name}.", advice)
    kind = scope.kinds[name]
    relative, absolute = _tolerance(spec.tolerance, kind, (*path, "tolerance"))
    return NumberPart(
        name=name,
        label=spec.label,
        weight=spec.weight,
        relative=relative,
        absolute=absolute,
        period=_period(spec.modulo, kind, (*path, "modulo")),
        positive=_sense(spec.positive, kind, (*path, "positive")),
        swaps_with=_partners(name, ask, scope),
    )


def _tolerance(text: str | None, kind: str, path: DataPath) -> tuple[float | None, float | None]:
    if text is None:
        return None, TEMPERATURE_TOLERANCE if kind == "temperature" else None
    is_relative = text.endswith("%")
    if kind == "count":
        raise Misstated(path, "A count is marked exactly, so it takes no tolerance.")
    if kind == "temperature" and is_relative:
        raise Misstated(
            path, "A share of a temperature depends on its scale.", "Write degrees, as in “2 °C”."
        )
    with faults_at(path):
        width = read_quantity(
            text, "percent" if is_relative else KINDS[kind].difference, decimal_mark="point"
        )
    if width.value <= 0 or (is_relative and width.value >= 1):
        raise Misstated(path, "A tolerance is above zero and below 100 %.", "Write “2 %” or “0.5 mm”.")
    return (width.value, None) if is_relative else (None, width.value)


def _period(text: str | None, kind: str, path: DataPath) -> float | None:
    if text is None:
        return None
    if kind != "angle":
        raise Misstated(path, f"Only an angle repeats, and this part is {KINDS[kind].label}.")
    with faults_at(path):
        period = read_quantity(text, kind, decimal_mark="point").value
    if period < read_quantity("30°", kind).value:
        raise Misstated(path, "An angle repeats after 30° or more.", "Write “180°” or “90°”.")
    return period


def _sense(word: str | None, kind: str, path: DataPath) -> str:
    if word is None:
        return ""
    if kind in ("temperature", "count"):
        raise Misstated(path, f"This part is {KINDS[kind].label}, which has no sense.")
    if sense := sense_named(word):
        return sense
    raise Misstated(path, f"“{word}” is not a sense.", did_you_mean(word, OPPOSITE))


def _partners(name: str, ask: Mapping[str, PartSpec], scope: Scope) -> tuple[str, ...]:
    """It is enough for one part to name the others."""
    path = ("ask", name, "swaps_with")
    numbers = [other for other, spec in ask.items() if spec.type == "number" and other != name]
    for other in ask[name].swaps_with:
        if other not in numbers:
            raise Misstated(path, f"{other} is not another number under “ask”.", did_you_mean(other, numbers))
        if scope.kinds.get(other, scope.kinds[name]) != scope.kinds[name]:
            raise Misstated(path, f"{name} and {other} are of different kinds, so they cannot change places.")
    group = {name}
    for _ in ask:
        for other, spec in ask.items():
            if group & (named := {other, *spec.swaps_with}):
                group |= named
    if len(group) > MOST_IN_ANY_ORDER:
        raise Misstated(path, f"At most {MOST_IN_ANY_ORDER} answers may be given in any order.")
    return tuple(other for other in numbers if other in group)

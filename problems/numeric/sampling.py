"""Drawing the inputs of many variants at once, fair or not."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.base import UnitSystem
from problems.expressions import Values, evaluate, parse
from problems.expressions.evaluate import Value
from problems.numeric.input_plan import Input, Quantity, Slot
from problems.quantities import from_si, to_si

# A half goes up, as on paper, even where a conversion of units has left it a little low.
_HALF = 0.5 + 1e-9


@dataclass(frozen=True)
class Draws:
    """Arrays with one entry for each variant."""

    size: int
    values: dict[str, NDArray[np.float64]]
    materials: dict[str, NDArray[np.int64]]
    """For each slot, indexes into its rows."""

    def select(self, rows: NDArray[Any]) -> "Draws":
        return Draws(
            len(rows),
            {name: column[rows] for name, column in self.values.items()},
            {slot: column[rows] for slot, column in self.materials.items()},
        )

    @staticmethod
    def join(batches: Sequence["Draws"]) -> "Draws":
        return Draws(
            sum(batch.size for batch in batches),
            {name: np.concatenate([batch.values[name] for batch in batches]) for name in batches[0].values},
            {
                slot: np.concatenate([batch.materials[slot] for batch in batches])
                for slot in batches[0].materials
            },
        )


def sample(
    inputs: Sequence[tuple[str, Input]],
    slots: Iterable[Slot],
    quantities: Mapping[str, Quantity],
    system: UnitSystem,
    size: int,
    random: np.random.Generator,
) -> Draws:
    drawn = {slot.name: random.integers(len(slot.rows[system]), size=size) for slot in slots}
    values = {}
    for name, item in (each for each in inputs if not each[1].derived):
        column = np.empty(size)
        for index, by_system in enumerate(item.choices):
            choices = by_system[system]
            table = to_si(np.array(choices.numbers), choices.unit, quantities[name].kind)
            picks = table[random.integers(len(table), size=size)]
            column = np.where(drawn[item.material] == index, picks, column) if item.material else picks
        values[name] = column
    for name, item in (each for each in inputs if each[1].derived):
        values[name] = derive(item, quantities[name].kind, system, values) + np.zeros(size)
    return Draws(size, values, drawn)


@np.errstate(all="ignore")
def derive(item: Input, kind: str, system: UnitSystem, values: Values) -> Value:
    """A derived given, rounded as the student sees it."""
    assert item.derived is not None
    unit = item.choices[0][system].unit
    exact = from_si(evaluate(parse(item.derived.expression), values), unit, kind)
    power = np.floor(np.log10(abs(np.where(exact == 0, 1.0, exact))))
    step = item.derived.step.get(system) or 10.0 ** (power + 1 - item.derived.figures)
    return to_si(np.sign(exact) * np.floor(abs(exact) / step + _HALF) * step, unit, kind)

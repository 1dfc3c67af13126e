"""Drawing the inputs of many variants at once, fair or not."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.base import UnitSystem
from problems.numeric.input_plan import Input, Quantity
from problems.quantities import to_si


@dataclass(frozen=True)
class Draws:
    """Arrays with one entry for each variant."""

    size: int
    values: dict[str, NDArray[np.float64]]
    materials: dict[str, NDArray[np.int64]]
    """For each slot, indexes into its list of materials."""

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
    inputs: Iterable[tuple[str, Input]],
    materials: Iterable[tuple[str, Sequence[str]]],
    quantities: Mapping[str, Quantity],
    system: UnitSystem,
    size: int,
    random: np.random.Generator,
) -> Draws:
    drawn = {slot: random.integers(len(pool), size=size) for slot, pool in materials}
    values = {}
    for name, item in inputs:
        column = np.empty(size)
        for index, by_system in enumerate(item.choices):
            choices = by_system[system]
            table = to_si(np.array(choices.numbers), choices.unit, quantities[name].kind)
            picks = table[random.integers(len(table), size=size)]
            column = np.where(drawn[item.material] == index, picks, column) if item.material else picks
        values[name] = column
    return Draws(size, values, drawn)

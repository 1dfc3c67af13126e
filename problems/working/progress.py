"""How much of the way to a part a working gets right."""

from collections.abc import Iterable, Sequence

from problems.working.lines import CheckedLine

EQUATION_ALONE = 0.5
"""What a step is worth when its equation is right and its value is missing or wrong."""


def method_share(steps: Sequence[int], lines: Iterable[CheckedLine]) -> float:
    worth = dict.fromkeys(steps, 0.0)
    for line in lines:
        for step in line.steps_got & worth.keys():
            worth[step] = max(worth[step], 1.0 if step in line.steps_finished else EQUATION_ALONE)
    return sum(worth.values()) / len(worth) if worth else 0.0

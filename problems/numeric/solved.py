"""The true values of one variant."""

from collections.abc import Mapping
from typing import NamedTuple

from problems.numeric.cohort import Cohort


class Solved(NamedTuple):
    cohort: Cohort
    row: int
    values: Mapping[str, float]

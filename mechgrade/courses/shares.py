"""A score is a share of its item's points."""

from typing import NamedTuple

from mechgrade.courses.models import Item, Void
from mechgrade.courses.scoring import in_points


class Points(NamedTuple):
    score: float | None
    earned: float | None
    held: float | None
    override: float | None


class Shares(NamedTuple):
    """Of an item's points, from 0 to 1. These are the record, and a variant's points are worked from them."""

    earned: float | None
    held: float | None
    override: float | None

    @property
    def counted(self) -> float | None:
        if self.override is not None:
            return self.override
        return self.earned if self.held is None else max(self.held, self.earned or 0.0)

    def of(self, item: Item) -> Points:
        counted = self.counted
        if item.void and counted is not None:
            counted = 1.0 if item.void == Void.FULL_MARKS else None
        points = item.points
        return Points(*[None if each is None else in_points(each, points) for each in (counted, *self)])

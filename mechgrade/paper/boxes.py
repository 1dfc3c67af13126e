"""The answer boxes of an exam. A box has one label on the sheet, in the key and in the spreadsheet."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, cast

from openpyxl.utils import get_column_letter

from mechgrade.courses.models import Item
from mechgrade.paper.models import Exam
from problems.base import Part, UnitSystem


@dataclass(frozen=True)
class Box:
    item: Item
    number: int
    letter: str
    part: Part
    """Of no student in particular, so its options are nobody's."""

    @property
    def label(self) -> str:
        # Without the Q, Excel takes "1a" for one in the morning.
        return f"Q{self.number}{self.letter}"

    @property
    def heading(self) -> str:
        return f"{self.label} {self.part.label}"


def boxes_of(exam: Exam) -> list[Box]:
    """In printed order, without those whose problem or part has since been removed."""
    items = exam.assignment.items.in_bulk()
    boxes = []
    for number, (item_id, names) in enumerate(exam.numbering, start=1):
        if item := items.get(item_id):
            sample = item.version.load().variant(1, cast(UnitSystem, exam.assignment.units))
            parts = {part.name: part for part in sample.parts}
            boxes += [
                Box(item, number, get_column_letter(place).lower(), parts[name])
                for place, name in enumerate(names, start=1)
                if name in parts
            ]
    return boxes


def numbered(items: Iterable[Item], earlier: Iterable[Any] = ()) -> list[list[Any]]:
    """The earlier numbering, with any new problem or part after those that have a number."""
    parts = {item_id: list(names) for item_id, names in earlier}
    for item in items:
        known = parts.setdefault(item.pk, [])
        known += [name for name in item.version.load().part_names if name not in known]
    return [[item_id, names] for item_id, names in parts.items()]

"""What every type of part does for one variant."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from html import escape
from typing import Any, Generic, TypeVar

from problems.base import DecimalMark, Option, Part, Preview
from problems.marks import Mark
from problems.numeric.display import Display
from problems.numeric.solved import Solved
from problems.parts.plan import PartPlan
from problems.parts.sheet import TypedSheet
from problems.typeset import Text, math, render_prose, symbol_leaf

PartT = TypeVar("PartT", bound=PartPlan)


class Answer(ABC, Generic[PartT]):
    """One part of one variant, with its key. Only `part` and `preview` are safe to show a student."""

    def __init__(self, plan: PartT, solved: Solved) -> None:
        self.plan, self.solved = plan, solved

    @property
    @abstractmethod
    def part(self) -> Part: ...

    @property
    @abstractmethod
    def key(self) -> Any:
        """A float in SI for a number, and otherwise text that earns full marks."""

    @property
    def swaps_with(self) -> tuple[str, ...]:
        """The parts whose answers may be given in any order with this one's."""
        return ()

    def key_text(self, decimal_mark: DecimalMark = "auto") -> str:
        return str(self.key)

    def marking_key(
        self, tolerance: float | None, decimal_mark: DecimalMark, display: Display
    ) -> tuple[str, str]:
        """The key for someone who marks by hand, and what else they should accept."""
        return self.key_text(decimal_mark), ""

    def tolerance_text(self, tolerance: float | None, decimal_mark: DecimalMark) -> str:
        return ""

    @abstractmethod
    def preview(self, typed: str, decimal_mark: DecimalMark) -> Preview: ...

    @abstractmethod
    def judge(self, typed: str, sheet: TypedSheet) -> Mark:
        """The verdict, which needs no other part."""

    def explain(self, mark: Mark, sheet: TypedSheet) -> Mark:
        """An incorrect mark, with what the student's other answers tell of it."""
        return mark

    def carry(self, mark: Mark, sheet: TypedSheet) -> None:
        """Note the student's value for the later parts, which may have been worked from it."""
        if mark.value is not None:
            sheet.earlier[self.plan.quantity] = mark

    def question_lines(self) -> Iterator[str]:
        """What plain text has to add to the statement, where a page has the part's own controls."""
        return iter(())

    def explanation(self, display: Display) -> Text | None:
        """Its own section of the worked solution, after the steps."""
        return None

    @abstractmethod
    def summary(self, display: Display) -> str:
        """Its line under “Answers”, if any, at the end of a solution in plain text."""

    def _part(self, kind: str, entry_hint: str, symbol: str = "", options: tuple[Option, ...] = ()) -> Part:
        label = render_prose(self.plan.label, inline=True)
        markup = symbol and symbol_leaf(self.solved.cohort.plan.symbol_of(symbol)).markup
        return Part(
            name=self.plan.name,
            label=label.plain,
            label_html=label.html,
            symbol_html=math(markup) if markup and not markup.startswith("<mtext>") else "",
            kind=kind,
            entry_hint=entry_hint,
            options=options,
            weight=self.plan.weight,
            is_shared=self.plan.is_shared,
        )


def unreadable(reason: str) -> Preview:
    return Preview(readable=False, text=reason, html=escape(reason))

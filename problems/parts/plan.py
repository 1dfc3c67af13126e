"""A compiled problem's parts. This is stored data: see `problems.plan`."""

from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field

from problems.base import UnitSystem
from problems.files.schema import Model
from problems.numeric.step_plan import Condition
from problems.typeset import render_prose


class PartPlan(Model):
    name: str
    label: str
    weight: float = 1.0
    """Its share of the problem's points is its weight over the sum of the weights."""
    is_shared: bool = True
    """Every student has the same answer, so one who knows it could pass it on."""

    @cached_property
    def plain_label(self) -> str:
        return render_prose(self.label, inline=True).plain

    @property
    def quantity(self) -> str:
        """The value of the steps that the answer gives, if any. An error in it can be carried forward."""
        return ""

    @property
    def option_count(self) -> int:
        """How many options a student picks from, which is none for an answer that is typed."""
        return 0


class NumberPart(PartPlan):
    type: Literal["number"] = "number"
    is_shared: bool = False
    relative: float | None = None
    absolute: float | None = None
    period: float | None = None
    """Answers that differ by a whole number of these are the same, as two angles to one plane are."""
    positive: str = ""
    """The sense that counts as positive, such as "tension". A word may then stand for the sign."""
    swaps_with: tuple[str, ...] = ()
    """Parts whose answers may be given in any order with this one's."""

    @property
    def quantity(self) -> str:
        return self.name


class OptionPlan(Model):
    text: str
    why: str
    right: bool = False
    """Whatever the numbers are."""
    when: tuple[Condition, ...] = ()
    """It is right where all of these hold."""
    otherwise: bool = False
    """It is right where no other option is."""
    was: tuple[str, ...] = ()
    """Its wordings in earlier versions, which stored variants may hold."""


class ChoicePart(PartPlan):
    type: Literal["choice"] = "choice"
    options: tuple[OptionPlan, ...]
    show: int | None = None
    """How many are drawn for each student and shuffled. Without it, all are shown in order."""
    rows: dict[UnitSystem, tuple[str, ...]] = Field(default_factory=dict)
    """Where the options are a table's rows: those that are offered in each unit system."""

    @property
    def option_count(self) -> int:
        return max(map(len, self.rows.values())) if self.rows else self.show or len(self.options)

    @property
    def quantity(self) -> str:
        """Each row's option tests the number of the row that a step has picked."""
        return self.conditions[0].left if self.rows else ""

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        return tuple(condition for option in self.options for condition in option.when)


class FormulaPart(PartPlan):
    type: Literal["formula"] = "formula"
    kind: str
    key: str
    wrong: tuple[tuple[str, str], ...]
    """Known wrong forms, each after the id of its mistake."""
    stands_for: str = ""
    """The quantity that it is a formula for, if that is not the part's name."""
    symbols: tuple[str, ...] = ()
    """Those of the problem's symbols that it may use, if not all."""


class DeclaredSymbol(Model):
    name: str
    meaning: str
    """Empty for a given, which the statement explains."""
    kind: str
    samples: tuple[float, ...]
    """Its value at each point where formulas are compared. Stored, so that marks never drift."""


class DerivationStep(Model):
    why: str
    working: tuple[str, ...]


AnyPart = Annotated[NumberPart | ChoicePart | FormulaPart, Field(discriminator="type")]

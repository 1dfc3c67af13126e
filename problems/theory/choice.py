"""A question with one option to choose. Each student gets their own few, in their own order."""

import random
from collections.abc import Mapping, Sequence
from functools import cached_property
from html import escape
from string import ascii_uppercase
from types import MappingProxyType
from typing import Any, Self

from problems.base import DecimalMark, Option, Part, Preview, UnitSystem, Variant
from problems.errors import ProblemError
from problems.marks import Mark, Verdict
from problems.theory.plan import ChoicePlan, PooledOption
from problems.theory.problem import TheoryProblem
from problems.typeset import Text, render_prose

PART = "choice"
_LABEL = "Choose one"
_NONE_RIGHT = "None of these options is right, so every choice earns the marks."


class ChoiceProblem(TheoryProblem[ChoicePlan]):
    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        return cls(ChoicePlan.model_validate(data))

    @property
    def part_names(self) -> tuple[str, ...]:
        return (PART,)

    def draw(self, chance: random.Random) -> list[PooledOption]:
        right = [option for option in self.plan.options if option.right]
        wrong = [option for option in self.plan.options if not option.right]
        drawn = [chance.choice(right), *chance.sample(wrong, self.plan.show - 1)]
        chance.shuffle(drawn)
        return drawn

    def variant(self, seed: int, units: UnitSystem = "si") -> "ChoiceVariant":
        state = self._new_state(seed, units)
        # With the id, so that one seed does not put the key in the same place in every question.
        drawn = self.draw(random.Random(f"{self.id} {seed:x}"))
        return self.restore({**state, "options": [option.text for option in drawn]})

    def restore(self, state: Mapping[str, Any]) -> "ChoiceVariant":
        self._check_state(state)
        by_wording = {text: option for option in self.plan.options for text in (option.text, *option.was)}
        for text in (text for text in state["options"] if text not in by_wording):
            raise ProblemError(
                f"{self.id} no longer has the option “{text}”, which a student was shown. "
                "Keep it, or give that wording under “was” in the option that replaces it."
            )
        return ChoiceVariant(self, state["units"], [by_wording[text] for text in state["options"]])


class ChoiceVariant(Variant):
    problem: ChoiceProblem

    def __init__(self, problem: ChoiceProblem, units: UnitSystem, drawn: Sequence[PooledOption]) -> None:
        self.problem, self.units, self.givens = problem, units, MappingProxyType({})
        self._options = dict(zip(ascii_uppercase, drawn, strict=False))
        self._right = [letter for letter, option in self._options.items() if option.right]
        self.answers = MappingProxyType({PART: (self._right or list(self._options))[0]})

    @property
    def state(self) -> dict[str, Any]:
        wordings = [option.text for option in self._options.values()]
        return {"type": self.problem.type, "units": self.units, "options": wordings}

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        options = tuple(Option(letter, self._wording(letter).html) for letter in self._options)
        return (Part(PART, _LABEL, _LABEL, kind="choice", entry_hint=self._entry_hint, options=options),)

    @property
    def statement(self) -> str:
        listed = (f"{letter}. {self._wording(letter).plain}" for letter in self._options)
        return "\n".join([render_prose(self.problem.plan.statement).plain, *listed])

    @property
    def statement_html(self) -> str:
        return render_prose(self.problem.plan.statement).html

    def preview(self, name: str, typed: str, *, decimal_mark: DecimalMark = "auto") -> Preview:
        if (letter := self._read(name, typed)) is None:
            return Preview(readable=False, text=self._refusal, html=escape(self._refusal))
        wording = self._wording(letter)
        return Preview(readable=True, text=wording.plain, html=wording.html)

    def mark(
        self, typed: Mapping[str, str], *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> dict[str, Mark]:
        return {name: self._mark(self._read(name, text)) for name, text in typed.items()}

    def key_text(self, name: str, *, decimal_mark: DecimalMark = "auto") -> str:
        self.problem.check_part(name)
        return str(self.answers[name])

    @property
    def solution(self) -> str:
        lines = [
            f"{letter}. {self._wording(letter).plain}\n   {self._explanation(letter).plain}"
            for letter in self._options
        ]
        return "\n".join([*lines, "", f"Answer: {' or '.join(self._right) or _NONE_RIGHT}"])

    @property
    def solution_html(self) -> str:
        items = "".join(
            f'<li><p class="step-title">{self._wording(letter).html}</p>'
            f'<p class="step-why">{self._explanation(letter).html}</p></li>'
            for letter in self._options
        )
        note = "" if self._right else f"<p>{_NONE_RIGHT}</p>"
        return f'<div class="solution">{note}<ol class="solution-steps">{items}</ol></div>'

    @property
    def _entry_hint(self) -> str:
        return f"One of {', '.join(self._options)}"

    @property
    def _refusal(self) -> str:
        return f"Choose one of the options: {', '.join(self._options)}."

    def _wording(self, letter: str) -> Text:
        return render_prose(self._options[letter].text, inline=True)

    def _explanation(self, letter: str) -> Text:
        verdict = "Right." if letter in self._right else "Wrong."
        why = render_prose(self._options[letter].why, inline=True)
        return Text(f"{verdict} {why.plain}", f"<strong>{verdict}</strong> {why.html}")

    def _read(self, name: str, typed: str) -> str | None:
        self.problem.check_part(name)
        letter = typed.strip().strip("().").upper()
        return letter if letter in self._options else None

    def _mark(self, letter: str | None) -> Mark:
        if letter is None:
            return Mark(Verdict.INVALID, self._refusal)
        # A correction can leave a stored variant with no right option. That is not the student's fault.
        if not self._right:
            return Mark(Verdict.CORRECT, _NONE_RIGHT)
        if letter in self._right:
            return Mark(
                Verdict.CORRECT, f"Correct. {render_prose(self._options[letter].why, inline=True).plain}"
            )
        # Why an option is wrong often tells what is right, so that waits for the solution.
        return Mark(Verdict.INCORRECT, "Not correct.")

"""A part with one option to choose. Which is right may depend on the student's numbers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from string import ascii_uppercase

from problems.base import DecimalMark, Option, Part, Preview
from problems.expressions import Values
from problems.marks import Mark, Verdict
from problems.numeric.display import Display
from problems.numeric.follow_through import follow_through
from problems.numeric.lines import lines_html
from problems.numeric.solution import condition_line
from problems.numeric.solved import Solved
from problems.parts.answer import Answer, unreadable
from problems.parts.options import is_right
from problems.parts.plan import ChoicePart, OptionPlan
from problems.parts.sheet import TypedSheet
from problems.typeset import Text, render_prose

_NONE_RIGHT = "None of these options is right, so every choice earns the marks."


class ChoiceAnswer(Answer[ChoicePart]):
    def __init__(self, plan: ChoicePart, solved: Solved, shown: Sequence[OptionPlan]) -> None:
        super().__init__(plan, solved)
        self.options = dict(zip(ascii_uppercase, shown, strict=False))

    @cached_property
    def right_letters(self) -> list[str]:
        """One, unless the problem has been corrected since it was drawn."""
        return [
            letter for letter, each in self.options.items() if is_right(each, self.plan, self.solved.values)
        ]

    @property
    def part(self) -> Part:
        options = tuple(Option(letter, self._wording(letter).html) for letter in self.options)
        return self._part("choice", f"One of {', '.join(self.options)}", options=options)

    @property
    def key(self) -> str:
        return (self.right_letters or list(self.options))[0]

    def preview(self, typed: str, decimal_mark: DecimalMark) -> Preview:
        if (letter := self._read(typed)) is None:
            return unreadable(self._refusal)
        wording = self._wording(letter)
        return Preview(readable=True, text=wording.plain, html=wording.html)

    def judge(self, typed: str, sheet: TypedSheet) -> Mark:
        if (letter := self._read(typed)) is None:
            return Mark(Verdict.INVALID, self._refusal)
        sheet.letters[self.plan.name] = letter
        # A correction can leave a stored variant with no right option. That is not the student's fault.
        if not self.right_letters:
            return Mark(Verdict.CORRECT, _NONE_RIGHT)
        if letter in self.right_letters:
            # Beside other parts, the reason might give one of them away.
            why = render_prose(self.options[letter].why, inline=True).plain if self._stands_alone else ""
            return Mark(Verdict.CORRECT, f"Correct. {why}".strip())
        # Why an option is wrong often tells what is right, so that waits for the solution.
        return Mark(Verdict.INCORRECT, "Not correct.")

    def explain(self, mark: Mark, sheet: TypedSheet) -> Mark:
        chosen = self.options[sheet.letters[self.plan.name]]
        tested = {name for condition in self.plan.conditions for name in condition.inputs}

        def follows(own: Values, unaffected: Values) -> bool:
            if not all(math.isfinite(own[name]) for name in tested):
                return False
            return bool(is_right(chosen, self.plan, own) and not is_right(chosen, self.plan, unaffected))

        return follow_through(mark, self.solved, sheet, follows) if tested else mark

    def carry(self, mark: Mark, sheet: TypedSheet) -> None:
        if self.plan.rows and (letter := sheet.letters.get(self.plan.name)):
            sheet.earlier[self.plan.quantity] = replace(mark, value=float(self.options[letter].when[0].right))

    def question_lines(self) -> Iterator[str]:
        if not self._stands_alone:
            yield self.plan.plain_label
        yield from (f"{letter}. {self._wording(letter).plain}" for letter in self.options)

    def explanation(self, display: Display) -> Text | None:
        if self.plan.rows:
            # The step that picks a table's row has shown why.
            return None
        plain = [f"{x}. {self._wording(x).plain}\n   {self._verdict_on(x).plain}" for x in self.options]
        items = "".join(
            f'<li><p class="step-title">{self._wording(letter).html}</p>'
            f'<p class="step-why">{self._verdict_on(letter).html}</p></li>'
            for letter in self.options
        )
        note = "" if self.right_letters else f"<p>{_NONE_RIGHT}</p>"
        if self._stands_alone:
            text = "\n".join([*plain, "", f"Answer: {self._right_text}"])
            return Text(text, f'{note}<ol class="solution-steps">{items}</ol>')
        label = render_prose(self.plan.label, inline=True)
        tests = list(dict.fromkeys(condition_line(display, each) for each in self.plan.conditions))
        return Text(
            "\n".join([label.plain, *(f"   {test.plain}" for test in tests), *plain]),
            f'<div class="solution-choice"><p class="step-title">{label.html}</p>{lines_html(tests)}{note}'
            f'<ol class="solution-options" type="A">{items}</ol></div>',
        )

    def summary(self, display: Display) -> str:
        if self._stands_alone:
            return ""
        label = self.plan.plain_label
        right = " or ".join(f"{letter} ({self._wording(letter).plain})" for letter in self.right_letters)
        return f"{label}{'' if label.endswith(('?', ':')) else ':'} {right or _NONE_RIGHT}"

    @property
    def _stands_alone(self) -> bool:
        plan = self.solved.cohort.plan
        return len(plan.asked) == 1 and not plan.steps

    @property
    def _right_text(self) -> str:
        return " or ".join(self.right_letters) or _NONE_RIGHT

    @property
    def _refusal(self) -> str:
        return f"Choose one of the options: {', '.join(self.options)}."

    def _wording(self, letter: str) -> Text:
        return render_prose(self.options[letter].text, inline=True)

    def _verdict_on(self, letter: str) -> Text:
        option, is_the_key = self.options[letter], letter in self.right_letters
        verdict = "Right." if is_the_key else "Wrong."
        # An option that the numbers can make right gives the reason why it is, when it is.
        applies = is_the_key or not (option.when or option.otherwise)
        why = render_prose(option.why if applies else "", inline=True)
        return Text(f"{verdict} {why.plain}".strip(), f"<strong>{verdict}</strong> {why.html}".strip())

    def _read(self, typed: str) -> str | None:
        letter = typed.strip().strip("().").upper()
        return letter if letter in self.options else None

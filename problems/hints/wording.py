"""Writing a hint: the reason, and the law as it is learnt, before rearranging."""

import re
from collections.abc import Iterator, Sequence
from html import escape

from problems.expressions import parse, parse_equation
from problems.numeric.lines import formula_text, joined, lines_html
from problems.numeric.solution import branch_words, cancelling, equation_line, step_title, unknowns
from problems.numeric.step_plan import Branch, Condition, Step
from problems.parts.plan import FormulaPart
from problems.plan import Plan
from problems.typeset import Text, math, render_prose
from problems.typeset.mathematics import RELATION_SIGNS

_SENTENCE_END = re.compile(r"(?<=[a-z$)]{2}[.?!]) (?=[A-Z][a-z ])")


def reason_html(why: str) -> str:
    return f"<p>{render_prose(why, inline=True).html}</p>"


def step_html(plan: Plan, step: Step) -> str:
    # A step that only picks a row has no unknown to name.
    if not step.finds:
        return reason_html(step.why)
    why = render_prose(step.why, inline=True)
    opening = f"<p><strong>Find {unknowns(plan, step.finds).html}.</strong> {why.html}</p>"
    return opening + lines_html(_methods(plan, [step]))


def idea_html(plan: Plan, indices: Sequence[int], said: set[str]) -> str:
    """Steps that share an idea, as one hint. Sentences in `said` are left out, and its own are added."""
    steps = [plan.steps[index] for index in indices]
    sentences = [each for step in steps for each in _SENTENCE_END.split(step.why) if each]
    fresh = [each for each in dict.fromkeys(sentences) if each not in said]
    said.update(fresh)
    why = render_prose(" ".join(fresh), inline=True)
    return f"<p><strong>{_heading(plan, steps)}.</strong> {why.html}</p>{lines_html(_methods(plan, steps))}"


def _heading(plan: Plan, steps: Sequence[Step]) -> str:
    finds = [name for step in steps for name in step.finds]
    if finds and any(_is_answer(plan, step) or not step.title for step in steps):
        return f"Find {unknowns(plan, finds).html}"
    return "; ".join(dict.fromkeys(step_title(plan, step).html.rstrip(".") for step in steps))


def _is_answer(plan: Plan, step: Step) -> bool:
    """Its equation is what a part asks for."""
    keys = {part.stands_for or part.name for part in plan.asked if isinstance(part, FormulaPart)}
    return bool(keys.intersection(step.finds))


def _methods(plan: Plan, steps: Sequence[Step]) -> Iterator[Text]:
    for step in (step for step in steps if not _is_answer(plan, step)):
        for method in step.branches or (step,):
            if isinstance(method, Branch):
                yield _branch_heading(plan, method)
            yield from cancelling(plan, method)
            yield from (equation_line(plan, parse_equation(text)) for text in method.equations)


def _branch_heading(plan: Plan, branch: Branch) -> Text:
    """Its test is in symbols: which branch holds is for the student to find."""

    def comparison(each: Condition) -> Text:
        left, right = (formula_text(plan, parse(side)).html for side in (each.left, each.right))
        sign = escape(RELATION_SIGNS.get(each.relation, each.relation))
        return Text("", math(f"{left}<mo>{sign}</mo>{right}", large=True))

    test = joined([joined(list(map(comparison, group)), "and") for group in branch.when], "or")
    heading = f"<strong>If&#8194;</strong>{test.html}" if branch.when else "<strong>Otherwise</strong>"
    return Text("", f"{heading}<span>:&#8194;</span>{branch_words(branch).html}")

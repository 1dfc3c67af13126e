"""Writing a hint: the reason, and the law as it is learnt, before rearranging."""

import re
from collections.abc import Iterator, Sequence
from html import escape

from problems.expressions import Name, parse
from problems.numeric.lines import (
    chain,
    formula_symbol,
    formula_text,
    joined,
    lines_html,
    sentence,
    stated_symbol,
    substituted,
)
from problems.numeric.solution import branch_words, equation_lines, step_title, unknowns
from problems.numeric.step_plan import Branch, Condition, Step
from problems.parts.plan import FormulaPart
from problems.plan import Plan
from problems.typeset import Text, math, render_prose
from problems.typeset.mathematics import RELATION_SIGNS

_SENTENCE_END = re.compile(r"(?<=[a-z$)]{2}[.?!]) (?=[A-Z][a-z ])")
# That of an ordinary word, and not of AB or of Wahl's.
_CAPITAL = re.compile(r"^[A-Z](?=[a-z]+\b(?![&’]))")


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
    blocks: list[tuple[str, list[Step]]] = []
    for step in (plan.steps[index] for index in indices):
        fresh = [each for each in _SENTENCE_END.split(step.why) if each and not _is_said(each, said)]
        said.update(fresh)
        if fresh or not blocks:
            blocks.append((" ".join(fresh), []))
        blocks[-1][1].append(step)
    return "".join(_block_html(plan, why, steps) for why, steps in blocks)


def _is_said(words: str, said: set[str]) -> bool:
    """“At the outer surface” adds nothing to “at the surface”."""
    differences = (set(words.split()) ^ set(each.split()) for each in said)
    return any(len(odd) < 2 and all(re.fullmatch("[a-z]{4,}", word) for word in odd) for odd in differences)


def _block_html(plan: Plan, why: str, steps: Sequence[Step]) -> str:
    lines = [*dict.fromkeys(_methods(plan, steps)), *_angular_speeds(plan, steps)]
    reason = render_prose(why, inline=True).html
    return f"<p><strong>{_heading(plan, steps)}.</strong> {reason}</p>{lines_html(lines)}"


def _angular_speeds(plan: Plan, steps: Sequence[Step]) -> Iterator[Text]:
    """The statement has N, so the ω of an equation needs explaining."""
    formulas = (formula for step in steps for formula in step.formulas)
    for name in sorted({name for formula in formulas for name in (formula.name, *formula.inputs)}):
        if formula_symbol(plan, name) != (symbol := plan.symbol_of(name)):
            rule = substituted(parse(f"2*pi*{symbol}/60"), str, {symbol: symbol})
            relation, speed = chain(formula_text(plan, Name(name)), rule), chain(stated_symbol(plan, name))
            yield sentence(relation, ", with", speed, "in rpm")


def _heading(plan: Plan, steps: Sequence[Step]) -> str:
    finds = [name for step in steps for name in step.finds]
    if finds and any(_is_answer(plan, step) or not step.title for step in steps):
        return f"Find {unknowns(plan, finds).html}"
    first, *others = dict.fromkeys(step_title(plan, step).html.rstrip(".") for step in steps)
    return "; ".join([first, *(_CAPITAL.sub(lambda found: found[0].lower(), each) for each in others)])


def _is_answer(plan: Plan, step: Step) -> bool:
    """Its equation is what a part asks for."""
    keys = {part.stands_for or part.name for part in plan.asked if isinstance(part, FormulaPart)}
    return bool(keys.intersection(step.finds))


def _methods(plan: Plan, steps: Sequence[Step]) -> Iterator[Text]:
    for step in (step for step in steps if not _is_answer(plan, step)):
        for method in step.branches or (step,):
            if isinstance(method, Branch):
                yield _branch_heading(plan, method)
            yield from equation_lines(plan, method)


def _branch_heading(plan: Plan, branch: Branch) -> Text:
    """Its test is in symbols: which branch holds is for the student to find."""

    def comparison(each: Condition) -> Text:
        left, right = (formula_text(plan, parse(side)).html for side in (each.left, each.right))
        sign = escape(RELATION_SIGNS.get(each.relation, each.relation))
        return Text("", math(f"{left}<mo>{sign}</mo>{right}", large=True))

    test = joined([joined(list(map(comparison, group)), "and") for group in branch.when], "or")
    heading = f"<strong>If&#8194;</strong>{test.html}" if branch.when else "<strong>Otherwise</strong>"
    return Text("", f"{heading}<span>:&#8194;</span>{branch_words(branch).html}")

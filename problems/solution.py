"""Putting a variant's worked solution together."""

from collections.abc import Sequence
from typing import Any

from problems.numeric import solution as steps
from problems.numeric.data_section import data_section
from problems.numeric.display import Display
from problems.numeric.lines import lines_html
from problems.numeric.step_plan import Step
from problems.parts.answer import Answer
from problems.parts.plan import DerivationStep
from problems.tables.plan import TableStep
from problems.tables.solution import worked_table_step
from problems.typeset import Text, render_prose


def worked_solution(display: Display, answers: Sequence[Answer[Any]]) -> Text:
    plan = display.plan
    sections = [data_section(display)] if display.shown_in else []
    worked = [*(_worked(display, step) for step in plan.steps), *map(_derived, plan.derivation)]
    if worked:
        plain = "\n\n".join(f"{number}. {step.plain}" for number, step in enumerate(worked, start=1))
        items = "".join(f"<li>{step.html}</li>" for step in worked)
        sections.append(Text(plain, f'<ol class="solution-steps">{items}</ol>'))
    sections += filter(None, (answer.explanation(display) for answer in answers))
    if summaries := [f"   {line}" for answer in answers if (line := answer.summary(display))]:
        # A page shows each key beside its part.
        sections.append(Text("\n".join(["Answers", *summaries]), ""))
    html = "".join(section.html for section in sections)
    return Text("\n\n".join(section.plain for section in sections), f'<div class="solution">{html}</div>')


def _worked(display: Display, step: Step) -> Text:
    return (
        worked_table_step(display, step) if isinstance(step, TableStep) else steps.worked_step(display, step)
    )


def _derived(step: DerivationStep) -> Text:
    why = render_prose(step.why, inline=True)
    lines = [render_prose(f"${line}$", inline=True) for line in step.working]
    return Text(
        "\n".join([why.plain, *(f"   {line.plain}" for line in lines)]),
        f'<p class="step-why">{why.html}</p>{lines_html(lines)}',
    )

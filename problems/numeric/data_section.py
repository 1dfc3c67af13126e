"""The opening of a worked solution."""

from problems.numeric.conversions import identities, into_working, is_renamed
from problems.numeric.display import Display
from problems.numeric.lines import chain, lines_html, quantity_text, stated_symbol
from problems.numeric.weights import is_only_weighed
from problems.typeset import Text


def data_section(display: Display) -> Text:
    """The givens as they are stated, and then the conversions that the working needs."""
    plan = display.plan
    used = {name for formula in plan.formulas for name in formula.inputs}
    converted = [name for name in display.shown_in if name in used and _is_converted(display, name)]
    data = [
        chain(stated_symbol(plan, name), quantity_text(display.text(name)), large=False)
        for name in display.shown_in
    ]
    facts = list(dict.fromkeys(identities(display)))
    lines = [into_working(display, name) for name in converted]
    plain = ["Data", *(f"   {line.plain}" for line in data)]
    html = f'<ul class="solution-data">{"".join(f"<li>{line.html}</li>" for line in data)}</ul>'
    if not (lines or facts):
        return Text("\n".join(plain), html)
    title = f"Work in {display.units.name}"
    plain += ["", title, *(f"   {line.plain}" for line in (*facts, *lines))]
    why = f'<p class="step-why">{"; ".join(fact.html for fact in facts)}.</p>' if facts else ""
    html += f'<div class="solution-units"><p class="step-title">{title}</p>{why}{lines_html(lines)}</div>'
    return Text("\n".join(plain), html)


def _is_converted(display: Display, name: str) -> bool:
    if is_only_weighed(display, name):
        return False
    return is_renamed(display, name) or display.working_text(name) != display.text(name)

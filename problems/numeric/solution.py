"""Worked solutions and hints, written from a problem's steps."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from string import ascii_uppercase

from problems.expressions import Call, Equation, Name, Node, evaluate, parse, parse_equation, to_text
from problems.expressions.tree import walk
from problems.figures import Shown, stress_distribution, torque_diagram
from problems.numeric.display import Display
from problems.numeric.plan import Formula, NumericPlan, Step
from problems.numeric.schema import DiagramSpec
from problems.quantities import format_quantity
from problems.typeset import Text, math, quantity_leaf, render_prose, symbol_leaf, to_mathml

# In nodes. Past this, a lecturer puts the numbers into simultaneous equations and solves those.
_LONGEST_FORMULA = 45
_BRACKETED_ARGUMENT = re.compile(r"(?:(?<=\()|(?<=, ))\(([^()]*)\)(?=[,)])")
_UNIT_FREE_OPERATIONS = ("+", "-", "neg", "abs", "min", "max")


def worked_solution(display: Display) -> Text:
    data = [_data_line(display, name) for name in display.shown_in]
    plain = ["Data", *(f"   {line.plain}" for line in data)]
    items = []
    for number, step in enumerate(display.plan.steps, start=1):
        title, why = _title(display.plan, step), render_prose(step.why, inline=True)
        lines = list(_step_lines(display, step))
        plain += [
            "",
            f"{number}. {title.plain}",
            *(f"   {line.plain}" for line in (why, *lines) if line.plain),
        ]
        items.append(
            f'<li><p class="step-title">{title.html}</p>'
            + (f'<p class="step-why">{why.html}</p>' if why.html else "")
            + _lines_html(lines)
            + (_diagram(display, step.diagram) if step.diagram else "")
            + "</li>"
        )
    plain += ["", "Answers"]
    for asked in display.plan.asked:
        plain.append(
            f"   {render_prose(asked.label, inline=True).plain}: {asked.name} = {display.text(asked.name)}"
        )
    listed = "".join(f"<li>{line.html}</li>" for line in data)
    html = f'<ul class="solution-data">{listed}</ul><ol class="solution-steps">{"".join(items)}</ol>'
    return Text("\n".join(plain), f'<div class="solution">{html}</div>')


def hints(plan: NumericPlan) -> tuple[str, ...]:
    """For each step: what to find, why, and the law as it is learnt, before rearranging."""
    return tuple(_hint(plan, step) for step in plan.steps)


def _hint(plan: NumericPlan, step: Step) -> str:
    why = render_prose(step.why, inline=True)
    equations = [_equation(plan, parse_equation(text)) for text in step.equations]
    return f"<p><strong>Find {_unknowns(plan, step).html}.</strong> {why.html}</p>{_lines_html(equations)}"


def _lines_html(lines: Iterable[Text]) -> str:
    return "".join(f'<div class="step-line">{line.html}</div>' for line in lines)


def _symbol(plan: NumericPlan, name: str) -> str:
    """In formulas a speed is in rad/s, which textbooks write as omega, keeping N for rev/min."""
    is_speed = name == "N" and plan.quantities[name].kind == "speed"
    return "omega" if is_speed and "omega" not in plan.quantities else name


def _unknowns(plan: NumericPlan, step: Step) -> Text:
    pieces = [_formula(plan, Name(name)) for name in step.finds]
    return Text(", ".join(piece.plain for piece in pieces), ", ".join(math(piece.html) for piece in pieces))


def _title(plan: NumericPlan, step: Step) -> Text:
    if step.title:
        return render_prose(step.title, inline=True)
    unknowns = _unknowns(plan, step)
    return Text(f"Find {unknowns.plain}", f"Find {unknowns.html}")


def _formula(plan: NumericPlan, node: Node) -> Text:
    return Text(
        to_text(node, lambda name: _symbol(plan, name)),
        to_mathml(node, lambda name: symbol_leaf(_symbol(plan, name))),
    )


def _substituted(node: Node, text_of: Callable[[str], str], unknowns: Collection[str] = ()) -> Text:
    def plain(name: str) -> str:
        if name in unknowns:
            return name
        return text if (text := text_of(name)).replace(".", "").isdecimal() else f"({text})"

    html = to_mathml(
        node, lambda name: symbol_leaf(name) if name in unknowns else quantity_leaf(text_of(name))
    )
    return Text(_BRACKETED_ARGUMENT.sub(r"\1", to_text(node, plain)), html)


def _quantity(text: str) -> Text:
    return Text(text, quantity_leaf(text).markup)


def _chain(*pieces: Text, large: bool = True) -> Text:
    """a = b = c, with repeats left out. Each piece is its own element, so a narrow page can wrap."""
    first, *rest = {piece.plain.strip("()"): piece for piece in pieces}.values()
    html = math(first.html, large=large) + "".join(
        math(f'<mo form="infix">=</mo>{p.html}', large=large) for p in rest
    )
    return Text(" = ".join(piece.plain for piece in (first, *rest)), html)


def _equation(plan: NumericPlan, equation: Equation) -> Text:
    return _chain(_formula(plan, equation.left), _formula(plan, equation.right))


def _data_line(display: Display, name: str) -> Text:
    symbol = _formula(display.plan, Name(name))
    return _chain(symbol, _quantity(display.text(name)), _quantity(display.working_text(name)), large=False)


def _step_lines(display: Display, step: Step) -> Iterator[Text]:
    equations = [parse_equation(text) for text in step.equations]
    rearranged = {Equation(Name(formula.name), formula.tree) for formula in step.formulas}
    method = _method_in_words(display, step)
    yield from (_equation(display.plan, each) for each in equations if method or each not in rearranged)
    if method is None:
        yield from (_formula_line(display, formula) for formula in step.formulas)
        return
    yield render_prose("With the numbers put in:", inline=True)
    for each in equations:
        yield _chain(
            *(_substituted(side, display.working_text, step.finds) for side in (each.left, each.right))
        )
    yield render_prose(method, inline=True)
    for name in step.finds:
        yield _chain(_formula(display.plan, Name(name)), _quantity(display.text(name)))


def _method_in_words(display: Display, step: Step) -> str | None:
    """How a step is solved when it has no formula worth showing."""
    first = step.formulas[0]
    if first.between:
        low, high = (_shown(display, end, display.kind(first.name)).text for end in first.between)
        return f"Solved by trial, between {low} and {high}:"
    longest = max(sum(1 for _ in walk(formula.tree)) for formula in step.formulas)
    return "Solved together:" if len(step.formulas) > 1 and longest > _LONGEST_FORMULA else None


def _formula_line(display: Display, formula: Formula) -> Text:
    # Adding or comparing like quantities needs no change of units.
    like_with_like = all(
        node.op in _UNIT_FREE_OPERATIONS for node in walk(formula.tree) if isinstance(node, Call)
    )
    text_of = display.text if like_with_like else display.working_text
    return _chain(
        _formula(display.plan, Name(formula.name)),
        _formula(display.plan, formula.tree),
        _substituted(formula.tree, text_of),
        _quantity(text_of(formula.name)),
        _quantity(display.text(formula.name)),
    )


def _shown(display: Display, expression: str, kind: str) -> Shown:
    value = float(evaluate(parse(expression), display.values))
    if expression in display.values:
        return Shown(value, display.text(expression))
    return Shown(value, format_quantity(value, kind, system=display.system))


def _diagram(display: Display, diagram: DiagramSpec) -> str:
    def length(expression: str) -> float:
        return _shown(display, expression, "length").value

    if diagram.type == "torque":
        segments = [(length(s.length), _shown(display, s.torque, "torque")) for s in diagram.segments]
        caption, svg = (
            "Internal torque along the shaft",
            torque_diagram(segments, ascii_uppercase[: len(segments) + 1]),
        )
    else:
        layers = [
            (length(s.inner), length(s.outer), _shown(display, s.stress, "stress")) for s in diagram.layers
        ]
        caption, svg = "Shear stress across the section", stress_distribution(layers)
    return f'<figure class="solution-diagram">{svg}<figcaption>{caption}</figcaption></figure>'

"""A problem's steps, written out for its worked solution and its hints."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from html import escape
from math import isclose
from string import ascii_uppercase

from problems.expressions import (
    Call,
    Equation,
    Name,
    Node,
    evaluate,
    names_in,
    parse,
    parse_equation,
    to_text,
)
from problems.expressions.tree import walk
from problems.figures import Shown, stress_distribution, torque_diagram
from problems.numeric.dimensions import dimension_of, of_kind
from problems.numeric.display import Display
from problems.numeric.step_plan import Condition, Formula, Step
from problems.numeric.step_schema import DiagramSpec
from problems.plan import Plan
from problems.quantities import KINDS, format_quantity
from problems.typeset import Text, math, quantity_leaf, render_prose, symbol_leaf, to_mathml

# In nodes. Past this, a lecturer puts the numbers into simultaneous equations and solves those.
_LONGEST_FORMULA = 45
_BRACKETED_ARGUMENT = re.compile(r"(?:(?<=\()|(?<=, ))\(([^()]*)\)(?=[,)])")
_UNIT_FREE_OPERATIONS = ("+", "-", "neg", "abs", "min", "max")


def data_section(display: Display) -> Text:
    data = [_data_line(display, name) for name in display.shown_in]
    listed = "".join(f"<li>{line.html}</li>" for line in data)
    plain = "\n".join(["Data", *(f"   {line.plain}" for line in data)])
    return Text(plain, f'<ul class="solution-data">{listed}</ul>')


def worked_step(display: Display, step: Step) -> Text:
    """Without its number."""
    title, why = _title(display.plan, step), render_prose(step.why, inline=True)
    lines = list(_step_lines(display, step))
    return Text(
        "\n".join([title.plain, *(f"   {line.plain}" for line in (why, *lines) if line.plain)]),
        f'<p class="step-title">{title.html}</p>'
        + (f'<p class="step-why">{why.html}</p>' if why.html else "")
        + lines_html(lines)
        + (_diagram(display, step.diagram) if step.diagram else ""),
    )


def condition_line(display: Display, condition: Condition) -> Text:
    """The two sides with their values, and the relation that really holds between them."""
    sides = [parse(condition.left), parse(condition.right)]
    left, right = (float(evaluate(side, display.values)) for side in sides)
    kind = _kind_of(display, sides)

    def with_value(side: Node, value: float) -> Text:
        if isinstance(side, Name):
            text = display.text(side.name)
        elif kind:
            text = format_quantity(value, kind, system=display.system)
        else:
            return _chain(_formula(display.plan, side), _substituted(side, display.working_text))
        return _chain(*([_formula(display.plan, side)] if names_in(side) else []), _quantity(text))

    sign = "=" if isclose(left, right) else "<" if left < right else ">"
    first, second = with_value(sides[0], left), with_value(sides[1], right)
    relation = math(f'<mo form="infix">{escape(sign)}</mo>', large=True)
    return Text(f"{first.plain} {sign} {second.plain}", first.html + relation + second.html)


def _kind_of(display: Display, sides: Sequence[Node]) -> str | None:
    """The kind in which to show values that are compared: that of one of their own names, if any fits."""
    kinds = {name: quantity.kind for name, quantity in display.plan.quantities.items()}
    dimension = next(filter(None, (dimension_of(side, kinds) for side in sides if names_in(side))), None)
    bare = [kinds[side.name] for side in sides if isinstance(side, Name)]
    own = [kinds[name] for side in sides for name in names_in(side)]
    candidates = (*bare, "ratio", *own, *KINDS)
    return next((kind for kind in candidates if of_kind(kind) == dimension), None)


def hints(plan: Plan) -> tuple[str, ...]:
    """For each step: what to find, why, and the law as it is learnt, before rearranging."""
    return tuple(_hint(plan, step) for step in plan.steps)


def _hint(plan: Plan, step: Step) -> str:
    why = render_prose(step.why, inline=True)
    equations = [_equation(plan, parse_equation(text)) for text in step.equations]
    return f"<p><strong>Find {_unknowns(plan, step).html}.</strong> {why.html}</p>{lines_html(equations)}"


def lines_html(lines: Iterable[Text]) -> str:
    return "".join(f'<div class="step-line">{line.html}</div>' for line in lines)


def _symbol(plan: Plan, name: str) -> str:
    """In formulas a speed is in rad/s, which textbooks write as omega, keeping N for rev/min."""
    is_speed = name == "N" and plan.quantities[name].kind == "speed"
    return "omega" if is_speed and "omega" not in plan.quantities else name


def _unknowns(plan: Plan, step: Step) -> Text:
    pieces = [_formula(plan, Name(name)) for name in step.finds]
    return Text(", ".join(piece.plain for piece in pieces), ", ".join(math(piece.html) for piece in pieces))


def _title(plan: Plan, step: Step) -> Text:
    if step.title:
        return render_prose(step.title, inline=True)
    unknowns = _unknowns(plan, step)
    return Text(f"Find {unknowns.plain}", f"Find {unknowns.html}")


def _formula(plan: Plan, node: Node) -> Text:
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


def _equation(plan: Plan, equation: Equation) -> Text:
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

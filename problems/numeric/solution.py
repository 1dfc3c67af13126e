"""A problem's steps, written out for its worked solution."""

from collections.abc import Collection, Iterator, Sequence
from math import isfinite

from problems.expressions import (
    Call,
    Equation,
    Measure,
    Name,
    Node,
    Number,
    evaluate,
    names_in,
    parse,
    parse_equation,
    to_text,
)
from problems.expressions.tree import walk
from problems.numeric.branching import taken
from problems.numeric.cancelling import without
from problems.numeric.conversions import is_renamed, out_of_working
from problems.numeric.dimensions import dimension_of, of_kind
from problems.numeric.display import Display
from problems.numeric.evaluation import holds
from problems.numeric.inner_working import inner_working
from problems.numeric.lines import (
    chain,
    formula_text,
    joined,
    lines_html,
    linking,
    quantity_text,
    sentence,
    stated_symbol,
)
from problems.numeric.solution_diagrams import diagram_html, shown_as
from problems.numeric.step_plan import Branch, Condition, Formula, Step, Working
from problems.numeric.substitution import Numbers
from problems.numeric.weights import weights_in
from problems.plan import Plan
from problems.quantities import KINDS, format_quantity
from problems.typeset import Text, math, render_prose

# In nodes. Past this, a lecturer puts the numbers into simultaneous equations and solves those.
_LONGEST_FORMULA = 45


def worked_step(display: Display, step: Step) -> Text:
    """Without its number."""
    lines = _branch_lines(display, step) if step.branches else _step_lines(display, step)
    return written_step(display, step, list(lines))


def written_step(display: Display, step: Step, lines: Sequence[Text]) -> Text:
    title, why = step_title(display.plan, step), render_prose(step.why, inline=True)
    return Text(
        "\n".join([title.plain, *(f"   {line.plain}" for line in (why, *lines) if line.plain)]),
        f'<p class="step-title">{title.html}</p>'
        + (f'<p class="step-why">{why.html}</p>' if why.html else "")
        + lines_html(lines)
        + (diagram_html(display, step.diagram) if step.diagram else ""),
    )


def _branch_lines(display: Display, step: Step) -> Iterator[Text]:
    """The comparisons that decide, and then only the branch that they lead to."""
    index = int(taken([branch.when for branch in step.branches], display.values))
    deciding: list[Condition] = []
    for branch in step.branches[: index + 1]:
        failures = [[each for each in group if not holds(each, display.values)] for group in branch.when]
        deciding += branch.when[failures.index([])] if [] in failures else [each[0] for each in failures]
    yield from dict.fromkeys(condition_line(display, each) for each in deciding)
    branch = step.branches[index]
    if (words := branch_words(branch)).plain:
        yield words
    yield from _step_lines(display, branch)


def branch_words(branch: Branch) -> Text:
    title = branch.title and branch.title.rstrip(".") + "."
    words = render_prose(f"{title} {branch.why}".strip(), inline=True)
    return Text(words.plain, f'<span class="step-why">{words.html}</span>' if words.html else "")


def condition_line(display: Display, condition: Condition) -> Text:
    """The two sides with their values, and the relation that really holds between them."""
    sides = [parse(condition.left), parse(condition.right)]
    left, right = (float(evaluate(side, display.values)) for side in sides)
    kind = _kind_of(display, sides)
    is_level = not holds(
        Condition(source="", left=condition.left, relation="!=", right=condition.right), display.values
    )
    sign = "=" if is_level else "<" if left < right else ">"
    # One unit for both, so that they can be compared at a glance.
    units = [
        display.unit(side.name)
        for side in sides
        if isinstance(side, Name) and display.kind(side.name) == kind
    ]
    unit = KINDS[kind].display_unit(max(abs(left), abs(right)), display.system) if kind else ""

    def with_value(side: Node, value: float) -> Text:
        pieces = [formula_text(display.plan, side)]
        if isinstance(side, Call):
            numbers = Numbers.for_line(display, side)
            pieces.append(numbers.put_into(side))
            if kind and isfinite(value) and not numbers.in_own_unit:
                pieces.append(quantity_text(display.units.text(value, kind)))
        if isinstance(side, Name):
            pieces = [stated_symbol(display.plan, side.name), quantity_text(display.text(side.name))]
        if kind and type(side) is not Number and isfinite(value):
            shown = format_quantity(value, kind, unit=next(iter(units), unit))
            if not (isinstance(side, Name) and display.unit(side.name) == next(iter(units), unit)):
                pieces.append(quantity_text(shown))
        return chain(*pieces)

    first, second = with_value(sides[0], left), with_value(sides[1], right)
    words = {"=": "is equal to", "<": "is less than", ">": "is greater than"}[sign]
    if not any(isinstance(side, Call) for side in sides):
        # Only after a chain of working would the sign be lost among the equals signs.
        words = sign
    line = Text(f"{first.plain} {words} {second.plain}", f"{first.html}{linking(words)}{second.html}")
    others = [condition_line(display, other) for other in condition.alternatives]
    weights = [weight for side in sides for weight in weights_in(display, side)]
    line = sentence(line, ", where", joined(weights, "and")) if weights else line
    return joined([line, *others], "and")


def _kind_of(display: Display, sides: Sequence[Node]) -> str | None:
    """The kind in which to show values that are compared: that of one of their own names, if any fits."""
    kinds = {name: quantity.kind for name, quantity in display.plan.quantities.items()}
    dimension = next(filter(None, (dimension_of(side, kinds) for side in sides if names_in(side))), None)
    bare = [kinds[side.name] for side in sides if isinstance(side, Name)]
    own = [kinds[name] for side in sides for name in names_in(side)]
    if "temperature" in own and "temperature" not in bare:
        own.insert(0, "temperature_change")
    written = [side.kind for side in sides if isinstance(side, Measure)]
    candidates = (*bare, *written, "ratio", *own, *KINDS)
    return next((kind for kind in candidates if of_kind(kind) == dimension), None)


def unknowns(plan: Plan, names: Sequence[str]) -> Text:
    pieces = [stated_symbol(plan, name) for name in names]
    return Text(", ".join(piece.plain for piece in pieces), ", ".join(math(piece.html) for piece in pieces))


def step_title(plan: Plan, step: Step) -> Text:
    if step.title:
        return render_prose(step.title, inline=True)
    found = unknowns(plan, step.finds)
    return Text(f"Find {found.plain}", f"Find {found.html}")


def equation_line(plan: Plan, equation: Equation) -> Text:
    return chain(formula_text(plan, equation.left), formula_text(plan, equation.right))


def equation_lines(plan: Plan, step: Working, left_out: Collection[Equation] = ()) -> Iterator[Text]:
    """Where symbols cancel from an equation, it is shown with them, and then without."""
    written = {}
    for each in map(parse_equation, step.uncancelled):
        gone = [name for name in each.names if name not in plan.quantities]
        written[frozenset(each.names) - set(gone), _outline(without(gone, each))] = each, gone
    for equation in map(parse_equation, step.equations):
        if found := written.pop((frozenset(equation.names), _outline(equation)), None):
            names = joined([chain(formula_text(plan, Name(name)), large=False) for name in found[1]], "and")
            yield equation_line(plan, found[0])
            yield sentence(names, "cancel:" if len(found[1]) > 1 else "cancels:")
        if equation not in left_out or (found and len(step.equations) > 1):
            yield equation_line(plan, equation)


def _outline(equation: Equation) -> str:
    return to_text(equation.left) + "=" + to_text(equation.right)


def _step_lines(display: Display, step: Working) -> Iterator[Text]:
    method = _method_in_words(display, step)
    rearranged = {Equation(Name(formula.name), formula.tree) for formula in step.formulas}
    yield from equation_lines(display.plan, step, () if method else rearranged)
    if method is None:
        for formula in step.formulas:
            yield from _formula_lines(display, formula)
        return
    yield render_prose("With the numbers put in:", inline=True)
    numbers = Numbers(display)
    for each in map(parse_equation, step.equations):
        yield chain(*(numbers.put_into(side, step.finds) for side in (each.left, each.right)))
    yield render_prose(method, inline=True)
    for name in step.finds:
        yield from _result_lines(numbers, name)


def _method_in_words(display: Display, step: Working) -> str | None:
    """How a step is solved when it has no formula worth showing."""
    first = step.formulas[0]
    if first.between:
        low, high = (shown_as(display, end, display.kind(first.name)).text for end in first.between)
        return f"Solved by trial, between {low} and {high}:"
    longest = max(sum(1 for _ in walk(formula.tree)) for formula in step.formulas)
    return "Solved together:" if len(step.formulas) > 1 and longest > _LONGEST_FORMULA else None


def _formula_lines(display: Display, formula: Formula) -> Iterator[Text]:
    if formula.tree == Number(0):
        yield chain(formula_text(display.plan, Name(formula.name)), quantity_text("0"))
        return
    yield from (sentence("Each lb weighs about 1 lbf:", each) for each in weights_in(display, formula.tree))
    numbers = Numbers.for_line(display, formula.tree, formula.name)
    lines, rest = inner_working(numbers, formula.tree, formula.name)
    yield from lines
    is_worked_out = bool(lines) and isinstance(rest, Name)
    working = [] if is_worked_out else [formula_text(display.plan, formula.tree), numbers.put_into(rest)]
    yield from _result_lines(numbers, formula.name, working)


def _result_lines(numbers: Numbers, name: str, working: Sequence[Text] = ()) -> Iterator[Text]:
    """The result in the units of the working, and then in those in which it is usually stated."""
    display = numbers.display
    line = [formula_text(display.plan, Name(name)), *working, quantity_text(numbers.result(name))]
    if numbers.in_own_unit:
        yield chain(*line)
    elif is_renamed(display, name):
        yield chain(*line)
        yield chain(stated_symbol(display.plan, name), *out_of_working(display, name))
    else:
        ending = out_of_working(display, name)
        is_asked = any(part.name == name for part in display.plan.asked)
        yield chain(*line, *(ending if is_asked else ending[-1:]))

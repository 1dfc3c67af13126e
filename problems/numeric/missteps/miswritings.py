"""Slips in writing or rearranging a step's equations, made once or wherever the same shape recurs."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from problems.base import UnitSystem
from problems.expressions import Call, Node, parse_equation
from problems.expressions.tree import BINDERS, walk
from problems.numeric.missteps.edit import Edit
from problems.numeric.missteps.linear import solve_linear
from problems.numeric.missteps.misstep import Misstep
from problems.numeric.missteps.results import result_slips
from problems.numeric.missteps.shapes import Miswriter
from problems.numeric.missteps.trees import replaced
from problems.numeric.missteps.wording import symbols
from problems.numeric.step_plan import Formula, Step
from problems.plan import Plan
from problems.tables.plan import TableFormula

_MOST_NODES, _MOST_UNKNOWNS = 150, 3
_TOGETHER = "together"
# Whoever misremembers a formula mostly does so each time.
_ONE_TWIN_SHARE, _PARTIAL_SHARE = 0.3, 0.4


class _Text(NamedTuple):
    """What a student writes down to find some unknowns: one formula, or equations to solve together."""

    finds: tuple[str, ...]
    tree: Node

    def formulas(self, tree: Node) -> dict[str, Node] | None:
        """Those that follow from the text as miswritten."""
        if isinstance(tree, Call) and tree.op == _TOGETHER:
            return solve_linear([Call("-", e.args) for e in tree.args if isinstance(e, Call)], self.finds)
        return {self.finds[0]: tree}


_Place = tuple[int, tuple[int, ...], Edit]


def miswritings(plan: Plan, system: UnitSystem) -> Iterator[Misstep]:
    writer = Miswriter(plan, system)
    texts = [text for step in plan.steps for text in _texts(step)]
    alike: dict[object, list[_Place]] = defaultdict(list)
    for index, text in enumerate(texts):
        for path, edit in writer.edits(text.tree):
            alike[edit.way or (index, path, edit.words)].append((index, path, edit))
    for places in alike.values():
        by_text = [[p for p in places if p[0] == index] for index in dict.fromkeys(p[0] for p in places)]
        by_stem: dict[object, list[_Place]] = defaultdict(list)
        for place in places:
            by_stem[tuple(name.partition("_")[0] for name in texts[place[0]].finds)].append(place)
        # The same slip in J_1 and J_2, then throughout one equation, then at one place in it.
        groups = [*by_stem.values(), *by_text, *([place] for place in places)]
        for group in {tuple(p[:2] for p in group): group for group in groups}.values():
            share = (
                1 if group in by_stem.values() else _ONE_TWIN_SHARE if group in by_text else _PARTIAL_SHARE
            )
            if misstep := _made_at(plan, texts, group, share):
                yield misstep
    for formula in filter(is_plain, plan.formulas):
        yield from result_slips(writer, formula)


def is_plain(formula: Formula) -> bool:
    """Whether it is arithmetic. A search or an integral costs too much to repeat for each slip in it."""
    if formula.between or isinstance(formula, TableFormula):
        return False
    nodes = list(walk(formula.tree))
    return len(nodes) <= _MOST_NODES and not any(isinstance(n, Call) and n.op in BINDERS for n in nodes)


def _texts(step: Step) -> Iterator[_Text]:
    """Unknowns that are found together share their equations. Any other is edited in its own formula."""
    apart = [formula for formula in step.formulas if is_plain(formula)]
    is_coupled = any(not formula.inputs.isdisjoint(step.finds) for formula in apart)
    if is_coupled and len(step.equations) == len(apart) == len(step.formulas) <= _MOST_UNKNOWNS:
        sides = tuple(Call("=", (each.left, each.right)) for each in map(parse_equation, step.equations))
        text = _Text(step.finds, Call(_TOGETHER, sides))
        if sum(1 for _ in walk(text.tree)) <= _MOST_NODES and text.formulas(text.tree):
            yield text
            # Going back for the other unknowns is a further chance to slip.
            apart = apart[1:]
    yield from (_Text((formula.name,), formula.tree) for formula in apart)


def _made_at(plan: Plan, texts: list[_Text], places: list[_Place], share: float) -> Misstep | None:
    trees: dict[int, Node] = {}
    # An edit replaces all that is below it, so the deepest go first and are overwritten.
    for index, path, edit in sorted(places, key=lambda place: -len(place[1])):
        trees[index] = replaced(trees.get(index, texts[index].tree), path, edit.tree)
    formulas: dict[str, Node] = {}
    for index, tree in trees.items():
        if (found := texts[index].formulas(tree)) is None:
            return None
        formulas |= found
    edit = places[0][2]
    finds = [name for index in sorted(trees) for name in texts[index].finds]
    words = edit.words + (", and likewise elsewhere," if len({p[2].words for p in places}) > 1 else "")
    return Misstep(
        edit.mistake, edit.odds * share, f"{words} when finding {{}}", symbols(plan, finds), formulas
    )

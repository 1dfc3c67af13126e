"""Conversion factors copied from a textbook. The engine works in SI, so each makes a key wrong.

A rule sees the quotient of two terms that have to be in the same unit, so it does not matter how an
equation is arranged. It knows a conversion by the value of some of the numbers, and by the kinds beside them.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from problems.audit.conversions import angles, customary, scales, speeds, temperatures
from problems.audit.conversions.context import setting_of, symbols_of
from problems.audit.conversions.found import Conversion, Pair, Setting
from problems.audit.conversions.mending import mended
from problems.audit.conversions.relations import BINDING, Relation, formula_keys, relations_of
from problems.audit.conversions.terms import Factor, Reader, Site, Term, plainest
from problems.audit.report import Finding
from problems.audit.source import Source
from problems.audit.trials import Trial
from problems.expressions import Call, Name, Node, Number, evaluate, names_in
from problems.plan import Plan

Rule = Callable[[Pair], Conversion | None]

_WITHIN_A_STEP: tuple[Rule, ...] = (
    speeds.from_rpm,
    angles.from_degrees,
    speeds.from_turns,
    scales.whole_scale,
    scales.merged_percent,
    customary.telltale,
    scales.metric_prefix,
    customary.from_feet,
    temperatures.fahrenheit,
    angles.bare_degrees,
    scales.bare_scale,
    speeds.missing_turn,
)
# Numbers from many steps make almost any value by chance, so only whole conversions count.
_ACROSS_STEPS: tuple[Rule, ...] = (
    speeds.whole_rpm,
    angles.whole_degrees,
    scales.whole_scale,
    scales.split_prefix,
)
_MOST_IN_ONE_EQUATION = 6
_SHORT_SUM = 4


def conversion_findings(plan: Plan, source: Source, trials: Sequence[Trial]) -> Iterator[Finding]:
    relations = list(relations_of(plan, source))
    search = _Search(plan, trials, relations)
    found = [each for relation in relations for each in _findings(relation, *search.of(relation), source)]
    for key in formula_keys(plan):
        # A formula has no units of its own, so 2*pi*N/60 may be just what is asked for.
        reader = Reader(search.symbols, {})
        reader.read(key.tree)
        bare = (angles.in_function(term) for term in reader.angles if not term.powers)
        found += _findings(key, list(filter(None, bare)), None, source)
    return iter(dict.fromkeys(found))


def _findings(
    relation: Relation, conversions: list[Conversion], corrected: Node | None, source: Source
) -> Iterator[Finding]:
    is_text = len(list(source.texts(*relation.path))) == 1
    written = source.text(*relation.path) if is_text else relation.text(relation.tree)
    if is_text and "with" in relation.path:
        written = f"{relation.path[relation.path.index('with') + 1]}: {written}"
    for check in dict.fromkeys(each.check for each in conversions):
        first = next(each for each in conversions if each.check == check)
        yield Finding(
            check,
            f"In “{written}”, {first.what}.",
            step=relation.step,
            line=source.line(*relation.path),
            fix=f"Write “{relation.text(corrected)}”." if corrected and relation.is_whole else first.advice,
        )


def _two_by_two(terms: list[Term]) -> Iterator[tuple[Term, Term]]:
    """In a long sum, it is enough to hold each term against the plainest."""
    plain = plainest(terms)
    return ((a, b) for a, b in combinations(terms, 2) if len(terms) <= _SHORT_SUM or a is plain or b is plain)


class _Search:
    """It is given the relations in the order of working, and remembers the numbers in each result."""

    def __init__(self, plan: Plan, trials: Sequence[Trial], relations: Sequence[Relation]) -> None:
        self.plan, self.trials = plan, trials
        self.symbols = symbols_of(plan, trials)
        self.setting = setting_of(plan, self.symbols, relations)
        constants = (self.symbols.get(name) for name, item in plan.inputs if item.role == "constant")
        self.numbers = {
            each.name: Term((Factor(each.typical, 1, None),))
            for each in constants
            if each and each.kind == "ratio" and each.is_fixed and each.typical
        }
        self.results: dict[str, Term] = {}

    def of(self, relation: Relation) -> tuple[list[Conversion], Node | None]:
        """With the relation as it should be, if mending its numbers is enough."""
        found: list[Conversion] = []
        tree: Node | None = relation.tree
        while tree and len(found) < _MOST_IN_ONE_EQUATION and (conversion := self._first(relation, tree)):
            found.append(conversion)
            tree = mended(tree, conversion)
        if not found:
            self._remember(relation)
        return found, tree

    def _first(self, relation: Relation, tree: Node) -> Conversion | None:
        setting = replace(
            self.setting,
            finds=relation.finds,
            shares_of_spans=set(self._shares_of_spans(tree, ())),
            is_test=relation.is_test,
            is_binding=relation.sign == BINDING,
            divides_draws=relation.is_test and self._divides_draws(tree),
        )
        own = self._apply(_WITHIN_A_STEP, Reader(self.symbols, self.numbers), tree, setting)
        # Half a conversion is better told as the whole of it, so that neither half is left behind.
        if not (own and own.factors and own.check != "rpm") and not self.results.keys().isdisjoint(
            names_in(tree)
        ):
            whole = self._apply(
                _ACROSS_STEPS, Reader(self.symbols, self.results | self.numbers), tree, setting
            )
            if whole and not (own and all(each.site is not None for each in whole.factors)):
                earlier = ", ".join(name for name in names_in(tree) if name in self.results)
                what = f"with the working for {earlier}, {whole.what}"
                return Conversion(whole.check, what, f"{whole.advice[:-1]}, here and in that working.")
        values = self.trials[0].values
        return (
            own
            or temperatures.offset(tree, self.symbols)
            or temperatures.as_a_change(tree, self.symbols, values)
        )

    @staticmethod
    def _apply(rules: Sequence[Rule], reader: Reader, tree: Node, setting: Setting) -> Conversion | None:
        reader.read(tree)
        pairs = [Pair(*two, setting) for terms in reader.sums for two in _two_by_two(terms)]
        inside = (
            angles.in_function(term, with_bare_numbers=rules is _WITHIN_A_STEP) for term in reader.angles
        )
        between = (rule(pair) for rule in rules for pair in pairs)
        return next(filter(None, inside), None) or next(filter(None, between), None)

    def _remember(self, relation: Relation) -> None:
        for formula in (
            self.plan.steps[relation.step - 1].formulas if relation.step and relation.finds else ()
        ):
            if formula.between or formula.name in names_in(formula.tree):
                continue
            term = Reader(self.symbols, self.results | self.numbers).read(formula.tree).without_sites()
            if not names_in(formula.tree) and not term.powers and self.symbols[formula.name].kind == "ratio":
                self.numbers[formula.name] = term
            else:
                self.results[formula.name] = term

    def _divides_draws(self, tree: Node) -> bool:
        if not set(names_in(tree)) <= self.trials[0].values.keys():
            return False
        balance = np.concatenate([np.ravel(evaluate(tree, trial.values)) for trial in self.trials])
        return bool(np.any(balance > 0) and np.any(balance < 0))

    def _shares_of_spans(self, node: Node, site: Site) -> Iterator[Site]:
        match node:
            case Call("/", (Name(name), Number())) if symbol := self.symbols.get(name):
                if (symbol.kind, symbol.unit_size) == ("length", 1) and name in self.setting.used_elsewhere:
                    yield (*site, 1)
            case Call(_, args):
                for index, arg in enumerate(args):
                    yield from self._shares_of_spans(arg, (*site, index))

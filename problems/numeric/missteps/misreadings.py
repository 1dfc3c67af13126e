"""Slips in the values that go into a step: one that is scaled wrongly, or another quantity altogether."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, permutations

from problems.base import UnitSystem
from problems.expressions import Call, Name, names_in
from problems.numeric.missteps.misstep import LIKELY, POSSIBLE, RARE, Misstep, Reading
from problems.numeric.missteps.scalings import UNCONVERTED, Scaling, scalings, us_unit
from problems.numeric.missteps.trees import ONE, letter, total
from problems.numeric.missteps.wording import quote, symbol, symbols
from problems.plan import Plan
from problems.quantities import KINDS, unit_factor

# With more values of one kind than this, only those with one letter are confused.
_MOST_ALIKE = 12
_KINDS_THAT_ADD, _MOST_ADDED = ("length", "force", "torque", "moment"), 4
_SAME_KINDS = {"moment": "torque", "count": "ratio", "pressure": "stress"}
_ONE_STEP_SHARE, _ONE_TWIN_SHARE = 0.7, 0.3

_Misreading = tuple[Misstep, Mapping[str, Reading]]


def misreadings(plan: Plan, system: UnitSystem) -> Iterator[Misstep]:
    """Each is made in every step that uses the value, and in each of those alone."""
    users: dict[str, list[int]] = defaultdict(list)
    known_from = {name: 0 for name, item in plan.inputs if item.role in ("given", "constant")}
    for index, step in enumerate(plan.steps):
        for name in sorted({name for each in step.formulas for name in each.inputs} & known_from.keys()):
            users[name].append(index)
        known_from |= dict.fromkeys(step.finds, index + 1)
    used, known = list(users), list(known_from)
    found = (
        _scaled(plan, system, used),
        _confused(plan, known, users),
        _renumbered(plan, known),
        _offset(plan, used),
        _added_up(plan, used),
    )
    for misstep, readings in (each for some in found for each in some):
        first = max(known_from[name] for source, _ in readings.values() for name in names_in(source))
        steps = sorted({index for name in readings for index in users.get(name, ()) if index >= first})
        if steps:
            yield replace(misstep, readings=dict.fromkeys(steps, readings))
        for index in steps if len(steps) > 1 else ():
            place = "" if ". " in misstep.words else f" when finding {symbols(plan, plan.steps[index].finds)}"
            odds, words = misstep.odds * _ONE_STEP_SHARE, misstep.words + place
            yield replace(misstep, odds=odds, words=words, readings={index: readings})


def _scaled(plan: Plan, system: UnitSystem, names: Sequence[str]) -> Iterator[_Misreading]:
    """One value, and then all the givens of a letter, or of a kind, that could be misread in the same way."""
    alike: dict[tuple[Scaling, int, str], list[str]] = defaultdict(list)
    for name in names:
        families = (name, letter(name), plan.quantities[name].kind) if name in plan.given_names else (name,)
        for scaling in scalings(plan, system, name):
            for level, family in enumerate(families):
                alike[scaling, level, family].append(name)
    groups = dict.fromkeys((key[0], tuple(group)) for key, group in alike.items())
    for (mistake, factor, whole_odds, words), group in groups:
        # Whoever misreads one diameter mostly misreads the others too.
        has_twins = len(alike[(mistake, factor, whole_odds, words), 1, letter(group[0])]) > len(group)
        odds = whole_odds * (_ONE_TWIN_SHARE if has_twins else 1)
        yield Misstep(mistake, odds, words, symbols(plan, group)), {n: (Name(n), factor) for n in group}
    as_shown = {}
    for name in (name for name in names if system == "us" and name in plan.given_names):
        kind = KINDS[plan.quantities[name].kind]
        factor = unit_factor(kind.working_unit("us"), kind.name) / unit_factor(us_unit(plan, name), kind.name)
        if any(kind.dimension[:2]) and factor != 1:
            as_shown[name] = Name(name), factor
    if len(as_shown) > 1:
        words = "by putting in {} as given, without converting them to pounds and inches"
        yield Misstep(UNCONVERTED, POSSIBLE, words, symbols(plan, list(as_shown))), as_shown


def _confused(plan: Plan, known: Sequence[str], users: Mapping[str, Sequence[int]]) -> Iterator[_Misreading]:
    sources = {formula.name: formula.inputs for formula in plan.formulas}
    by_kind: dict[str, list[str]] = defaultdict(list)
    for name in known:
        kind = plan.quantities[name].kind
        by_kind[_SAME_KINDS.get(kind, kind)].append(name)
    for names in by_kind.values():
        for one, other in combinations(names, 2):
            letters = {letter(one), letter(other)}
            is_kin = len(letters) == 1 or letters in ({"e", "g"}, {"m", "t"}, {"b", "t"}, {"b", "h"})
            if not is_kin and len(names) > _MOST_ALIKE:
                continue
            odds, shown = LIKELY if is_kin else RARE, {name: symbol(plan, name) for name in (one, other)}
            for name, wrong in permutations((one, other)):
                words = f"with {shown[wrong]} in place of {shown[name]}"
                # For a value that is worked out from the other, a slip in that step is the plainer account.
                own_odds = min(odds, POSSIBLE) if wrong in sources.get(name, ()) else odds
                yield Misstep("wrong-quantity", own_odds, words), {name: (Name(wrong), 1)}
            if other in plan.given_names or set(users.get(one, ())) & set(users.get(other, ())):
                words = f"with {shown[one]} and {shown[other]} swapped"
                swapped = {one: (Name(other), 1), other: (Name(one), 1)}
                yield Misstep("quantities-swapped", odds * 0.9, words), swapped
            if one.lower() == other.lower() and letters == {"d"}:
                yield from _other_diameters(plan, *sorted((one, other)))


def _other_diameters(plan: Plan, large: str, small: str) -> Iterator[_Misreading]:
    """A coil's outer or inner diameter for its mean, a tube's mean for its outer, its wall for its bore."""
    for name, op, factor in ((large, "+", 1), (large, "-", 1), (large, "+", 0.5), (small, "-", 0.5)):
        source = Call(op, (Name(large), Name(small)))
        words = f"with {quote(plan, source)}{'/2' if factor < 1 else ''} in place of {symbol(plan, name)}"
        yield Misstep("wrong-quantity", POSSIBLE if factor == 1 else RARE, words), {name: (source, factor)}


def _renumbered(plan: Plan, known: Sequence[str]) -> Iterator[_Misreading]:
    """All the givens of one segment or spring, taken for those of another."""
    members: dict[str, dict[str, str]] = defaultdict(dict)
    for name in (name for name in known if name in plan.given_names and "_" in name):
        head, _, subscript = name.partition("_")
        members[subscript][f"{head} {plan.quantities[name].kind}"] = name
    for one, other in permutations(list(members.values())[:4], 2):
        pairs = {one[head]: other[head] for head in one if head in other}
        if len(pairs) > 1:
            words = f"with {symbols(plan, list(pairs.values()))} in place of {symbols(plan, list(pairs))}"
            yield Misstep("wrong-quantity", POSSIBLE, words), {n: (Name(new), 1) for n, new in pairs.items()}


def _added_up(plan: Plan, names: Sequence[str]) -> Iterator[_Misreading]:
    """The length from the end for that of a segment, or all the loads for one of them."""
    families: dict[tuple[str, str], list[str]] = defaultdict(list)
    for name in (name for name in names if name in plan.given_names and letter(name) not in ("d", "r")):
        if (kind := plan.quantities[name].kind) in _KINDS_THAT_ADD:
            families[letter(name), kind].append(name)
    for family in (sorted(family) for family in families.values() if 1 < len(family) <= _MOST_ADDED):
        for place, name in enumerate(family):
            for some in dict.fromkeys(map(tuple, (family, family[: place + 1], family[place:]))):
                if len(some) > 1:
                    source = total([(Name(each), 1) for each in some])
                    words = f"with {quote(plan, source, 'a total')} in place of {symbol(plan, name)}"
                    yield Misstep("wrong-quantity", LIKELY, words), {name: (source, 1)}


def _offset(plan: Plan, names: Sequence[str]) -> Iterator[_Misreading]:
    """A ratio upside down, one gap for each coil, or 0.3 for a factor of 1.3."""
    for name in (name for name in names if name in plan.given_names):
        if plan.quantities[name].kind in ("ratio", "count"):
            less, odds = (
                ((ONE, Name(name)), LIKELY) if _is_a_fraction(plan, name) else ((Name(name), ONE), RARE)
            )
            for source, own_odds in ((Call("-", less), odds), (Call("+", (Name(name), ONE)), POSSIBLE)):
                words = f"with {quote(plan, source)} in place of {symbol(plan, name)}"
                yield Misstep("wrong-quantity", own_odds, words), {name: (source, 1)}
        if plan.quantities[name].kind == "ratio":
            inverse = {name: (Call("/", (ONE, Name(name))), 1)}
            yield Misstep("ratio-upside-down", POSSIBLE, "with {} upside down", symbol(plan, name)), inverse


def _is_a_fraction(plan: Plan, name: str) -> bool:
    choices = (choice for own, item in plan.inputs if own == name for choice in item.choices)
    return all(0 <= number < 1 for choice in choices for each in choice.values() for number in each.numbers)

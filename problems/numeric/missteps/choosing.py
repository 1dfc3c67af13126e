"""Which derived slips to name for an answer. There are hundreds, so a fit alone proves little."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from problems.numeric.evidence import DIAGNOSIS_WIDTH, Evidence
from problems.numeric.missteps.misstep import SURE, Misstep
from problems.numeric.missteps.outcomes import Missteps
from problems.numeric.missteps.scalings import UNCONVERTED

LEAST_ODDS = 4.3
"""How many times likelier an answer has to be from the slips that fit it than by chance."""
# Guesses spread over two powers of ten. Slips that nobody foresaw crowd where the derived ones do.
_GUESS_DENSITY, _CROWD_SHARE, _NEARBY = 1 / math.log(100), 0.7, 0.05
_SUPPORTED = 50.0
"""The odds are this many times better for each other wrong answer that a slip gives too."""
_RIVAL_SHARE, _MOST_KINDS = 0.55, 2


@np.errstate(all="ignore")
def missteps_behind(
    missteps: Missteps,
    outcomes: Mapping[str, Any],
    evidence: Evidence,
    *,
    shared: bool = False,
    to_beat: float = 0.0,
) -> list[Misstep]:
    """The likeliest that give the answer, and any as likely. With `shared`, each has to give another too.

    `to_beat` is the odds times the likelihood of another account of the answer.
    """
    name, typed, key = evidence.name, evidence.own, evidence.truth[evidence.name]
    values = evidence.as_written(name, outcomes[name], typed.value)
    misses = abs(values - typed.value)
    found = (misses <= typed.reach(DIAGNOSIS_WIDTH)).nonzero()[0]
    if not (typed.value and found.size):
        return []
    standing = outcomes[name] != key
    for other in evidence.right:
        # A slip in the answer's own formula may be only in reporting it, so later parts say nothing.
        standing &= evidence.agrees(other, outcomes[other]) | missteps.made_only_in(name)
    fits = found[standing[found]].tolist()
    support = dict.fromkeys(fits, 0)
    for other in evidence.other_wrong:
        for place in evidence.matches(other, outcomes[other][fits].tolist(), DIAGNOSIS_WIDTH / 2):
            support[fits[place]] += 1
    most = max(support.values(), default=-1)
    if most < shared:
        return []
    odds = missteps.odds
    weights = {
        index: float(odds[index]) * typed.likelihood(typed.gap(float(values[index])))
        for index, count in support.items()
        if count == most
    }
    ranked = sorted(weights, key=lambda index: -weights[index])
    rivals = [missteps.all[index] for index in ranked if weights[index] >= _RIVAL_SHARE * weights[ranked[0]]]
    if weights[ranked[0]] * _SUPPORTED**most <= to_beat:
        return []
    if rivals[0].odds < SURE:
        standing_odds = odds * standing
        nearby = misses <= typed.reach(_NEARBY)
        nearby[found] = False
        chance = standing_odds @ (_GUESS_DENSITY + nearby * (_CROWD_SHARE / (2 * _NEARBY)))
        if sum(weights.values()) * _SUPPORTED**most < LEAST_ODDS * chance:
            return []
    if any(missteps.all[index].mistake == "term-left-out" for index in ranked):
        # An unconverted unit gives the same value only by making that term too small to count.
        rivals = [each for each in rivals if each.mistake != UNCONVERTED] or rivals
    if any(each.mistake == "wrong-quantity" for each in rivals):
        # Only one half of the swap counts, then, and that is told already.
        rivals = [each for each in rivals if each.mistake != "quantities-swapped"]
    kinds = list(dict.fromkeys(each.mistake for each in rivals))[:_MOST_KINDS]
    return [each for each in rivals if each.mistake in kinds]

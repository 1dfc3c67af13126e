"""Which derived slips to name for an answer. There are hundreds, so a fit alone proves little."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from problems.numeric.evidence import EXACT_WIDTH, Evidence, Typed
from problems.numeric.missteps.misstep import LIKELY, SURE, Misstep
from problems.numeric.missteps.outcomes import Missteps
from problems.numeric.missteps.scalings import UNCONVERTED
from problems.numeric.missteps.wording import listed

MOST_BY_CHANCE = 0.036
"""The share of guesses, spread over two powers of ten, that all the slips tried for one answer may fit."""
# Room for rounding in the student's working. An unlikely slip has to fit more closely.
_SLACK, _TIGHT_SLACK, _LISTED_SLACK = 0.002, 0.001, 0.004
_RIVAL_SHARE = 0.55
_MOST_KINDS, _MOST_WORDINGS, _MOST_SUBJECTS = 3, 2, 4


@np.errstate(all="ignore")
def missteps_behind(
    missteps: Missteps,
    outcomes: Mapping[str, Any],
    evidence: Evidence,
    listed_values: Sequence[float],
    *,
    shared: bool = False,
) -> list[Misstep]:
    """The likeliest that give the answer, and any as likely. With `shared`, each has to give another too."""
    name, typed, key = evidence.name, evidence.own, evidence.truth[evidence.name]
    values = evidence.as_written(name, outcomes[name], typed.value)
    slack = np.where(missteps.odds >= LIKELY * _RIVAL_SHARE, _SLACK, _TIGHT_SLACK)
    fits = _fit(values, typed, slack) & (outcomes[name] != key)
    if not typed.value or not fits.any():
        return []
    standing = np.ones(len(values), bool)
    for other in evidence.right:
        # A slip in the answer's own formula may be only in reporting it, so later parts say nothing.
        standing &= evidence.agrees(other, outcomes[other]) | missteps.made_only_in(name)
    support = np.zeros(len(values), int)
    for other in evidence.other_wrong:
        theirs = evidence.typed[other]
        support += _fit(evidence.as_written(other, outcomes[other], theirs.value), theirs, slack)
    found = np.flatnonzero(fits & standing & (support >= shared))
    if not found.size:
        return []
    found = found[support[found] == support[found].max()]
    best = found[0]
    if missteps.odds[best] < SURE and not support[best]:
        tried = standing & (np.arange(len(values)) <= best)
        if _chance(typed, key, values[tried], slack[tried], listed_values) > MOST_BY_CHANCE:
            return []
    rivals = [
        missteps.all[index] for index in found if missteps.odds[index] >= _RIVAL_SHARE * missteps.odds[best]
    ]
    if any(each.mistake == "term-left-out" for each in rivals):
        # An unconverted unit gives the same value only by making that term too small to count.
        rivals = [each for each in rivals if each.mistake != UNCONVERTED]
    return rivals if len({each.mistake for each in rivals}) <= _MOST_KINDS else []


def message_of(missteps: Sequence[Misstep]) -> str:
    """For slips of one kind that give the same value."""
    subjects: dict[str, dict[str, None]] = {}
    for each in missteps:
        # The same slip, made in one step only, adds nothing.
        if not any(each.words.startswith(f"{words} when finding") for words in subjects):
            subjects.setdefault(each.words, {})[each.subject] = None
    clauses = [
        words.replace(
            "{}", listed(list(names), "or") if len(names) <= _MOST_SUBJECTS else "one of the values"
        )
        for words, names in list(subjects.items())[:_MOST_WORDINGS]
    ]
    if any(". " in clause for clause in clauses):
        clauses = clauses[:1]
    return f"This is what you get {', or '.join(clauses)}."


def _fit(values: Any, typed: Typed, slack: Any) -> Any:
    width = EXACT_WIDTH if typed.is_exact else (slack + typed.rounding) * typed.scale
    return abs(values - typed.value) <= width * abs(typed.value)


def _chance(typed: Typed, key: float, values: Any, slack: Any, listed_values: Sequence[float]) -> float:
    """The share of guesses, as precise as this answer and about as large, that would fit some value."""
    centre = key if key and 0.1 <= typed.value / key <= 10 else typed.value
    rounding = 0.5 / abs(typed.value) if typed.is_exact else typed.rounding
    places = np.log(np.concatenate([values, np.abs(listed_values) * np.sign(centre)]) / centre)
    widths = np.concatenate([slack, np.full(len(listed_values), _LISTED_SLACK)]) + rounding
    near = (abs(places) <= math.log(10)) & (
        abs(places - np.log(key / centre)) > 0.03 if key / centre > 0 else True
    )
    starts, ends = np.sort((places - widths)[near]), np.sort((places + widths)[near])
    covered = ends - np.maximum(starts, np.concatenate([[-np.inf], ends[:-1]]))
    return float(covered.sum() / math.log(100))

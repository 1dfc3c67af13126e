"""The one way in which a score is rounded, for pages and files alike."""

import math

# A sum of shares can miss its total by a few units in the last place, and is full all the same.
NOISE = 1e-9


def round_score(score: float, out_of: float, decimals: int = 2) -> float:
    """The nearest number with these decimals, unless that would pass for full marks or for none."""
    if abs(score) <= NOISE:
        return 0.0
    if math.isclose(score, out_of, rel_tol=NOISE):
        return round(out_of, decimals)
    step, full = 10.0**-decimals, round(out_of, decimals)
    rounded = max(round(score, decimals), step)
    if score < out_of and rounded >= full:
        return max(round(full - step, decimals), 0.0)
    return rounded

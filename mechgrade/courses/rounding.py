"""The one way in which a score is rounded, for pages and files alike."""

# Scores are stored to six decimals, so three full thirds of 10 points add up to 9.999999.
_STORED_TO = 1e-6


def is_full(score: float, out_of: float) -> bool:
    return out_of - score <= _STORED_TO * min(max(out_of, 1.1), 10) / 2


def round_score(score: float, out_of: float, decimals: int = 2, *, scaled_to: float | None = None) -> float:
    """The nearest number with these decimals, unless that would pass for full marks or for none."""
    most = out_of if scaled_to is None or not out_of else scaled_to
    if score <= 0:
        return 0.0
    rounded = round(score * most / out_of if out_of else score, decimals)
    step, full = 10.0**-decimals, round(most, decimals)
    if is_full(score, out_of):
        return max(rounded, full)
    return max(min(max(rounded, step), round(full - step, decimals)), 0.0)

"""Geometry for the SVG charts. Widths are percentages, so that text keeps its size on any screen."""

from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from django import template

from mechgrade.courses.templatetags.display import share_of
from mechgrade.reports.statistics import BANDS, Attempts, Distribution

register = template.Library()

_BASELINE, _TALLEST = 140, 116
_WEAK, _GOOD = 0.15, 0.3


@dataclass(frozen=True)
class Band:
    low: int
    high: int
    students: int
    height: int

    @property
    def middle(self) -> int:
        return (self.low + self.high) // 2

    @property
    def top(self) -> int:
        return _BASELINE - self.height


@register.inclusion_tag("reports/histogram.html")
def histogram(scores: Distribution) -> dict[str, Any]:
    most, step = max(scores.bands), 100 // BANDS
    bands = [
        Band(place * step, (place + 1) * step, count, count and max(2, round(_TALLEST * count / most)))
        for place, count in enumerate(scores.bands)
    ]
    return {"scores": scores, "bands": bands, "commonest": bands[scores.bands.index(most)]}


@register.inclusion_tag("reports/attempts_bar.html")
def attempts_bar(attempts: Attempts) -> dict[str, Any]:
    counts = {
        "first": attempts.right_at[0],
        "second": attempts.right_at[1],
        "later": sum(attempts.right_at[2:]),
        "never": attempts.never_right,
    }
    shares = [count / attempts.students for count in counts.values()]
    return {"counts": counts, "pieces": zip(counts, accumulate(shares, initial=0.0), shares, strict=False)}


@register.filter
def across(share: float) -> str:
    """A position or a width, never localised."""
    return f"{min(1.0, max(0.0, share)) * 100:.2f}%"


@register.filter
def minus(value: float, other: float) -> float:
    return value - other


@register.filter
def whole_percent(share: float) -> str:
    return share_of(share, 1)


@register.filter
def figures(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}".replace("-", "\N{MINUS SIGN}")


@register.filter
def correlation(value: float) -> str:
    return f"{round(value, 2) + 0:.2f}".replace("-", "\N{MINUS SIGN}")


@register.filter
def strength(value: float) -> str:
    return "good" if value >= _GOOD else "fair" if value >= _WEAK else "weak"

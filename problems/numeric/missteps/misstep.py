"""One derived slip, made at one place in a problem or at several alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from problems.expressions import Node

SURE, COMMON, LIKELY, POSSIBLE, RARE = 20.0, 4.0, 3.0, 1.5, 0.7
"""Odds, which only rank slips against each other. One that is SURE needs no numerical coincidence."""

Reading = tuple[Node, float]
"""What the student puts in for a name: an expression of earlier values, times a factor."""


@dataclass(frozen=True)
class Misstep:
    mistake: str
    odds: float
    words: str
    """Completes “This is what you get …”. Slips that share them are told together, with `{}` for subjects."""
    subject: str = ""
    formulas: Mapping[str, Node] = field(default_factory=dict)
    """Those that the student has in place of the plan's, by the name that each finds."""
    readings: Mapping[int, Mapping[str, Reading]] = field(default_factory=dict)
    """The values that are misread, by step."""

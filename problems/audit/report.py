"""What an audit finds. `dataclasses.asdict` turns a report into JSON data."""

from dataclasses import dataclass, field

from problems.base import UnitSystem


@dataclass(frozen=True)
class Finding:
    check: str
    message: str
    units: UnitSystem | None = None
    step: int | None = None
    """Counted from 1."""
    values: str = ""
    """The givens of a variant that shows it."""
    line: int | None = None
    """In the author's file."""
    fix: str = ""
    reason: str = ""
    """The author's reason, if the check is waived."""

    def __str__(self) -> str:
        step = f"step {self.step}" if self.step else ""
        place = ", ".join(filter(None, (self.check, self.units, step)))
        place += f": line {self.line}:" if self.line else ":"
        if self.reason:
            return f"{place} waived ({self.reason}). {self.message}"
        return " ".join(filter(None, (place, self.message, self.fix, self.values and f"With {self.values}.")))


@dataclass(frozen=True)
class Histogram:
    """How one answer is spread over the variants, in `unit`. There is one more edge than there are counts."""

    name: str
    unit: str
    edges: tuple[float, ...]
    counts: tuple[int, ...]


@dataclass(frozen=True)
class SystemReport:
    units: UnitSystem
    variants: int
    rejected_share: float = 0.0
    copy_share: float = 0.0
    """The share of pairs of students in which one would pass with the other's answers."""
    rejections: dict[str, float] = field(default_factory=dict)
    """Each reason for drawing again, with its share of all draws, commonest first."""
    mistakes: tuple[str, ...] = ()
    """The known mistakes that change an answer in some variant."""
    histograms: tuple[Histogram, ...] = ()


@dataclass(frozen=True)
class Report:
    problem_id: str
    findings: tuple[Finding, ...]
    systems: tuple[SystemReport, ...]
    waived: tuple[Finding, ...] = ()

    @property
    def passed(self) -> bool:
        return not self.findings

"""Checks that a problem is right, and that its variants are fair."""

from problems.audit.numeric import audit_numeric
from problems.audit.report import Finding, Histogram, Report, SystemReport
from problems.base import Problem
from problems.numeric.problem import NumericProblem

__all__ = ["VARIANTS", "Finding", "Histogram", "Report", "SystemReport", "audit"]

VARIANTS = 10_000


def audit(problem: Problem, *, variants: int = VARIANTS, seed: int = 0) -> Report:
    """Check `variants` fair variants in each unit system."""
    assert isinstance(problem, NumericProblem)
    return audit_numeric(problem, variants, seed)

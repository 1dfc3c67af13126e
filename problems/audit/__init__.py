"""Checks that a problem is right, and that its variants are fair."""

from problems.audit.numeric import audit_numeric
from problems.audit.report import Finding, Histogram, Report, SystemReport
from problems.audit.theory import audit_choice, audit_symbolic
from problems.base import Problem
from problems.numeric.problem import NumericProblem
from problems.theory.choice import ChoiceProblem
from problems.theory.symbolic import SymbolicProblem

__all__ = ["VARIANTS", "Finding", "Histogram", "Report", "SystemReport", "audit"]

VARIANTS = 10_000


def audit(problem: Problem, *, variants: int = VARIANTS, seed: int = 0) -> Report:
    """Check `variants` fair variants in each unit system."""
    if isinstance(problem, SymbolicProblem):
        return audit_symbolic(problem)
    if isinstance(problem, ChoiceProblem):
        return audit_choice(problem, variants, seed)
    assert isinstance(problem, NumericProblem)
    return audit_numeric(problem, variants, seed)

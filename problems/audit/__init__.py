"""Checks that a problem is right, and that its variants are fair."""

from problems.audit.numeric import audit_numbers
from problems.audit.parts import audit_parts
from problems.audit.report import Finding, Histogram, Report, SystemReport
from problems.base import UNIT_SYSTEMS
from problems.problem import Problem

__all__ = ["VARIANTS", "Finding", "Histogram", "Report", "SystemReport", "audit"]

VARIANTS = 10_000


def audit(problem: Problem, *, variants: int = VARIANTS, seed: int = 0) -> Report:
    """Check `variants` fair variants in each unit system."""
    plan = problem.plan
    if plan.inputs:
        report = audit_numbers(problem, variants, seed)
        findings = audit_parts(problem, variants, seed)[0] if len(report.systems) == len(UNIT_SYSTEMS) else ()
        return Report(problem.id, (*report.findings, *findings), report.systems)
    # Copying is no finding here: theory is the same for everyone.
    findings, copy_share = audit_parts(problem, variants, seed)
    drawn = variants if any(part.option_count for part in plan.asked) else 1
    mistakes = tuple(sorted(plan.mistakes))
    systems = (SystemReport(units, drawn, copy_share=copy_share, mistakes=mistakes) for units in UNIT_SYSTEMS)
    return Report(problem.id, findings, tuple(systems))

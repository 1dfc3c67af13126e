"""Checks that a problem is right, and that its variants are fair."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from problems.audit.constants import constant_findings
from problems.audit.conversions import conversion_findings
from problems.audit.numeric import audit_numbers
from problems.audit.parts import audit_parts
from problems.audit.report import Finding, Histogram, Report, SystemReport
from problems.audit.signs import sign_findings
from problems.audit.source import Source
from problems.audit.tolerances import tolerance_findings
from problems.audit.trials import Trial
from problems.audit.wording import brace_findings, emphasis_findings, option_findings
from problems.files.waivers import LONG_CHECKS, QUICK_CHECKS, UNUSED_WAIVER, as_waived
from problems.problem import Problem

__all__ = ["VARIANTS", "Finding", "Histogram", "Report", "SystemReport", "audit", "quick_audit"]

VARIANTS = 10_000


def audit(problem: Problem, *, variants: int = VARIANTS, seed: int = 0) -> Report:
    """The quick checks, and then `variants` fair variants in each unit system."""
    source = Source(problem.source)
    long = _long_audit(problem, source, variants, seed)
    findings = [*_quick_findings(problem, source), *long.findings]
    return replace(
        _with_waivers(problem, source, findings, (*QUICK_CHECKS, *LONG_CHECKS)), systems=long.systems
    )


def quick_audit(problem: Problem) -> Report:
    """Only the checks for an author's slips. They need no fair variants, and always give the same report."""
    source = Source(problem.source)
    return _with_waivers(problem, source, list(_quick_findings(problem, source)), QUICK_CHECKS)


def _quick_findings(problem: Problem, source: Source) -> Iterator[Finding]:
    plan = problem.plan
    trials = [Trial.of(problem, units) for units in problem.unit_systems if plan.inputs]
    yield from conversion_findings(plan, source, trials)
    yield from sign_findings(plan, source, trials)
    yield from tolerance_findings(plan, source, trials)
    yield from constant_findings(plan, source, trials)
    yield from emphasis_findings(source)
    yield from brace_findings(plan, source)
    yield from option_findings(plan, source)


def _long_audit(problem: Problem, source: Source, variants: int, seed: int) -> Report:
    plan = problem.plan
    if plan.inputs:
        report = audit_numbers(problem, source, variants, seed)
        can_be_drawn = len(report.systems) == len(problem.unit_systems)
        findings = audit_parts(problem, source, variants, seed)[0] if can_be_drawn else ()
        return Report(problem.id, (*report.findings, *findings), report.systems)
    # Copying is no finding here: theory is the same for everyone.
    findings, copy_share = audit_parts(problem, source, variants, seed)
    drawn = variants if any(part.option_count for part in plan.asked) else 1
    mistakes = tuple(sorted(plan.mistakes))
    systems = (
        SystemReport(units, drawn, copy_share=copy_share, mistakes=mistakes) for units in problem.unit_systems
    )
    return Report(problem.id, findings, tuple(systems))


def _with_waivers(problem: Problem, source: Source, found: Sequence[Finding], run: Collection[str]) -> Report:
    reasons = {as_waived(name): reason for name, reason in problem.plan.waive.items()}
    marked = [replace(each, reason=reasons.get(as_waived(each.check), "")) for each in found]
    passed = set(map(as_waived, run)) - {as_waived(each.check) for each in found}
    unused = (
        Finding(
            UNUSED_WAIVER,
            f"The check “{name}” finds nothing here, so its waiver could only hide a later slip.",
            line=source.line("waive", name),
            fix=f"Remove “{name}” from “waive”.",
        )
        for name in problem.plan.waive
        if as_waived(name) in passed
    )
    standing = (*(each for each in marked if not each.reason), *unused)
    return Report(problem.id, standing, (), tuple(each for each in marked if each.reason))

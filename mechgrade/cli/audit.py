"""Check that problems are right and that their variants are fair. The exit status is 1 on a finding.

For each unit system, "rejected" is the share of draws that were unfair and drawn again, and "copy" is
the share of pairs of students in which one would pass with the other's answers.
"""

import argparse
import json
from dataclasses import asdict, dataclass
from typing import Any

import problems
from mechgrade.cli.finding import check_exists, load_problem
from mechgrade.cli.terminal import say, whole_number
from problems.audit import VARIANTS, Report, audit

MAX_VARIANTS = 1_000_000


@dataclass(frozen=True)
class _Outcome:
    name: str
    report: Report | None = None
    faults: tuple[problems.Fault, ...] = ()

    @property
    def passed(self) -> bool:
        return self.report is not None and self.report.passed


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "problems", nargs="*", metavar="ID or FILE", help="what to check (default: the built-in bank)"
    )
    parser.add_argument(
        "--variants",
        type=whole_number(1, MAX_VARIANTS),
        default=VARIANTS,
        metavar="N",
        help="variants to check in each unit system (default: %(default)s)",
    )
    parser.add_argument("--json", action="store_true", help="print the reports as JSON")


def run(options: argparse.Namespace) -> int:
    names = list(dict.fromkeys(options.problems or problems.builtin_sources()))
    for name in names:
        check_exists(name)
    outcomes = []
    for name in names:
        outcomes.append(_audit(name, options.variants))
        if not options.json:
            say(_line(outcomes[-1], width=max(map(len, names))))
    say(json.dumps(list(map(_as_json, outcomes)), indent=2) if options.json else _summary(outcomes))
    return 0 if all(outcome.passed for outcome in outcomes) else 1


def _audit(name: str, variants: int) -> _Outcome:
    try:
        return _Outcome(name, audit(load_problem(name), variants=variants))
    except problems.InvalidProblem as error:
        return _Outcome(name, faults=error.faults)
    except problems.ProblemError as error:
        return _Outcome(name, faults=(problems.Fault(str(error)),))


def _line(outcome: _Outcome, width: int) -> str:
    shares = [
        f"{system.units.upper()}: {system.rejected_share:5.1%} rejected, {system.copy_share:4.1%} copy"
        for system in (outcome.report.systems if outcome.report else ())
    ]
    return f"{'ok' if outcome.passed else 'FAIL':<5}{outcome.name:<{width}}  {'   '.join(shares)}".rstrip()


def _summary(outcomes: list[_Outcome]) -> str:
    findings = [
        f"{outcome.name}: {finding}"
        for outcome in outcomes
        for finding in (
            (*outcome.report.findings, *outcome.report.waived) if outcome.report else outcome.faults
        )
    ]
    passed = sum(outcome.passed for outcome in outcomes)
    return "\n".join(["", *findings, f"{passed} of {len(outcomes)} passed."])


def _as_json(outcome: _Outcome) -> dict[str, Any]:
    report = (
        asdict(outcome.report)
        if outcome.report
        else {"problem_id": None, "findings": [], "systems": [], "waived": []}
    )
    faults = [asdict(fault) for fault in outcome.faults]
    return {"name": outcome.name, "passed": outcome.passed, **report, "faults": faults}

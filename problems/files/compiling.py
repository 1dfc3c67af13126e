"""Source text to a Problem, and the compiled form back to one."""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from problems.errors import Fault, InvalidProblem, Misstated, ProblemError
from problems.files.document import Document, read_document, tidy
from problems.files.schema import did_you_mean
from problems.files.waivers import check_waivers
from problems.plan import Plan
from problems.problem import Problem, problem_of
from problems.theory.choice_file import compile_choice
from problems.theory.symbolic_file import compile_symbolic


def _compile_numeric(document: Document, source: str) -> Plan:
    # Imported here so that only compiling pays for SymPy.
    from problems.numeric.compiler import compile_numeric

    return compile_numeric(document, source)


_COMPILERS: dict[str, Callable[[Document, str], Plan]] = {
    "numeric": _compile_numeric,
    "symbolic": compile_symbolic,
    "choice": compile_choice,
}


def compile_here(source: str) -> Problem:
    """Compile in this process, with no cap on time: only for sources that ship with the package."""
    document = read_document(source)
    try:
        problem_type = str(document.data.get("type", "numeric"))
        if problem_type not in _COMPILERS:
            suggestion = did_you_mean(problem_type, _COMPILERS)
            raise Misstated(("type",), f"“{problem_type}” is not a type of problem.", suggestion)
        check_waivers(document)
        return problem_of(_COMPILERS[problem_type](document, tidy(source)))
    except Misstated as error:
        fault = Fault(error.message, document.line_of(error.path), error.suggestion)
        raise InvalidProblem(*_causes(error, document, source) or [fault]) from None


def _causes(error: Misstated, document: Document, source: str) -> list[Fault]:
    """cos(60) is negative, and its author needs to hear about degrees, not about “signed”."""
    if error.path[:1] != ("steps",) or len(error.path) < 2 or "signed: true" not in error.suggestion:
        return []
    # Imported here, as the compiler is.
    from problems.audit import quick_audit

    index = int(error.path[1])
    steps = [step | {"signed": True} if i == index else step for i, step in enumerate(document.data["steps"])]
    try:
        plan = _compile_numeric(replace(document, data=document.data | {"steps": steps}), tidy(source))
    except ProblemError:
        return []
    found = (each for each in quick_audit(problem_of(plan)).findings if each.check != "signed")
    return [
        Fault(each.message, each.line, each.fix) for each in found if each.step and each.step <= index + 1
    ]


def from_json(data: Mapping[str, Any]) -> Problem:
    """Rebuild a problem from `Problem.to_json()`, without solving anything."""
    if data.get("format") != 1 or data.get("type") not in _COMPILERS:
        raise ProblemError("This problem was compiled by a newer MechGrade. Upgrade to open it.")
    return problem_of(Plan.model_validate(dict(data)))


def fingerprint(source: str) -> str:
    """Changes whenever compiling this source might give something else."""
    return hashlib.sha256(_engine_digest() + source.encode(errors="replace")).hexdigest()


@cache
def _engine_digest() -> bytes:
    package = Path(__file__).parent.parent
    files = sorted([*package.rglob("*.py"), *package.glob("*/*.yaml")])
    # Checking a student's working plays no part in compiling.
    compiling = (path for path in files if path.parent.name != "working")
    return hashlib.sha256(b"".join(path.read_bytes() for path in compiling)).digest()

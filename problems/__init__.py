"""MechGrade's engine: problems, fair variants and marking, in plain Python."""

from problems.base import DEFAULT_TOLERANCE, UNIT_SYSTEMS, DecimalMark, Option, Part, Preview, UnitSystem
from problems.builtin import TOPICS, builtin_bank, builtin_sources
from problems.checking import check
from problems.errors import Fault, InvalidProblem, ProblemError
from problems.files.compiling import fingerprint, from_json
from problems.files.loading import load, loads
from problems.hints import Hint
from problems.laws import mistake_label
from problems.marks import Mark, Verdict
from problems.problem import NumericProblem, Problem
from problems.variant import Variant
from problems.working import CheckedLine, LineVerdict, ReadLine

__all__ = [
    "DEFAULT_TOLERANCE",
    "TOPICS",
    "UNIT_SYSTEMS",
    "CheckedLine",
    "DecimalMark",
    "Fault",
    "Hint",
    "InvalidProblem",
    "LineVerdict",
    "Mark",
    "NumericProblem",
    "Option",
    "Part",
    "Preview",
    "Problem",
    "ProblemError",
    "ReadLine",
    "UnitSystem",
    "Variant",
    "Verdict",
    "builtin_bank",
    "builtin_sources",
    "check",
    "fingerprint",
    "from_json",
    "load",
    "loads",
    "mistake_label",
]

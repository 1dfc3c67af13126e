"""A problem as its student may see it. What the policy withholds is absent here, not merely hidden.

`shapes` has the views, and `standing` and `problem` fill them in with what `answers`, `working` and `hints`
let through.
"""

from mechgrade.grading.visibility.answers import preview_answer
from mechgrade.grading.visibility.problem import NOT_SAT, Reader, problem_view
from mechgrade.grading.visibility.shapes import (
    AnswerView,
    HintView,
    LineView,
    PartView,
    ProblemView,
    SubmissionView,
    Unchecked,
    WorkingView,
    WorkView,
)
from mechgrade.grading.visibility.standing import work_view
from mechgrade.grading.visibility.working import preview_working

__all__ = [
    "NOT_SAT",
    "AnswerView",
    "HintView",
    "LineView",
    "PartView",
    "ProblemView",
    "Reader",
    "SubmissionView",
    "Unchecked",
    "WorkView",
    "WorkingView",
    "preview_answer",
    "preview_working",
    "problem_view",
    "work_view",
]

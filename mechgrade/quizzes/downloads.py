"""Quiz files for pages and the API alike. They hold keys, so callers first check who is asking."""

from collections.abc import Sequence
from typing import cast

from django.core.exceptions import ValidationError
from django.http import HttpResponse

from mechgrade.accounts.models import User
from mechgrade.authoring.compiling import slot
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.models import Assignment
from mechgrade.courses.picker import pool_names
from mechgrade.quizfiles.drawing import Request
from mechgrade.quizfiles.export import (
    DEFAULT_VARIANTS,
    Limits,
    Pool,
    QuizFile,
    Source,
    check_problem_count,
    export,
)
from mechgrade.quizfiles.questions import QuizError
from mechgrade.spreadsheets.writing import download_headers
from problems import UnitSystem

# A file is made within its request, so these are tighter than the command's.
LIMITS = Limits(variants=100, variants_in_all=500, megabytes=40, seconds=20)


def usual_variants(problem_count: int) -> int:
    return max(1, min(DEFAULT_VARIANTS, LIMITS.variants_in_all // max(1, problem_count)))


def bank_quiz(
    user: User, problems: Sequence[StoredProblem], lms: str, *, variants: int, units: UnitSystem, seed: int
) -> QuizFile:
    """Of each problem's newest version."""
    try:
        check_problem_count(len(problems))
    except QuizError as error:
        raise ValidationError(str(error)) from None
    sources = [Source(problem.latest.load()) for problem in problems]
    return _made(user, sources, lms, Request(variants, units, seed))


def assignment_quiz(user: User, assignment: Assignment, lms: str, *, variants: int, seed: int) -> QuizFile:
    items = list(assignment.items.all())
    letters = pool_names(items)
    sources = [
        Source(
            item.version.load(),
            points=item.points,
            pool=Pool(f"Pool {letters[item.pool_id]}", item.pool.draw) if item.pool else None,
            taken=item.variants.values_list("state", flat=True),
            left_out_because="it is voided" if item.void else "",
        )
        for item in items
    ]
    request = Request(variants, cast(UnitSystem, assignment.units), seed, assignment.tolerance)
    return _made(user, sources, lms, request, assignment.title)


def _made(user: User, sources: Sequence[Source], lms: str, request: Request, title: str = "") -> QuizFile:
    try:
        with slot(user):
            return export(sources, lms, request, LIMITS, title)
    except QuizError as error:
        raise ValidationError(str(error)) from None


def as_download(file: QuizFile) -> HttpResponse:
    return HttpResponse(file.content, headers=download_headers(file.name) | {"Content-Type": file.media_type})

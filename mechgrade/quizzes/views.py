"""Each page first makes the file and says what is in it. Its link then makes the same file again."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STAFF, get_assignment
from mechgrade.quizfiles.export import QuizFile
from mechgrade.quizzes.downloads import as_download, assignment_quiz, bank_quiz, usual_variants
from mechgrade.quizzes.forms import BankQuizForm, QuizForm


@login_required
@require_safe
def from_bank(request: SignedInRequest) -> HttpResponse:
    form = BankQuizForm(request.user, request.GET, variants=usual_variants(1))

    def make(wanted: dict[str, Any]) -> QuizFile:
        return bank_quiz(
            request.user,
            form.chosen(),
            wanted["format"],
            variants=wanted["variants"],
            units=wanted["units"] or "si",
            seed=wanted["seed"],
        )

    return _page_or_file(request, "quizzes/bank.html", form, make, {})


@login_required
@require_safe
def from_assignment(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, STAFF)
    form = QuizForm(request.GET, variants=usual_variants(assignment.items.count()))

    def make(wanted: dict[str, Any]) -> QuizFile:
        return assignment_quiz(
            request.user, assignment, wanted["format"], variants=wanted["variants"], seed=wanted["seed"]
        )

    context = {"assignment": assignment, "course": assignment.course}
    return _page_or_file(request, "quizzes/assignment.html", form, make, context)


def _page_or_file(
    request: SignedInRequest,
    template: str,
    form: QuizForm,
    make: Callable[[dict[str, Any]], QuizFile],
    context: dict[str, Any],
) -> HttpResponse:
    file = None
    if form.is_valid():
        try:
            file = make(form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
    if file and "download" in request.GET:
        return as_download(file)
    return render(request, template, context | {"form": form, "file": file})

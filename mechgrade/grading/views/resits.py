"""An exam's resits. Assistants read them; instructors give them."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed, rehearsal
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment
from mechgrade.courses.fields import WallTimeField
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading.models import Variant
from mechgrade.grading.resits import give_resit
from mechgrade.grading.scores import Scores
from mechgrade.grading.views.labels import student_label


class ResitForm(forms.Form):
    student = forms.ChoiceField()
    opens_at = WallTimeField(label="Opens", required=False, help_text="If empty, they can start at once.")
    closes_at = WallTimeField(label="Closes", required=False, help_text="Needed once the exam has closed.")
    reason = forms.CharField(required=False, max_length=200, help_text="Only staff see this.")

    def __init__(self, assignment: Assignment, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.students = {str(each.pk): each for each in assignment.course.students()}
        choices = [(key, student_label(each)) for key, each in self.students.items()]
        self.fields["student"] = forms.ChoiceField(choices=[("", "Choose one"), *choices])
        for name in ("opens_at", "closes_at"):
            if assignment.mode != Mode.EXAM:
                del self.fields[name]
            elif isinstance(field := self.fields[name], WallTimeField):
                field.zone = assignment.course.zone


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def resits(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    roles = INSTRUCTORS if request.method == "POST" else STAFF
    assignment, member = get_assignment(request.user, assignment_id, roles)
    context: dict[str, Any] = {"assignment": assignment, "course": assignment.course, "member": member}
    form = ResitForm(assignment, request.POST or None)
    if form.is_valid():
        terms = dict(form.cleaned_data)
        student = form.students[terms.pop("student")]
        with errors_shown_on(form):
            if not is_confirmed(request):
                with rehearsal():
                    # It marks what a running sitting has saved, which no score has yet.
                    score = give_resit(assignment, student, by=request.user, **terms).score
                shown = context | terms | _set_aside(assignment, student) | {"score": score}
                return ask_first(request, "grading/confirm_resit.html", **shown)
            give_resit(assignment, student, by=request.user, **terms)
            messages.success(request, f"{student} has a resit, with new numbers.")
            return redirect("grading:resits", assignment_id)
    work = Variant.objects.select_related("item__version").order_by("item__position", "number")
    work = work.defer("state", "item__version__source", "item__version__compiled")
    given = assignment.resits.filter(enrolment__is_test=False, is_merge=False).select_related(
        "enrolment__user", "given_by"
    )
    context |= {
        "form": form,
        "is_exam": assignment.policy.whole_sheets,
        "resits": given.prefetch_related(Prefetch("variants", work)),
    }
    return render(request, "grading/resits.html", context)


def _set_aside(assignment: Assignment, student: Enrolment) -> dict[str, Any]:
    result, policy = (
        Scores([assignment], [student]).of(assignment.pk, student.pk),
        policy_for(assignment, student),
    )
    return {
        "student": student,
        "opened": len(result.opened),
        "theory": sum(not item.has_own_answer for item in result.items),
        "mixed": sum(item.has_own_answer and item.has_shared_answer for item in result.items),
        "started_at": policy.started_at,
        "is_sitting": policy.accepts_answers(timezone.now()),
    }

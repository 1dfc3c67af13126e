"""An assignment's extensions. Assistants read them; instructors give them."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.utils import timezone
from django.views.decorators.http import require_POST

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment
from mechgrade.courses.fields import WallTimeField
from mechgrade.courses.models import (
    MAX_ATTEMPTS,
    MAX_MINUTES,
    Accommodation,
    Assignment,
    Enrolment,
    Extension,
    Section,
)
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading import extensions as actions
from mechgrade.grading.access import get_extension
from mechgrade.grading.reopening import give_new_numbers, spoilt_variants
from mechgrade.grading.views.labels import student_label
from mechgrade.grading.warnings import spoilt_warnings

RULES = ("due_at", "closes_at", "extra_minutes", "extra_attempts")


class ExtensionForm(forms.Form):
    """It offers only the rules that the assignment has."""

    who = forms.ChoiceField(label="For")
    due_at = WallTimeField(
        label="Due", required=False, help_text="Closing moves too, if it would come first."
    )
    closes_at = WallTimeField(label="Closes", required=False)
    extra_minutes = forms.IntegerField(
        required=False, min_value=0, max_value=MAX_MINUTES, help_text="Added to the limit and to closing."
    )
    extra_attempts = forms.IntegerField(
        required=False, min_value=0, max_value=MAX_ATTEMPTS, help_text="At each part."
    )
    resume = forms.BooleanField(
        label="Undo handing in", required=False, help_text="For an exam handed in by mistake."
    )
    note = forms.CharField(required=False, max_length=200, help_text="Only staff see this.")

    def __init__(self, assignment: Assignment, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        sections = {_key(each): each for each in assignment.course.sections.all()}
        students = {_key(each): each for each in assignment.course.students()}
        self.candidates: dict[str, Section | Enrolment] = {**sections, **students}
        groups = {
            "Sections": [(key, each.name) for key, each in sections.items()],
            "Students": [(key, student_label(each)) for key, each in students.items()],
        }
        choices: list[Any] = [
            ("", "A student or a section"),
            *(each for each in groups.items() if each[1]),
        ]
        self.fields["who"] = forms.ChoiceField(label="For", choices=choices)
        applies = (
            assignment.due_at,
            assignment.closes_at,
            assignment.mode == Mode.EXAM,
            assignment.max_attempts or assignment.choice_attempts,
        )
        for name, is_offered in zip(RULES, applies, strict=True):
            if not is_offered:
                del self.fields[name]
            elif isinstance(field := self.fields[name], WallTimeField):
                field.zone, field.stored = assignment.course.zone, self.initial.get(name)
        if assignment.mode != Mode.EXAM:
            del self.fields["resume"]
        self.has_rules = any(applies)

    def arguments(self, given: list[Extension], edited: Extension | None) -> dict[str, Any]:
        """What is left blank is kept from an earlier extension, unless the form showed that one."""
        typed = {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}
        key = typed.pop("who")
        earlier = next((each for each in given if _key(each.enrolment or each.section) == key), None)
        if earlier and earlier != edited:
            typed = {name: value for name, value in _in_force(earlier).items() if name in self.fields} | typed
        who = self.candidates[key]
        return typed | {"section" if isinstance(who, Section) else "student": who}


def _in_force(extension: Extension) -> dict[str, Any]:
    """Without the times that the assignment's own have since caught up with."""
    terms = {name: value for name in (*RULES, "note") if (value := getattr(extension, name))}
    for name in ("due_at", "closes_at"):
        if name in terms and (general := getattr(extension.assignment, name)) and terms[name] <= general:
            del terms[name]
    return terms


def _key(who: Section | Enrolment | None) -> str:
    return f"{'section' if isinstance(who, Section) else 'student'}-{who and who.pk}"


@login_required
def extensions(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    roles = INSTRUCTORS if request.method == "POST" else STAFF
    assignment, member = get_assignment(request.user, assignment_id, roles)
    given = list(assignment.extensions.select_related("enrolment__user", "section"))
    edited = next((each for each in given if str(each.pk) == request.GET.get("edit")), None)
    form = ExtensionForm(assignment, request.POST or None, initial=_initial(edited) if edited else {})
    if form.is_valid():
        with errors_shown_on(form):
            extension = actions.grant(assignment, by=request.user, **form.arguments(given, edited))
            messages.success(request, f"The extension for {extension} is saved.")
            return redirect("grading:extensions", assignment_id)
    spoilt, policies = spoilt_variants(assignment) if given else [], StudentPolicies([assignment])
    rows = [
        (
            each,
            policies.policy(assignment.pk, each.enrolment or Enrolment(section=each.section)),
            spoilt_warnings([variant for variant in spoilt if each.covers(variant.enrolment)]),
        )
        for each in given
    ]
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "member": member,
        "edited": edited,
        "form": form,
        "rows": rows,
        "accommodated": Accommodation.objects.filter(enrolment__in=assignment.course.students()).count(),
    }
    return render(request, "grading/extensions.html", context)


def _initial(extension: Extension) -> dict[str, Any]:
    return _in_force(extension) | {"who": _key(extension.enrolment or extension.section)}


@login_required
@require_POST
def remove(request: SignedInRequest, extension_id: int) -> HttpResponse:
    extension = get_extension(request.user, extension_id)
    assignment = extension.assignment
    if not is_confirmed(request):
        students = [each for each in assignment.course.students() if extension.covers(each)]
        policies, now = StudentPolicies([assignment]), timezone.now()
        theirs = (policies.policy(assignment.pk, each) for each in students)
        return ask_first(
            request,
            "grading/confirm_removing_extension.html",
            course=assignment.course,
            assignment=assignment,
            extension=extension,
            students=len(students),
            sitting=sum(1 for policy in theirs if policy.started_at and policy.accepts_answers(now)),
        )
    actions.revoke(extension, by=request.user)
    messages.success(request, f"The extension for {extension} is removed. No score falls until you regrade.")
    return redirect("grading:extensions", assignment.pk)


@login_required
@require_POST
def new_numbers(request: SignedInRequest, extension_id: int) -> HttpResponse:
    extension = get_extension(request.user, extension_id)
    _give_new_numbers(request, extension.assignment, extension)
    return redirect("grading:extensions", extension.assignment_id)


@login_required
@require_POST
def class_new_numbers(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    _give_new_numbers(request, assignment, None)
    return redirect("grading:assignment", assignment_id)


def _give_new_numbers(request: SignedInRequest, assignment: Assignment, extension: Extension | None) -> None:
    try:
        count = give_new_numbers(assignment, extension)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    else:
        messages.success(request, f"New numbers are drawn for {count} problem{pluralize(count)}.")

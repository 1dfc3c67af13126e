"""An assignment's extensions. Assistants read them; instructors give them."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment
from mechgrade.courses.fields import WallTimeField
from mechgrade.courses.models import MAX_ATTEMPTS, MAX_MINUTES, Assignment, Enrolment, Extension, Section
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import extended
from mechgrade.grading import extensions as actions
from mechgrade.grading.access import get_extension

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
            "Students": [
                (key, f"{each} ({each.student_id or each.user.username})") for key, each in students.items()
            ],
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
            assignment.max_attempts,
        )
        for name, is_offered in zip(RULES, applies, strict=True):
            if not is_offered:
                del self.fields[name]
            elif isinstance(field := self.fields[name], WallTimeField):
                field.zone = assignment.course.zone
        if assignment.mode != Mode.EXAM:
            del self.fields["resume"]
        self.has_rules = any(applies)

    def arguments(self) -> dict[str, Any]:
        given = {name: value for name, value in self.cleaned_data.items() if value}
        who = self.candidates[given.pop("who")]
        return given | {"section" if isinstance(who, Section) else "student": who}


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
            extension = actions.grant(assignment, by=request.user, **form.arguments())
            messages.success(request, f"The extension for {extension} is saved.")
            return redirect("grading:extensions", assignment_id)
    spoilt = actions.spoilt_variants(assignment)
    rows = [
        (
            each,
            extended(assignment.policy, [each]),
            [variant for variant in spoilt if each.covers(variant.enrolment)],
        )
        for each in given
    ]
    context = {"assignment": assignment, "course": assignment.course, "member": member, "edited": edited}
    return render(request, "grading/extensions.html", context | {"form": form, "rows": rows})


def _initial(extension: Extension) -> dict[str, Any]:
    rules = {name: getattr(extension, name) or None for name in (*RULES, "note")}
    return rules | {"who": _key(extension.enrolment or extension.section)}


@login_required
@require_POST
def remove(request: SignedInRequest, extension_id: int) -> HttpResponse:
    extension = get_extension(request.user, extension_id)
    actions.revoke(extension, by=request.user)
    messages.success(request, f"The extension for {extension} is removed. No score falls until you regrade.")
    return redirect("grading:extensions", extension.assignment_id)


@login_required
@require_POST
def new_numbers(request: SignedInRequest, extension_id: int) -> HttpResponse:
    extension = get_extension(request.user, extension_id)
    count = actions.give_new_numbers(extension)
    messages.success(request, f"New numbers are drawn for {count} problem{pluralize(count)}.")
    return redirect("grading:extensions", extension.assignment_id)

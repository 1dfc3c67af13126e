from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.courses.models import Role, Section
from mechgrade.rosters import actions
from mechgrade.rosters.access import people_of
from mechgrade.rosters.forms import SectionForm


@login_required
def sections(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    form = SectionForm(request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            actions.name_section(Section(course=course), form.cleaned_data["name"])
            messages.success(request, "The section is added.")
            return redirect("rosters:sections", course.pk)
    students = Q(enrolments__role=Role.STUDENT, enrolments__dropped_at=None, enrolments__is_test=False)
    counted = course.sections.annotate(size=Count("enrolments", filter=students)).order_by("name")
    return render(request, "rosters/sections.html", {"form": form, "course": course, "sections": counted})


@login_required
@require_POST
def change(request: SignedInRequest, course_id: int, section_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    section = get_object_or_404(course.sections, pk=section_id)
    try:
        if "delete" in request.POST:
            actions.check_deletable(section)
            if not is_confirmed(request) and (size := people_of(course).filter(section=section).count()):
                lost = f"{size:,} {'person is' if size == 1 else 'people are'} left with no section."
                return ask_first(
                    request,
                    course=course,
                    question=f"Delete the section “{section}”?",
                    consequences=[lost, "They stay in the course, with all their work."],
                    button="Delete the section",
                    back=reverse("rosters:sections", args=[course.pk]),
                )
            actions.delete_section(section)
            messages.success(request, f"“{section}” is deleted. Its people are still in the course.")
        else:
            actions.name_section(section, SectionForm.base_fields["name"].clean(request.POST.get("name")))
            messages.success(request, "The section is renamed.")
    except ValidationError as error:
        messages.error(request, error.messages[0])
    return redirect("rosters:sections", course.pk)

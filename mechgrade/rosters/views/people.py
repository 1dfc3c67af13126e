"""A course's people, one at a time."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Case, Q, Value, When
from django.db.models.functions import Coalesce, Lower, NullIf
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.handing_over import can_mail, hand_over_link
from mechgrade.accounts.http import SignedInRequest, search_words
from mechgrade.core.errors import Refused
from mechgrade.courses import actions as courses
from mechgrade.courses import joining
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_course
from mechgrade.courses.models import Enrolment, Role
from mechgrade.rosters import actions, importing
from mechgrade.rosters.access import accounts_in_care_of, get_person, not_signed_in_yet, people_of
from mechgrade.rosters.duplicates import likely_duplicates
from mechgrade.rosters.forms import AddPersonForm, EditPersonForm
from mechgrade.rosters.parsing import Person

PEOPLE_PER_PAGE = 100
_SEARCHED = ("user__name", "user__username", "user__email", "entry__email", "student_id", "login")


@login_required
@require_safe
def people(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    sections = {str(section.pk): section for section in course.sections.all()}
    section = sections.get(request.GET.get("section", str(member.section_id)))
    shows_dropped = request.GET.get("show") == "dropped"
    found = people_of(course).filter(dropped_at__isnull=not shows_dropped)
    if section:
        found = found.filter(section=section)
    for word in search_words(request):
        found = found.filter(Q(*((f"{name}__icontains", word) for name in _SEARCHED), _connector=Q.OR))
    staff_first = Case(*(When(role=role, then=rank) for rank, role in enumerate(Role)))
    name = Lower(Coalesce(NullIf("sort_name", Value("")), "user__name"))
    page = Paginator(found.order_by(staff_first, name, "pk"), PEOPLE_PER_PAGE).get_page(
        request.GET.get("page")
    )
    context = {
        "course": course,
        "member": member,
        "page": page,
        "sections": sections.values(),
        "section": section,
        "shows_dropped": shows_dropped,
        "waiting": not_signed_in_yet(course, request.user).count() if member.is_instructor else 0,
        "duplicates": likely_duplicates(course) if member.is_instructor else [],
    }
    return render(request, "courses/people.html", context)


@login_required
@require_POST
def reset_join_code(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    joining.reset_join_code(course)
    messages.success(request, "The course has a new join code. The old code and link no longer work.")
    return redirect("rosters:people", course.pk)


@login_required
@require_POST
def switch_join_code(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    works = request.POST.get("works") == "yes"
    joining.set_join_code_works(course, works)
    off = "The join code is off. Students who have joined stay."
    messages.success(request, "The join code works again." if works else off)
    return redirect("rosters:people", course.pk)


@login_required
def add(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    form = AddPersonForm(course, request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            details = dict(form.cleaned_data)
            role, section = details.pop("role"), details.pop("section")
            person = Person(1, section=section.name if section else "", **details)
            place = importing.add_person(course, person, role, by=request.user)
            messages.success(request, f"{place} is added.")
            back = reverse("rosters:people", args=[course.pk])
            if place.entry.made_account:
                return hand_over_link(request, place.user, by_mail=True, back=back)
            return redirect(back)
    return render(request, "rosters/add.html", {"form": form, "course": course})


@login_required
def person(request: SignedInRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    place, member = get_person(request.user, course_id, enrolment_id)
    is_in_care = accounts_in_care_of(request.user).contains(place.user)
    form = EditPersonForm(place, request.POST or None, is_in_care=is_in_care)
    if form.is_valid():
        with errors_shown_on(form):
            actions.update_person(place, **form.cleaned_data)
            messages.success(request, f"The changes to {place} are saved.")
            return _back_to_people(place, member)
    context = {
        "form": form,
        "course": member.course,
        "place": place,
        "person": place.user,
        "is_in_care": is_in_care,
        "can_mail": can_mail(place.user),
    }
    return render(request, "rosters/person.html", context)


@login_required
@require_POST
def drop(request: SignedInRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    place, member = get_person(request.user, course_id, enrolment_id)
    try:
        courses.drop(place)
    except Refused as refusal:
        messages.error(request, refusal.messages[0])
        return redirect("rosters:person", course_id, enrolment_id)
    messages.success(request, f"{place} is dropped. Their work is kept.")
    return _back_to_people(place, member)


@login_required
@require_POST
def restore(request: SignedInRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    place, _ = get_person(request.user, course_id, enrolment_id)
    actions.restore(place)
    messages.success(request, f"{place} is back in the course.")
    return redirect("rosters:people", course_id)


@login_required
@require_POST
def issue_link(request: SignedInRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    place, _ = get_person(request.user, course_id, enrolment_id)
    if not accounts_in_care_of(request.user).contains(place.user):
        raise PermissionDenied(
            "This account is not only your course's, so the administrator issues its links."
        )
    back = reverse("rosters:person", args=[course_id, enrolment_id])
    return hand_over_link(request, place.user, by_mail="mail" in request.POST, back=back)


def _back_to_people(place: Enrolment, member: Enrolment) -> HttpResponse:
    if place == member and (place.dropped_at or not place.is_staff):
        return redirect("grading:home")
    return redirect("rosters:people", place.course_id)

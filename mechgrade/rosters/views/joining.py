"""The ways into a course: a join code, or a personal link."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mechgrade.accounts import links, throttle
from mechgrade.accounts.forms import LinkForm, errors_shown_on
from mechgrade.core.errors import Refused
from mechgrade.courses.access import enrolments_of
from mechgrade.courses.joining import course_with_code, tidy_code
from mechgrade.courses.models import Course
from mechgrade.rosters import joining
from mechgrade.rosters.access import find_link
from mechgrade.rosters.forms import JoinForm, RegistrationForm

WRONG_CODES_OF_USER = throttle.Limit("join/user", most=20, minutes=15)
WRONG_CODES_FROM_ADDRESS = throttle.Limit("join/address", most=300, minutes=15)
MATCHES_OF_USER = throttle.Limit("join/matches/user", most=10, minutes=15)
MATCHES_FROM_ADDRESS = throttle.Limit("join/matches/address", most=300, minutes=15)
_CODES_KNOWN_AT_ADDRESS = throttle.Limit("join/known", most=1, minutes=120)


def _course_with(request: HttpRequest, code: str) -> Course:
    """A code that has worked from an address goes on working there, whatever a classmate guesses."""
    address, code = throttle.client_address(request), tidy_code(code)
    limit, who = WRONG_CODES_FROM_ADDRESS, address
    if request.user.is_authenticated:
        limit, who = WRONG_CODES_OF_USER, str(request.user.pk)
    if not (is_known := _CODES_KNOWN_AT_ADDRESS.count(address, code)):
        limit.check(who)
    try:
        course = course_with_code(code)
    except ValidationError as error:
        limit.record(who)
        raise ValidationError({"code": error}) from None
    if not is_known:
        _CODES_KNOWN_AT_ADDRESS.record(address, code)
    return course


def _admit(request: HttpRequest, course: Course, details: dict[str, Any]) -> None:
    """A refusal tells that someone is in the class, so there is a limit to trying details."""
    user = request.user
    limit, who = MATCHES_FROM_ADDRESS, throttle.client_address(request)
    if user.is_authenticated:
        limit, who = MATCHES_OF_USER, str(user.pk)
    limit.check(who, str(course.pk))
    try:
        if user.is_authenticated:
            joining.join_with_account(course, user, **details)
        else:
            login(request, joining.register_student(course, **details).user)
    except Refused as refusal:
        if refusal.code in (joining.LISTED, joining.NAMESAKE):
            limit.record(who, str(course.pk))
        raise


@sensitive_post_parameters()
def join(request: HttpRequest, code: str = "") -> HttpResponse:
    """Join by a typed code or by a link that holds one. A visitor gets an account on the way."""
    user, course = request.user, None
    form = (JoinForm if user.is_authenticated else RegistrationForm)(
        request.POST or None, initial={"code": code}
    )
    if form.is_bound and not form.has_error("code"):
        with errors_shown_on(form):
            # The code comes first: without one, nobody learns which usernames are taken.
            course = _course_with(request, form.cleaned_data.pop("code"))
            if form.is_valid():
                _admit(request, course, form.cleaned_data)
                messages.success(request, f"You are in {course}.")
                return redirect("grading:course", course.pk)
    status = throttle.status_of(form)
    if not (form.has_error(NON_FIELD_ERRORS, joining.NAMESAKE) or "is_someone_else" in request.POST):
        del form.fields["is_someone_else"]
    if code and not form.is_bound:
        try:
            course = _course_with(request, code)
        except Refused as refusal:
            messages.warning(request, refusal.messages[0])
            status = 429
        except ValidationError:
            messages.warning(
                request, "No course has the code in this link, or it is turned off. Ask your instructor."
            )
    return render(request, "rosters/join.html", {"form": form, "course": course}, status=status)


@never_cache
@sensitive_post_parameters()
def use_link(request: HttpRequest, secret: str) -> HttpResponse:
    """Opening a link spends nothing, as mail scanners open links too."""
    if (found := find_link(secret)) is None:
        return render(request, "accounts/dead_link.html", status=410)
    (link, person), user = found, request.user
    places = list(enrolments_of(person))
    takes_over = "own_account" in request.POST
    form = LinkForm(None if takes_over else request.POST or None, initial={"email": person.email})
    if takes_over and user.is_authenticated:
        try:
            joining.accept_with_own_account(link, person, user)
        except Refused as refusal:
            messages.error(request, refusal.messages[0])
            return redirect(request.path)
        messages.success(request, "The invitation is accepted, with the account that you had.")
        return redirect("grading:home")
    if form.is_valid():
        with errors_shown_on(form):
            links.choose_password(link, person, **form.cleaned_data)
            login(request, person)
            messages.success(request, f"Your password is set. Your username is {person.username}.")
            response = redirect("grading:home")
            throttle.remember_browser(request, response, person.username)
            return response
        person.refresh_from_db()
    context = {
        "form": form,
        "person": person,
        "places": places,
        "can_take_over": joining.can_take_over(person),
    }
    return render(request, "rosters/link.html", context)

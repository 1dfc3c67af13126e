"""From a checked launch to a page of the course, asking on the way for whatever is not yet known."""

from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from mechgrade.accounts.forms import SignInForm, errors_shown_on
from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.access import assignments_for
from mechgrade.courses.forms import CourseForm
from mechgrade.courses.models import Assignment, Enrolment, Role
from mechgrade.lti import frames, handshake, linking, memberships, people, roles, syncing
from mechgrade.lti.addresses import origin
from mechgrade.lti.models import Context, Launch, Membership
from mechgrade.lti.protocol.claims import Claims, DeepLinkSettings
from mechgrade.lti.protocol.deep_links import column_points, deep_link_response
from mechgrade.lti.protocol.launches import LaunchRefused
from mechgrade.lti.views.pages import absolute, browser_secret, cookie_name, launch_view, notice, page
from mechgrade.rosters import impersonation

# Time for the instructor to save the links in the LMS, which makes their gradebook columns.
FIND_COLUMNS_AFTER = timedelta(minutes=2)
NO_COLUMN = (
    "The LMS gave this link no gradebook column of its own, so no scores are sent for it. "
    "If you want them there, make it a separate activity that accepts grades."
)


@dataclass(frozen=True)
class Visit:
    request: HttpRequest
    launch: Launch
    secret: str
    claims: Claims
    switched: Membership | None = None
    """That of staff who are to be shown the student's view."""

    @property
    def step(self) -> str:
        return self.request.POST.get("step", "")

    def show(self, template: str, **context: Any) -> HttpResponse:
        shared = {"launch": self.launch, "secret": self.secret, "claims": self.claims}
        return page(template, shared | context, self.launch.platform.sites)


@launch_view
@require_http_methods(["GET", "POST"])
def proceed(request: HttpRequest) -> HttpResponse:
    state = (request.POST or request.GET).get("state", "")
    if request.method == "POST" and "secret" not in request.POST:
        # The launch's cookie comes with a post from any site, so it cannot vouch for one.
        raise LaunchRefused("This form did not come from a MechGrade page.")
    secret = browser_secret(request, state)
    launch = handshake.resume(state, secret)
    return _arrive(Visit(request, launch, secret, Claims.model_validate(launch.claims)))


def _arrive(visit: Visit) -> HttpResponse:
    claims, platform, role = visit.claims, visit.launch.platform, visit.claims.role
    if claims.context_id is None:
        raise LaunchRefused("This link is not in a course. Open MechGrade from inside one.")
    if role is None:
        raise LaunchRefused("The LMS does not list you as a student, assistant or instructor of this course.")
    context = linking.find_context(platform, claims)
    known = context.memberships.filter(subject=claims.subject, is_active=True).first() if context else None
    is_news = roles.is_news(known, role)
    listing = syncing.look_up(platform, claims) if is_news else None
    teaches = role == Role.INSTRUCTOR and (listing is None or listing.role in (None, Role.INSTRUCTOR))
    if claims.deep_linking and not teaches:
        raise LaunchRefused("Only an instructor of the course can add links to MechGrade.")
    if context is None and not teaches:
        return notice(
            "This course is not ready yet",
            "Your instructor has to open MechGrade from it first. Try again later.",
        )

    user = _account(visit, context)
    if isinstance(user, HttpResponse):
        return user
    if context is None:
        linked = _link_course(visit, user)
        if isinstance(linked, HttpResponse):
            return linked
        context = linked
    membership = memberships.admit_from_launch(context, user, claims, role, listing)
    member = membership.enrolment
    if member.dropped_at:
        raise LaunchRefused("You were removed from this course in MechGrade. Ask your instructor to add you.")
    linking.note_launch(context, claims)
    if is_news and listing is None and not roles.is_visiting(membership):
        linking.sync_soon(context)
    if role == Role.STUDENT and membership.role != Role.STUDENT and member.is_staff:
        # They have switched role in the LMS, to see what students see.
        student = impersonation.stand_in_for(member, member.section)
        return _open_link(replace(visit, switched=membership), context, student)
    if visit.step == "new-assignment":
        return _enter(visit, user, reverse("courses:new-assignment", args=[context.course_id]))
    if claims.deep_linking:
        return _pick(visit, context, member, claims.deep_linking)
    return _open_link(visit, context, member)


def _account(visit: Visit, context: Context | None) -> User | HttpResponse:
    claims, issuer = visit.claims, visit.launch.platform.issuer
    if visit.step != "new-account" and not claims.is_test_user and (question := _ask(visit, context)):
        return question
    identity = people.identity_for(issuer, claims)
    if not identity.user.is_active:
        raise LaunchRefused("Your MechGrade account has been turned off. Ask its administrator.")
    people.note_arrival(identity)
    return identity.user


def _ask(visit: Visit, context: Context | None) -> HttpResponse | None:
    """Only its password ties an existing account to a person in the LMS."""
    claims, issuer = visit.claims, visit.launch.platform.issuer
    known = people.find_identity(issuer, claims)
    is_first = known is None or not known.has_launched
    if not is_first and not (known and context and people.is_dropped_double(known, context)):
        return None
    form = SignInForm(visit.request, visit.request.POST if visit.step == "connect" else None)
    form.fields["username"].widget.attrs.pop("autofocus", None)
    if not form.is_bound:
        if context and claims.role == Role.STUDENT and not people.may_have_an_account(context.course, issuer):
            return None
    elif form.is_valid():
        with errors_shown_on(form):
            # Otherwise someone who was removed could come back under any account.
            if not is_first and context and not context.course.students().filter(user=form.get_user()):
                raise Refused("That account is not a student of this course.", code="not_a_student")
            people.connect_account(issuer, claims, form.get_user())
            return None
    return visit.show("account", form=form)


def _link_course(visit: Visit, user: User) -> Context | HttpResponse:
    platform, claims, posted = visit.launch.platform, visit.claims, visit.request.POST
    courses = linking.courses_taught_by(user)
    form = CourseForm(posted if visit.step == "create" else None, initial={"title": claims.course_title})
    chosen = next((each for each in courses if str(each.pk) == posted.get("course")), None)
    try:
        if chosen:
            return linking.link_course(platform, claims, chosen)
        if form.is_valid():
            return linking.link_new_course(platform, claims, user, **form.cleaned_data)
    except Refused as refusal:
        raise LaunchRefused(refusal.messages[0]) from None
    return visit.show("link_course", form=form, courses=courses)


def _open_link(visit: Visit, context: Context, member: Enrolment) -> HttpResponse:
    claims, assignment = visit.claims, linking.assignment_for(context, visit.claims)
    if assignment is None and (claims.assignment or claims.line_item_url) and visit.step != "course":
        if member.is_instructor:
            assignment = next(iter(_chosen(visit, context)), None)
            if assignment is None:
                return _picker(visit, context, several=False)
            linking.choose_assignment(context, claims, assignment)
        elif claims.assignment:
            return notice(
                "This link is not ready yet",
                "Your instructor has to open it once, and choose its assignment.",
            )
    if assignment is None:
        return _enter(visit, member.user, reverse("grading:course", args=[context.course_id]))
    linking.note_launched_column(
        context, assignment, claims.line_item_url, by_instructor=member.is_instructor
    )
    if (
        member.is_instructor
        and assignment.points > 0
        and not context.line_items.filter(assignment=assignment)
    ):
        messages.warning(visit.request, NO_COLUMN)
    if not assignments_for(member).filter(pk=assignment.pk).exists():
        return notice("This assignment is not open yet", "Come back to this link when it is.")
    return _enter(visit, member.user, reverse("grading:assignment", args=[assignment.pk]))


def _pick(visit: Visit, context: Context, member: Enrolment, wanted: DeepLinkSettings) -> HttpResponse:
    if not member.is_instructor:
        raise LaunchRefused("You are not an instructor of this course in MechGrade.")
    chosen = _chosen(visit, context)[: None if wanted.accept_multiple else 1]
    if not chosen and visit.step != "cancel":
        return _picker(visit, context, several=wanted.accept_multiple)
    handshake.finish(visit.launch)
    linking.note_picked(context, chosen)
    linking.sync_soon(context, FIND_COLUMNS_AFTER)
    launch_url = absolute(visit.request, "lti:launch")
    token = deep_link_response(visit.launch.platform, context.deployment_id, wanted, launch_url, chosen)
    response = visit.show("return_links", token=token, return_url=wanted.deep_link_return_url)
    # The LMS's own sites too, because Chromium also checks where the return address redirects.
    targets = {origin(wanted.deep_link_return_url), *visit.launch.platform.sites}
    return frames.open_policy(response, "form-action", sorted(targets))


def _chosen(visit: Visit, context: Context) -> list[Assignment]:
    ids = visit.request.POST.getlist("assignment") if visit.step == "pick" else []
    return [each for each in context.course.assignments.prefetch_related("items") if str(each.pk) in ids]


def _picker(visit: Visit, context: Context, *, several: bool) -> HttpResponse:
    assignments = [
        (each, column_points(each.points)) for each in context.course.assignments.prefetch_related("items")
    ]
    return visit.show(
        "pick", course=context.course, assignments=assignments, several=several, step=visit.step
    )


def _enter(visit: Visit, user: User, address: str) -> HttpResponse:
    request, is_framed = visit.request, frames.is_framed(visit.request)
    if is_framed and not visit.launch.has_cookies:
        return visit.show("new_window", step="course" if visit.step == "course" else "")
    if visit.step != "new-assignment":
        handshake.finish(visit.launch)
    if visit.switched:
        user = visit.switched.enrolment.user
    # Signing in afresh would void the forms in the person's other tabs.
    if request.user != user:
        auth.login(request, user, settings.AUTHENTICATION_BACKENDS[-1])
    if visit.switched:
        may_leave = visit.switched.learner_since is None
        impersonation.begin_from_lms(request, visit.switched.enrolment, may_leave=may_leave)
    if is_framed:
        request.session[frames.SESSION_KEY] = visit.launch.platform_id
    response = redirect(address)
    frames.set_cross_site_cookie(response, cookie_name(visit.launch.state), "", 0)
    return response

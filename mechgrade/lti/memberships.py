"""Places in a course, for the people whom an LMS names."""

from contextlib import suppress

from django.db import transaction
from django.db.models import Q

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import drop, enrol
from mechgrade.courses.models import Enrolment, Item, Role, Void
from mechgrade.lti import roles
from mechgrade.lti.models import Context, Identity, Membership
from mechgrade.lti.outbox import review_soon
from mechgrade.lti.protocol.claims import Person
from mechgrade.lti.rights import settle_teaching
from mechgrade.lti.roster_places import hand_over, places_awaiting


@transaction.atomic
def admit_from_launch(
    context: Context, user: User, person: Person, role: Role, listing: roles.Listing | None
) -> Membership:
    member, before = _membership(context, user, person)
    if member.pk is None:
        _take_place(user, places_awaiting(context.course, [person]).get(person.subject))
    roles.hear_launch(member, person, role, listing)
    return _place(member, user, person, is_changed=member.role != before)


@transaction.atomic
def admit_from_list(
    context: Context, user: User, person: Person, role: Role, awaiting: Enrolment | None
) -> Membership:
    member, before = _membership(context, user, person)
    _take_place(user, awaiting)
    roles.hear_list(member, role)
    return _place(member, user, person, is_changed=member.role != before)


def refresh_identifiers(member: Membership, person: Person) -> None:
    """Kept on the place, where they cannot be taken for an account's username, for exports to carry."""
    place, student_id = member.enrolment, person.student_id[:100]
    latest = {"login": person.username[:254] or place.login}
    # An ID that the roster or the instructor gave stands.
    if student_id and place.student_id in ("", member.student_id):
        latest["student_id"] = student_id
    if person.external_id and not place.external_id:
        # The API names people by it, so two must not share one.
        others = Enrolment.objects.filter(course=place.course_id, external_id=person.external_id[:255])
        latest["external_id"] = "" if others.exists() else person.external_id[:255]
    if changed := {name: value for name, value in latest.items() if getattr(place, name) != value}:
        Enrolment.objects.filter(pk=place.pk).update(**changed)
    if student_id not in ("", member.student_id):
        Membership.objects.filter(pk=member.pk).update(student_id=student_id)


@transaction.atomic
def dismiss(member: Membership) -> None:
    """Their work is kept, and so is their place if another linked course still lists them."""
    member.is_active, member.is_held_over = False, False
    member.launched_as, member.listed_as, member.learner_since = "", "", None
    if not member.enrolment.lti_memberships.filter(is_active=True).exclude(pk=member.pk).exists():
        try:
            drop(member.enrolment)
        except Refused:
            member.is_held_over = True
    member.save(update_fields=["is_active", "is_held_over", "launched_as", "listed_as", "learner_since"])
    settle_teaching(member.enrolment.user)


@transaction.atomic
def release_held_over(context: Context) -> None:
    """What the LMS said of a course's last instructor takes effect once it has another."""
    for member in context.memberships.filter(is_held_over=True):
        if not member.is_active:
            dismiss(member)
        elif not member.enrolment.dropped_at:
            _enrol(member, member.enrolment.user)
            member.save(update_fields=["is_held_over"])


def pass_places(listed: Identity, user: User, person: Person) -> None:
    """From the account that `listed` had to `user`. One that was never used moves whole."""
    for member in Membership.objects.filter(subject=person.subject, enrolment__user=listed.user):
        stand_in = member.enrolment
        if stand_in.user_id == user.pk:
            continue
        if listed.has_launched or user.enrolments.filter(course=stand_in.course_id).exists():
            member.delete()
            with suppress(Refused):
                drop(stand_in)
            if member.is_active:
                _place(member, user, person, is_changed=True)
        else:
            hand_over(stand_in, user)
    settle_teaching(listed.user)


def _membership(context: Context, user: User, person: Person) -> tuple[Membership, str]:
    """With the role that it gave until now, if any."""
    member = context.memberships.select_for_update().filter(subject=person.subject).first()
    if member and member.enrolment.user_id != user.pk:
        # What was sent for the other account stays in the LMS until this one has a score.
        member.delete()
    member = member or Membership(context=context, subject=person.subject)
    if not member.is_active:
        member.role = ""
    return member, member.role if member.pk else ""


def _take_place(user: User, awaiting: Enrolment | None) -> None:
    if awaiting and not user.enrolments.filter(course=awaiting.course_id).exists():
        hand_over(awaiting, user)


def _place(member: Membership, user: User, person: Person, *, is_changed: bool) -> Membership:
    """Only a change in the LMS changes an enrolment, so a promotion or a removal made here stands."""
    context = member.context
    if is_changed:
        _enrol(member, user)
        if person.is_test_user and member.role == Role.STUDENT:
            Enrolment.objects.filter(pk=member.enrolment_id).update(is_test=True)
        # A problem that is voided with full marks scores without being opened.
        may_score = Q(variants__enrolment=member.enrolment) | Q(void=Void.FULL_MARKS)
        scored = Item.objects.filter(may_score, assignment__course=context.course_id)
        review_soon(context.line_items.filter(assignment__in=scored.values("assignment")))
    member.is_active = True
    if member.pk is None:
        # A launch and a class list can bring the same person at once.
        member.pk = context.memberships.get_or_create(
            subject=member.subject, defaults={"enrolment": member.enrolment, "role": member.role}
        )[0].pk
    member.save()
    refresh_identifiers(member, person)
    if member.role == Role.INSTRUCTOR or user.instructor_by_lms:
        settle_teaching(user)
    return member


def _enrol(member: Membership, user: User) -> None:
    course = member.context.course
    try:
        member.enrolment, member.is_held_over = enrol(course, user, Role(member.role)), False
    except Refused:
        # The last instructor stays one, whatever the LMS says.
        member.enrolment, member.is_held_over = course.enrolments.get(user=user), True

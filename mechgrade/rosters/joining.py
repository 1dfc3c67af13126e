"""Getting into a course by its code or by an invitation, without becoming two people."""

from django.db import transaction

from mechgrade.accounts import links
from mechgrade.accounts.actions import new_user, save_new_user
from mechgrade.accounts.models import Link, User
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import enrol
from mechgrade.courses.joining import join_course
from mechgrade.courses.models import Course, Enrolment, Role
from mechgrade.rosters.access import people_of
from mechgrade.rosters.actions import lock_people
from mechgrade.rosters.duplicates import EMAIL, NAME, STUDENT_ID, USERNAME, Likenesses, differ
from mechgrade.rosters.merging import merge_students
from mechgrade.rosters.models import Entry
from mechgrade.rosters.parsing import Person

LISTED, NAMESAKE = "listed", "namesake"


def register_student(
    course: Course,
    *,
    username: str,
    password: str,
    name: str,
    email: str = "",
    student_id: str = "",
    is_someone_else: bool = False,
) -> Enrolment:
    """`is_someone_else` is their word that a student of the same name is not them."""
    person = Person(1, name=name, email=email, username=username, student_id=student_id)
    _refuse_second_place(course, person, is_someone_else=is_someone_else, has_account=False)
    # Hashing is slow, and SQLite's one write lock must not be held for it while a whole class signs up.
    user = new_user(username, password, name=name, email=email)
    with transaction.atomic():
        place = enrol(course, save_new_user(user), student_id=student_id)
        Entry.objects.create(enrolment=place, made_account=True)
    return place


def join_with_account(
    course: Course, user: User, *, student_id: str = "", is_someone_else: bool = False
) -> Enrolment:
    if course.enrolments.filter(user=user).exists():
        return join_course(user, course.join_code)
    person = Person(1, name=user.name, email=user.email, username=user.username, student_id=student_id)
    _refuse_second_place(course, person, is_someone_else=is_someone_else, has_account=True)
    with transaction.atomic():
        join_course(user, course.join_code)
        return enrol(course, user, student_id=student_id)


def _refuse_second_place(course: Course, person: Person, *, is_someone_else: bool, has_account: bool) -> None:
    """Anyone can type these details, so a match gives no place, and says neither whose nor what it is."""
    alike = Likenesses(people_of(course).filter(role=Role.STUDENT)).of_person(person)
    for place, reasons in alike.items():
        # A username that is simply taken is reported as that, and an account's own cannot be changed.
        is_listed_as = place.user.is_unclaimed or place.login.casefold() == person.username.casefold()
        by_username = USERNAME in reasons and is_listed_as and (not has_account or NAME in reasons)
        if STUDENT_ID in reasons or EMAIL in reasons or by_username:
            raise Refused(
                "You seem to be on the roster already. Use your invitation link, or sign in to the account "
                "that you used before. If you have neither, ask your instructor for a link.",
                code=LISTED,
            )
    if not is_someone_else and any(NAME in reasons or has_account for reasons in alike.values()):
        raise Refused(
            "You may be on the roster already. If so, use your invitation link or the account that you used "
            "before, or ask your instructor for a link. If not, tick the box below and try again.",
            code=NAMESAKE,
        )


def can_take_over(invited: User) -> bool:
    """Whether the account is nothing but places, which an account that its owner has already can take."""
    return (
        invited.is_unclaimed
        and not invited.can_teach
        and Entry.objects.filter(enrolment__user=invited, made_account=True).exists()
    )


@transaction.atomic
def accept_with_own_account(link: Link, invited: User, user: User) -> None:
    """Move the invited account's places to the user's own account, and close the invited one."""
    if not can_take_over(invited):
        raise Refused("This link sets a password, and cannot be used with another account.")
    links.spend(link)
    for place in invited.enrolments.select_related("course"):
        lock_people(place.course)
        Entry.objects.filter(enrolment=place).update(made_account=False)
        if own := user.enrolments.filter(course=place.course).first():
            _check_plainly_one(place, own)
            merge_students(place, own, by=user)
        else:
            place.user = user
            place.save(update_fields=["user"])
    User.objects.filter(pk=invited.pk).delete()


def _check_plainly_one(place: Enrolment, own: Enrolment) -> None:
    """Any harder merge is the instructor's to make."""
    is_someone_else = differ(own.student_id, place.student_id)
    if own.is_staff or place.is_staff or own.dropped_at or place.dropped_at or is_someone_else:
        raise Refused(f"You have another place in {place.course}. If this link is yours, ask the instructor.")
    if place.variants.exists() or place.extensions.exists() or place.sittings.exists():
        raise Refused(
            f"Work or an extension is recorded for both accounts in {place.course}. Ask the instructor."
        )

"""Moodle's launches and its class list disagree about teachers, and each person still has one role."""

from importlib import import_module
from itertools import product
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection

from mechgrade.accounts.actions import create_user
from mechgrade.accounts.models import User
from mechgrade.courses.actions import create_course, drop, enrol
from mechgrade.courses.models import Course, Role
from mechgrade.grading.voiding import void_item
from mechgrade.lti import memberships, people, roles
from mechgrade.lti.linking import unlink_course
from mechgrade.lti.models import Context, Identity, Membership, Platform
from mechgrade.lti.protocol.claims import Person
from tests.lti import moodle
from tests.lti.fixtures import lecturer, listed, run_worker, synced
from tests.lti.lms import ROLE, Visit
from tests.lti.visitor import Visitor

STUDENT_VIEW = "You are viewing as a student"


def heard(*events):
    """The role after each event, such as "launch Instructor" or "list Learner"."""
    member, after = Membership(), []
    for event in events:
        source, said = event.split()
        person = Person(subject="1", roles=[said])
        if source == "list":
            roles.hear_list(member, person.role)
        else:
            roles.hear_launch(member, person, person.role, None)
        after.append(member.role)
    return after


def test_whatever_the_order_a_non_editing_teacher_stays_an_assistant_and_a_switched_teacher_a_teacher():
    for events in product(["launch Instructor", "list Learner"], repeat=5):
        for count, role in enumerate(heard(*events), 1):
            assert (role == "assistant") == (len(set(events[:count])) == 2), events
    for events in product(["launch Instructor", "launch Learner", "list Instructor"], repeat=4):
        after = heard(*events)
        for count, role in enumerate(after, 1):
            assert role == ("student" if set(events[:count]) == {"launch Learner"} else "instructor"), events
    for events in product(["launch Learner", "list Learner"], repeat=4):
        assert set(heard(*events)) == {"student"}


@pytest.mark.parametrize(
    ("events", "role"),
    [
        (["launch Instructor", "list Instructor", "list Learner"], "student"),
        (["launch Instructor", "list Instructor", "list Learner", "launch Instructor"], "assistant"),
        (["launch Instructor", "launch Learner", "list Learner"], "student"),
        (["launch Instructor", "list Learner", "launch Learner", "list Learner"], "student"),
        (["launch Instructor", "list Learner", "list Instructor"], "instructor"),
        (["launch Learner", "list Learner", "launch Instructor", "list Instructor"], "instructor"),
    ],
)
def test_a_real_change_of_role_is_followed(events, role):
    assert heard(*events)[-1] == role


def as_moodle(lms, role, **options):
    """Gives "other" that role in the LMS, and returns their click on a link."""
    lms.members = [*listed(lecturer()), moodle.member("other", role, "Person 01")]
    launched_as = f"{ROLE}#{moodle.ROLES[role][0]}"
    return Visit("other", [launched_as], "Person 01", **{"claims": moodle.launch_claims()} | options)


def arrive(lms, visit):
    visitor = Visitor(lms).launch(visit)
    return visitor.press("new-account") if "Welcome" in visitor.text else visitor


def standing():
    place = Membership.objects.get(subject="other").enrolment
    return "dropped" if place.dropped_at else place.role, place.user.can_teach


def test_a_non_editing_teacher_is_an_assistant_from_the_first_launch(lms, link, context, assignment, owner):
    visit = as_moodle(lms, "non-editing teacher", link=link)
    void_item(assignment.items.first(), "full_marks", by=owner)
    for _ in range(2):
        arrive(lms, visit)
        assert standing() == ("assistant", False)
        assert "0 with a new role" in synced(context)
        assert standing() == ("assistant", False)
    fetched = lms.asked("/members")
    arrive(lms, visit)
    assert (lms.asked("/scores"), context.course.students().count(), lms.asked("/members")) == (0, 0, fetched)
    assert "not ready yet" in arrive(lms, as_moodle(lms, "non-editing teacher", context="course-2")).text


def test_a_switched_teacher_sees_the_students_view_and_a_demoted_one_is_a_student(lms, link, context):
    visitor = arrive(lms, as_moodle(lms, "teacher", link=link))
    visitor.launch(as_moodle(lms, "switched teacher", link=link))
    assert (STUDENT_VIEW in visitor.text, standing()) == (True, ("instructor", True))
    assert visitor.path.startswith("/assignments/")
    assert STUDENT_VIEW not in leave_student_view(visitor).text
    assert STUDENT_VIEW in visitor.launch(as_moodle(lms, "switched teacher")).text
    assert STUDENT_VIEW not in visitor.launch(as_moodle(lms, "teacher")).text

    visitor.launch(as_moodle(lms, "student"))
    assert (STUDENT_VIEW in visitor.text, standing()) == (False, ("student", False))
    visitor.launch(as_moodle(lms, "teacher"))
    assert standing() == ("instructor", True)
    del lms.members[1]
    synced(context)
    assert standing() == ("dropped", False)


def leave_student_view(visitor):
    site = visitor.response.url.partition(visitor.path)[0]
    return visitor.go(f"{site}/student-view/leave/", {"csrfmiddlewaretoken": visitor.cookies["csrftoken"]})


def test_with_no_class_list_a_learner_launch_opens_nothing_of_a_teachers(lms, context, later):
    lms.offers_members = False
    Context.objects.update(members_url="")
    arrive(lms, as_moodle(lms, "teacher"))
    visitor = arrive(lms, as_moodle(lms, "switched teacher"))
    run_worker()
    assert standing() == ("instructor", True)
    assert "Return to your normal role" in leave_student_view(visitor).text
    assert STUDENT_VIEW in visitor.text
    later(hours=13)
    assert STUDENT_VIEW not in visitor.launch(as_moodle(lms, "student")).text
    assert standing() == ("student", False)


def test_a_manager_who_is_not_enrolled_can_set_a_course_up(lms, platform, later):
    visit = as_moodle(lms, "teacher")
    del lms.members[1]
    arrive(lms, visit).press("create", title="Shafts", time_zone="UTC", decimal_mark="auto")
    run_worker()
    assert standing() == ("instructor", True)
    later(hours=25)
    synced(Course.objects.get().lti_contexts.get())
    assert standing() == ("dropped", False)


@pytest.fixture
def linked(course):
    platform = Platform.objects.create(name="LMS", issuer="https://lms.example.edu")
    return lambda name, to=course: platform.contexts.create(course=to, context_id=name)


def listed_as(context, role, subject="other"):
    person = Person(subject=subject, roles=[])
    user = people.identity_for(context.platform.issuer, person).user
    return memberships.admit_from_list(context, user, person, role, None)


def can_teach(member):
    return User.objects.get(pk=member.enrolment.user_id).can_teach


def test_the_right_lasts_while_any_linked_course_gives_it(linked, course, owner):
    first, second = linked("1"), linked("2", create_course(owner, title="Second"))
    member = listed_as(first, Role.INSTRUCTOR)
    listed_as(second, Role.INSTRUCTOR)
    unlink_course(second)
    assert can_teach(member)
    drop(member.enrolment)
    assert not can_teach(member)
    enrol(course, member.enrolment.user, Role.INSTRUCTOR)
    assert can_teach(member)
    unlink_course(first)
    assert not can_teach(member)


@pytest.mark.parametrize("ticked", [{}, {"is_instructor": "on"}])
def test_only_an_administrators_tick_outlasts_the_course(linked, administrator, client, ticked):
    member = listed_as(linked("1"), Role.INSTRUCTOR)
    client.force_login(administrator)
    address = f"/accounts/{member.enrolment.user_id}/"
    assert client.get(address).context["form"].initial["is_instructor"] is False
    client.post(address, {"is_active": "on"} | ticked)
    assert can_teach(member)
    memberships.dismiss(member)
    assert can_teach(member) == bool(ticked)


@pytest.mark.parametrize("becomes", ["student", "dropped"])
def test_a_last_instructor_keeps_the_course_only_until_it_has_another(linked, course, owner, becomes):
    context = linked("1")
    member = listed_as(context, Role.INSTRUCTOR)
    drop(course.enrolments.get(user=owner))
    memberships.dismiss(member) if becomes == "dropped" else listed_as(context, Role.STUDENT)
    memberships.release_held_over(context)
    assert standing() == ("instructor", False)
    listed_as(context, Role.INSTRUCTOR, "successor")
    memberships.release_held_over(context)
    assert standing() == (becomes, False)


def test_rights_that_the_last_release_gave_for_good_are_tied_to_their_course(linked, owner, assignment):
    context = linked("1")
    line_item = context.line_items.create(assignment=assignment)
    users = [listed_as(context, role, role).enrolment.user for role in (Role.INSTRUCTOR, Role.STUDENT)]
    Identity.objects.create(issuer="https://lms.example.edu", subject="own", user=owner, by_password=True)
    users += [owner, create_user("lms-0123456789ab")]
    Identity.objects.update(has_launched=True)
    User.objects.update(is_instructor=True, instructor_by_lms=False)
    migration = import_module("mechgrade.lti.migrations.0003_rights_end_with_the_course")
    for operation in migration.Migration.operations:
        operation.code(apps, SimpleNamespace(connection=connection))
    after = [User.objects.values_list("is_instructor", "instructor_by_lms").get(pk=each.pk) for each in users]
    assert after == [(True, True), (False, False), (True, False), (True, False)]
    line_item.refresh_from_db()
    assert line_item.check_at is not None

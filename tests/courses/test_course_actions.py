from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404
from django.utils import timezone

from mechgrade.core.errors import Refused
from mechgrade.courses import access, actions
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.joining import join_course, reset_join_code
from mechgrade.courses.models import Assignment, Role
from mechgrade.grading.actions import submit

SOON = timezone.now() + timedelta(days=1)


def test_only_instructors_create_courses(student):
    with pytest.raises(PermissionDenied):
        actions.create_course(student, title="Mine")


@pytest.mark.parametrize("zone", ["London", "../etc/passwd", "Europe"])
def test_a_time_zone_must_exist(owner, zone):
    with pytest.raises(ValidationError, match="Europe/London"):
        actions.create_course(owner, title="Mechanics", time_zone=zone)


def test_a_join_code_may_be_typed_loosely_and_twice(course, outsider):
    typed = f" {course.join_code[:4]}-{course.join_code[4:]} ".lower()
    enrolment = join_course(outsider, typed)
    assert (enrolment.course, enrolment.role) == (course, Role.STUDENT)
    assert join_course(outsider, typed) == enrolment


def test_joining_does_not_demote_staff(course, owner):
    assert join_course(owner, course.join_code).role == Role.INSTRUCTOR


def test_a_reset_code_stops_working(course, outsider):
    old = course.join_code
    reset_join_code(course)
    with pytest.raises(ValidationError, match="No course has that code"):
        join_course(outsider, old)


def test_a_dropped_student_is_shut_out_and_comes_back_to_their_work(course, student, enrolment, variant):
    submit(variant, {"D": variant.restore().key_text("D")}, by=student)
    actions.drop(enrolment)
    with pytest.raises(Http404):
        access.get_course(student, course.pk)
    with pytest.raises(Refused, match="removed"):
        join_course(student, course.join_code)
    back = actions.enrol(course, student)
    assert (back.student_id, back.variants.get().score) == ("001", 4)


def test_a_course_keeps_an_instructor(course, owner, outsider):
    with pytest.raises(Refused, match="at least one instructor"):
        actions.drop(course.enrolments.get(user=owner))
    with pytest.raises(Refused, match="at least one instructor"):
        actions.enrol(course, owner, Role.ASSISTANT)
    actions.enrol(course, outsider, Role.INSTRUCTOR)
    assert actions.enrol(course, owner, Role.ASSISTANT).role == Role.ASSISTANT


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"tolerance": 5}, "tolerance"),
        ({"late_penalty": float("nan")}, "late_penalty"),
        ({"max_attempts": 0}, "max_attempts"),
        ({"opens_at": SOON, "due_at": SOON}, "due_at"),
        ({"opens_at": SOON, "closes_at": SOON}, "closes_at"),
        ({"due_at": SOON, "closes_at": SOON - timedelta(seconds=1)}, "closes_at"),
        ({"due_at": SOON.replace(year=28, day=1)}, "due_at"),
    ],
)
def test_a_bad_policy_names_its_field(course, bank, fields, named):
    with pytest.raises(ValidationError) as caught:
        actions.create_assignment(course, title="Shafts", problems=[(bank[0], 1)], **fields)
    assert list(caught.value.message_dict) == [named]


def test_bad_problems_leave_nothing_half_made(course, bank):
    for chosen in ([], [(bank[0], 1), (bank[0], 1)], [(bank[0], 1), (bank[1], -1)]):
        with pytest.raises(ValidationError, match="problems"):
            actions.create_assignment(course, title="Shafts", problems=chosen)
    assert not Assignment.objects.exists()


def test_only_edits_that_need_a_regrade_raise_the_revision(assignment, bank):
    reordered = [(bank[1], 10), (bank[0], 4)]
    assert update_assignment(assignment, title="Torsion", problems=reordered).revision == 1
    assert [item.points for item in assignment.items.all()] == [10, 4]
    assert update_assignment(assignment, tolerance=0.02).revision == 2
    assert update_assignment(assignment, problems=[(bank[0], 5)]).revision == 2


def test_answered_work_cannot_be_deleted(assignment, bank, variant, two_part_variant, student):
    submit(variant, {"D": "1 mm"}, by=student)
    with pytest.raises(Refused, match="have answered"):
        update_assignment(assignment, title="Changed", problems=[(bank[1], 10)])
    with pytest.raises(Refused, match="have answered"):
        actions.delete_assignment(assignment)
    assert Assignment.objects.get().title == "Shafts"
    update_assignment(assignment, problems=[(bank[0], 4)])
    assert assignment.items.get() == variant.item


def test_students_do_not_see_an_assignment_before_it_opens(assignment, assistant, student, enrolment):
    update_assignment(assignment, opens_at=SOON)
    assert access.get_assignment(assistant, assignment.pk)[0] == assignment
    assert not access.assignments_for(enrolment)
    with pytest.raises(Http404):
        access.get_assignment(student, assignment.pk)
    with pytest.raises(Http404):
        access.get_item(student, assignment.items.first().pk)

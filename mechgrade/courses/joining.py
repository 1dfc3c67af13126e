"""Joining a course with its code."""

import re

from django.core.exceptions import ValidationError

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import update_course
from mechgrade.courses.models import Course, Enrolment, new_join_code


def tidy_code(code: str) -> str:
    """A join code as it is stored, however it was spaced or capitalised."""
    return re.sub(r"[\W_]", "", code).upper()


def course_with_code(code: str) -> Course:
    course = Course.objects.filter(join_code=tidy_code(code)).first()
    if course is None:
        raise ValidationError("No course has that code. Check it with your instructor.", code="unknown_code")
    return course


def reset_join_code(course: Course) -> Course:
    return update_course(course, join_code=new_join_code())


def join_course(user: User, code: str) -> Enrolment:
    """Join as a student. Someone who is in the course already keeps their role."""
    enrolment, _ = course_with_code(code).enrolments.get_or_create(user=user)
    if enrolment.dropped_at:
        raise Refused("You were removed from this course. Ask your instructor to add you.", code="dropped")
    return enrolment

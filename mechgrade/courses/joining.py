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
    """A code that is turned off is answered as a wrong one is."""
    course = Course.objects.filter(join_code=tidy_code(code), join_code_works=True).first()
    if course is None:
        message = "No course has that code, or it is turned off. Check it with your instructor."
        raise ValidationError(message, code="unknown_code")
    return course


def reset_join_code(course: Course) -> Course:
    return update_course(course, join_code=new_join_code())


def set_join_code_works(course: Course, works: bool) -> Course:
    return update_course(course, join_code_works=works)


def join_course(user: User, code: str) -> Enrolment:
    """Join as a student. Someone who is in the course already keeps their role."""
    enrolment, _ = course_with_code(code).enrolments.get_or_create(user=user)
    if enrolment.dropped_at:
        raise Refused("You were removed from this course. Ask your instructor to add you.", code="dropped")
    return enrolment

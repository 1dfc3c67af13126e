"""Naming a section, or a student by MechGrade's id or by the LMS's own."""

from collections.abc import Mapping
from typing import Any

from django.http import Http404
from rest_framework import serializers

from mechgrade.api.fields import Id, Strict
from mechgrade.courses.access import get_student
from mechgrade.courses.models import Course, Enrolment, Section


class StudentSerializer(Strict):
    enrolment = Id(required=False, help_text="The student. Staff give this or `external_id`.")
    external_id = serializers.CharField(required=False, max_length=255, help_text="Their id in the LMS.")


def named_student(member: Enrolment, given: Mapping[str, Any]) -> Enrolment:
    """A student who names nobody means themselves."""
    if ("enrolment" in given and "external_id" in given) or (
        member.is_staff and "enrolment" not in given and "external_id" not in given
    ):
        message = "Name the student by either enrolment or external_id."
        raise serializers.ValidationError({"enrolment": message}, code="required")
    pk = given.get("enrolment", member.pk)
    if "external_id" in given:
        named = member.course.enrolments.filter(external_id=given["external_id"], dropped_at=None)
        found = list((named if member.is_staff else named.filter(pk=member.pk)).values_list("pk", flat=True))
        if len(found) > 1:
            raise serializers.ValidationError({"external_id": "Several people have it."}, code="ambiguous")
        pk = next(iter(found), 0)
    student = get_student(member, pk)
    if student.is_test:
        raise Http404
    return student


def section_of(course: Course, section_id: int) -> Section:
    section = course.sections.filter(pk=section_id).first()
    if section is None:
        raise serializers.ValidationError({"section": "This course has no such section."}, code="unknown")
    return section

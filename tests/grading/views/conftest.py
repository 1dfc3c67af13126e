from datetime import timedelta

import pytest
from django.utils import timezone

from mechgrade.courses.editing import update_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import variant_for


@pytest.fixture
def close(assignment):
    return lambda: update_assignment(assignment, closes_at=timezone.now() - timedelta(minutes=1))


@pytest.fixture
def sat(exam, enrolment):
    """The student's two variants, in an exam that they have started."""
    exams.start(exam, enrolment)
    return [variant_for(item, enrolment) for item in exam.items.all()]

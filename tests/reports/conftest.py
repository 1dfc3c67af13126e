import pytest

from mechgrade.accounts.actions import create_user
from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.actions import enrol
from mechgrade.courses.models import Enrolment


@pytest.fixture
def add_student(course):
    def add(name=None, *, email="", **fields):
        number = course.enrolments.count()
        place = enrol(course, create_user(f"s{number}", name=name or f"Student {number + 10}", email=email))
        Enrolment.objects.filter(pk=place.pk).update(**fields)
        return Enrolment.objects.get(pk=place.pk)

    return add


@pytest.fixture
def choice_problem(db):
    load_builtin_bank(["concept-wahl-factor"])
    return StoredProblem.objects.get(slug="concept-wahl-factor")

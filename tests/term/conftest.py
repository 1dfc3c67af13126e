import pytest

from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.models import StoredProblem
from mechgrade.grading import jobs


@pytest.fixture(autouse=True)
def no_broker(monkeypatch):
    monkeypatch.setattr(jobs, "enqueue", lambda *args, **kwargs: True)


@pytest.fixture
def other(course, classmate):
    return course.enrolments.get(user=classmate)


@pytest.fixture
def choice(db):
    load_builtin_bank(["concept-wahl-factor"])
    return StoredProblem.objects.get(slug="concept-wahl-factor")


@pytest.fixture
def section(course, enrolment):
    """It holds the student, and not their classmate."""
    enrolment.section = course.sections.create(name="Tuesday")
    enrolment.save()
    return enrolment.section

import pytest

from mechgrade.accounts.actions import create_user
from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.actions import enrol
from mechgrade.grading import jobs
from mechgrade.grading.actions import variant_for
from tests.grading.work import send


@pytest.fixture
def near_misses(course, assignment):
    """Enrols students who each answer 3 % over the key, and returns their variants."""

    def add(count):
        first = course.enrolments.count()
        item = assignment.items.first()
        users = [create_user(f"student{number}") for number in range(first, first + count)]
        variants = [variant_for(item, enrol(course, user)) for user in users]
        for variant in variants:
            send(variant, D=1.03)
        return variants

    return add


@pytest.fixture
def break_marking(variant, monkeypatch):
    """Makes the engine raise whenever it is given this text."""
    engine_variant = type(variant.restore())
    real = engine_variant.mark

    def on(text):
        def mark(self, typed, **options):
            if text in typed.values():
                raise ArithmeticError("a fault in the engine")
            return real(self, typed, **options)

        monkeypatch.setattr(engine_variant, "mark", mark)

    return on


@pytest.fixture
def no_broker(monkeypatch):
    monkeypatch.setattr(jobs, "enqueue", lambda *args, **kwargs: True)


@pytest.fixture
def other(course, classmate):
    return course.enrolments.get(user=classmate)


@pytest.fixture
def choice(db):
    load_builtin_bank(["concept-wahl-factor"])
    return StoredProblem.objects.get(slug="concept-wahl-factor")

"""The fixed cast: a course with its owner, assistant and two students, and an instructor from elsewhere."""

import gc
import os
import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest
from django.conf import settings
from django.contrib.contenttypes.management import create_contenttypes
from django.db.models.signals import post_migrate
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from mechgrade.accounts.actions import create_user
from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.models import StoredProblem
from mechgrade.cli import main
from mechgrade.courses.actions import create_assignment, create_course, enrol
from mechgrade.courses.models import Role
from mechgrade.grading.actions import variant_for
from tests.processes import Servers
from tests.services import ROOT, scratch_database

# A process that a test starts runs on the product's own settings.
os.environ.pop("DJANGO_SETTINGS_MODULE", None)

SLOW_FOLDERS = [ROOT / "tests" / "browser", ROOT / "tests" / "faults"]
DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "postgresql" in item.fixturenames or any(map(item.path.is_relative_to, SLOW_FOLDERS)):
            item.add_marker("slow")
        if DATABASE_FIXTURES & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")


def pytest_collection_finish():
    # Or the collector would walk every library and every collected test, again and again.
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup):
    """Emptying the database after a test would make Django's permissions again, which nothing reads."""
    post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")
    post_migrate.disconnect(create_contenttypes)


@pytest.fixture(autouse=True)
def empty_queue():
    """The queue has a file of its own, which is not rolled back with a test's database."""
    if settings.BROKER_FILE.exists():
        with closing(sqlite3.connect(settings.BROKER_FILE, timeout=60)) as broker, broker:
            # A worker that was killed as it started may not have made the table.
            if broker.execute("SELECT 1 FROM sqlite_master WHERE name = 'kombu_message'").fetchall():
                broker.execute("DELETE FROM kombu_message")


@pytest.fixture
def postgresql():
    with scratch_database() as url:
        yield url


@pytest.fixture
def password():
    return "placeholder-password"


@pytest.fixture
def owner(db, password):
    return create_user("owner", password, name="Instructor 01", is_instructor=True)


@pytest.fixture
def outsider(db, password):
    user = create_user("outsider", password, name="Instructor 02", is_instructor=True)
    create_course(user, title="Another course")
    return user


@pytest.fixture
def course(owner):
    return create_course(owner, title="Mechanics of Materials", time_zone="Europe/London")


@pytest.fixture
def assistant(course, password):
    return enrol(course, create_user("assistant", password, name="Assistant 01"), Role.ASSISTANT).user


@pytest.fixture
def student(course, password):
    return enrol(course, create_user("student", password, name="Student 01"), student_id="001").user


@pytest.fixture
def classmate(course, password):
    return enrol(course, create_user("classmate", password, name="Student 02"), student_id="002").user


@pytest.fixture
def enrolment(course, student):
    return course.enrolments.get(user=student)


@pytest.fixture
def section(course, enrolment):
    """It holds the student, and not their classmate."""
    enrolment.section = course.sections.create(name="Tuesday")
    enrolment.save()
    return enrolment.section


@pytest.fixture
def bank(db):
    """Two stored problems: the first asks for D, the second for T_max and D."""
    slugs = ["shaft-diameter-from-torque", "shaft-diameter-from-power"]
    load_builtin_bank(slugs)
    return [StoredProblem.objects.get(slug=slug) for slug in slugs]


@pytest.fixture
def assignment(course, bank):
    return create_assignment(course, title="Shafts", problems=[(bank[0], 4), (bank[1], 10)])


@pytest.fixture
def variant(assignment, enrolment):
    """The student's variant of the one-part problem, worth 4 points."""
    return variant_for(assignment.items.first(), enrolment)


@pytest.fixture
def two_part_variant(assignment, enrolment):
    """The student's variant of the two-part problem, worth 10 points."""
    return variant_for(assignment.items.last(), enrolment)


@pytest.fixture
def wait(monkeypatch):
    """Moves the server's clock on, by the arguments of a timedelta."""

    def move(**span):
        before = timezone.now
        monkeypatch.setattr(timezone, "now", lambda: before() + timedelta(**span))

    return move


@pytest.fixture
def exam(course, bank):
    """Both problems, for 60 minutes, closing in three hours."""
    closes_at = timezone.now() + timedelta(hours=3)
    problems = [(bank[0], 4), (bank[1], 10)]
    return create_assignment(
        course, title="Midterm", mode="exam", problems=problems, time_limit=60, closes_at=closes_at
    )


@pytest.fixture
def signed_in():
    def client_of(user):
        client = Client()
        client.force_login(user)
        return client

    return client_of


@pytest.fixture
def teacher(signed_in, owner):
    return signed_in(owner)


@pytest.fixture
def learner(signed_in, student):
    return signed_in(student)


@pytest.fixture
def mechgrade(capsys):
    """Runs a command that needs no database in this process, and returns (status, output, errors)."""

    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as refusal:
            status = refusal.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def servers(tmp_path):
    started = Servers(tmp_path)
    yield started
    started.kill_all()


@pytest.fixture
def answer(learner):
    """Post a student's form and return the page that it leads to. Keywords are parts."""

    def post(variant, button=None, **typed):
        data = {f"answer-{name}": text for name, text in typed.items()} | (button or {})
        response = learner.post(reverse("grading:answer", args=[variant.pk]), data, follow=True)
        assert response.status_code == 200
        return response.text

    return post

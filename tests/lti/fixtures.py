"""An LMS, registered, whose course is linked to the cast's."""

import time
from datetime import timedelta

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.utils import timezone

from mechgrade.accounts.actions import create_user
from mechgrade.grading.actions import variant_for
from mechgrade.lti import tasks
from mechgrade.lti.linking import sync_soon
from mechgrade.lti.models import Identity, LineItem, Platform, SigningKey
from mechgrade.lti.standing import members_of, standings
from tests.lti.lms import INSTRUCTOR, LEARNER, Lms, Visit, key_pair
from tests.lti.visitor import Visitor
from tests.services import PATIENCE_SECONDS


def lecturer(**options):
    return Visit("teacher-1", [INSTRUCTOR], "Instructor 01", **options)


def pupil(number=1, **options):
    return Visit(f"student-{number}", [LEARNER], f"Student {number:02}", **options)


def listed(*visits):
    return [{"user_id": each.subject, "roles": each.roles, "name": each.name} for each in visits]


def user_of(visit):
    return Identity.objects.get(subject=visit.subject).user


def run_worker():
    deadline = time.monotonic() + PATIENCE_SECONDS
    while tasks.do_next():
        assert time.monotonic() < deadline, "The work does not come to an end."


def synced(context):
    sync_soon(context)
    run_worker()
    context.refresh_from_db()
    return context.sync_report


def statuses():
    line_item = LineItem.objects.get()
    return [each.status for each in standings(line_item, list(members_of(line_item)))]


def store_tool_key():
    """Or each test would make a key of its own, which is slow."""
    private, public_pem = key_pair("tool")
    private_pem = private.private_bytes(Encoding.PEM, PrivateFormat.TraditionalOpenSSL, NoEncryption())
    SigningKey.objects.create(private_pem=private_pem.decode(), public_pem=public_pem)


@pytest.fixture
def lms(live_server):
    lms = Lms(live_server.url)
    lms.members = listed(lecturer(), pupil(1), pupil(2))
    yield lms
    lms.close()


@pytest.fixture
def platform(lms):
    store_tool_key()
    return Platform.objects.create(
        name="Test LMS",
        issuer=lms.url,
        client_id=lms.client_id,
        login_url=f"{lms.url}/auth",
        token_url=f"{lms.url}/token",
        keys_url=f"{lms.url}/keys",
        deployments=["deployment-1"],
        sites=[lms.url],
    )


@pytest.fixture
def context(lms, platform, course, password):
    # Both answers at once, to skip the page between them, whose list of time zones is slow to render.
    Visitor(lms).launch(lecturer()).press("connect", username="owner", password=password, course=course.pk)
    return course.lti_contexts.get()


@pytest.fixture
def link(lms, context, assignment):
    """The assignment's link, with its gradebook column."""
    Visitor(lms).launch(lecturer(picks=True)).press("pick", assignment=assignment.pk).press()
    return lms.links[0]


@pytest.fixture
def line_item(link, context):
    """Found in the LMS's list, as nobody has opened the link."""
    synced(context)
    return LineItem.objects.get()


@pytest.fixture
def work_of(line_item, assignment, course):
    """A student's variant of the problem worth 4 of the assignment's 14 points."""
    return lambda number: variant_for(
        assignment.items.first(), course.enrolments.get(user=user_of(pupil(number)))
    )


@pytest.fixture
def later(monkeypatch):
    def move_on(**span):
        now = timezone.now
        monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(**span))

    return move_on


@pytest.fixture
def administrator(db, password):
    return create_user("administrator", password, name="Administrator 01", is_superuser=True)

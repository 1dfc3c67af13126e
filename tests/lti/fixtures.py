"""An LMS, registered, whose course is linked to the cast's."""

import time

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from mechgrade.accounts.actions import create_user
from mechgrade.lti import tasks
from mechgrade.lti.models import Identity, Platform, SigningKey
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
def administrator(db, password):
    return create_user("administrator", password, name="Administrator 01", is_superuser=True)

import pytest

pytest.register_assert_rewrite(
    *(f"tests.term.{name}" for name in ("answering", "changing", "checks", "machine", "site", "sitting"))
)

from mechgrade.accounts.actions import create_user  # noqa: E402
from mechgrade.courses.actions import enrol, update_course  # noqa: E402
from tests.term.choices import PARTS  # noqa: E402
from tests.term.model import ZONE_NAME  # noqa: E402
from tests.term.site import Site  # noqa: E402


@pytest.fixture
def site(monkeypatch, settings, course, owner, assistant, password):
    # Numbers and pools are drawn from it.
    settings.SECRET_KEY = "placeholder-key-for-the-term"
    update_course(course, time_zone=ZONE_NAME)
    students = [enrol(course, create_user(f"student{n}", password, name=f"Student 0{n}")) for n in (1, 2, 3)]
    return Site(monkeypatch, course, owner, assistant, students, list(PARTS))

"""Sets the demo up. Any start can be interrupted, and the next one carries on."""

import secrets
from datetime import timedelta
from pathlib import Path
from typing import Any

import yaml
from django.db import transaction
from django.utils import timezone
from knox.crypto import hash_token

from mechgrade.accounts.actions import create_token, create_user, tokens_of
from mechgrade.accounts.models import User
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.actions import create_assignment, create_course, enrol
from mechgrade.courses.models import JOIN_CODE_ALPHABET, Course, Role
from mechgrade.demo.record import FILE_NAME, Record
from mechgrade.demo.simulation import SimulatedStudent

INSTRUCTOR, ASSISTANT, STUDENT = SIGN_INS = ("instructor", "assistant", "student")
_UNFINISHED = "demo-unfinished"


def holds_real_data(data: Path) -> bool:
    return not (data / FILE_NAME).exists() and User.objects.exists()


def set_up_demo(data: Path) -> Record:
    """Make whatever is missing, and return sign-ins that work. The bank must be loaded."""
    record, plan = Record.read(data), _plan()
    if not User.objects.exists():
        record.write(data)
        (data / _UNFINISHED).touch()
        _create_course(plan)
    if (data / _UNFINISHED).exists():
        _simulate_work(Course.objects.earliest("pk"), plan)
        (data / _UNFINISHED).unlink()
    record = Record(
        passwords={name: _working_password(name, record.passwords.get(name)) for name in SIGN_INS},
        token=_working_token(record.token),
    )
    record.write(data)
    return record


def _plan() -> dict[str, Any]:
    package = Path(__file__).parent.parent
    in_wheel = package / "_demo"
    folder = in_wheel if in_wheel.is_dir() else package.parent / "fixtures" / "demo"
    return dict(yaml.safe_load((folder / "course.yaml").read_bytes()))


@transaction.atomic
def _create_course(plan: dict[str, Any]) -> None:
    course = create_course(
        create_user(INSTRUCTOR, name="Instructor 01", is_instructor=True), **plan["course"]
    )
    enrol(course, create_user(ASSISTANT, name="Assistant 01"), Role.ASSISTANT)
    for number in range(1, plan["students"] + 1):
        user = create_user(STUDENT if number == 1 else f"student{number:02}", name=f"Student {number:02}")
        enrol(course, user, student_id=f"DEMO{number:03}")
    tonight = timezone.now().astimezone(course.zone).replace(hour=23, minute=59, second=0, microsecond=0)
    for each in plan["assignments"]:
        create_assignment(
            course,
            title=each["title"],
            problems=[(StoredProblem.objects.get(slug=slug), pts) for slug, pts in each["problems"].items()],
            **{name: tonight + timedelta(days=days) for name, days in each["days"].items()},
            **each["policy"],
        )


def _simulate_work(course: Course, plan: dict[str, Any]) -> None:
    enrolments = course.enrolments.filter(role=Role.STUDENT).select_related("user").order_by("pk")
    students = [SimulatedStudent(enrolment) for enrolment in enrolments]
    for assignment, planned in zip(course.assignments.all(), plan["assignments"], strict=False):
        is_open = assignment.policy.accepts_answers(timezone.now())
        for student in students:
            if student.enrolment.user.username != STUDENT:
                student.work_on(assignment, chance=planned["started_by"])
            elif not is_open:
                # Open assignments are left for whoever signs in.
                student.work_on(assignment, chance=1)


def _working_password(username: str, remembered: str | None) -> str:
    user = User.objects.get(username=username)
    if remembered and user.check_password(remembered):
        return remembered
    letters = JOIN_CODE_ALPHABET.lower()
    password = "-".join("".join(secrets.choice(letters) for _ in range(4)) for _ in range(3))
    user.set_password(password)
    user.save(update_fields=["password"])
    return password


def _working_token(remembered: str) -> str:
    instructor = User.objects.get(username=INSTRUCTOR)
    if tokens_of(instructor).filter(digest=hash_token(remembered)).exists():
        return remembered
    _, secret = create_token(instructor, "Demo")
    return secret

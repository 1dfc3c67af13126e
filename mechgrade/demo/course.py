"""Sets the demo up. Any start can be interrupted, and the next one carries on."""

import secrets
from datetime import timedelta
from pathlib import Path
from typing import Any

import yaml
from django.db import transaction
from django.utils import timezone

from mechgrade.accounts.actions import create_user
from mechgrade.accounts.models import User
from mechgrade.api.tokens import create_token, find_token
from mechgrade.bank.actions import publish
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.actions import create_assignment, create_course, drop, enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import JOIN_CODE_ALPHABET, Course, Enrolment, Role
from mechgrade.courses.policy import Mode, Phase
from mechgrade.demo.record import FILE_NAME, Record
from mechgrade.demo.simulation import SimulatedStudent
from mechgrade.grading.extensions import grant
from mechgrade.grading.marking.save import mark_variants
from mechgrade.grading.models import Variant
from mechgrade.grading.overrides import set_override
from mechgrade.paper.sample import hold_exam
from mechgrade.rosters.models import Entry
from problems.files.compiling import compile_here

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


def _folder() -> Path:
    package = Path(__file__).parent.parent
    in_wheel = package / "_demo"
    return in_wheel if in_wheel.is_dir() else package.parent / "fixtures" / "demo"


def _plan() -> dict[str, Any]:
    return dict(yaml.safe_load((_folder() / "course.yaml").read_bytes()))


@transaction.atomic
def _create_course(plan: dict[str, Any]) -> None:
    instructor = create_user(INSTRUCTOR, name="Instructor 01", is_instructor=True)
    course = create_course(instructor, **plan["course"])
    _add_people(course, plan)
    # These are trusted like the bank's, and an author's time limit could stop the demo on a busy machine.
    first, second = (
        compile_here((_folder() / name).read_text(encoding="utf-8"))
        for name in ("faulty.yaml", "corrected.yaml")
    )
    faulty = publish(first, owner=instructor)
    stored = {each.slug: each for each in StoredProblem.objects.all()} | {first.id: faulty.problem}
    tonight = timezone.now().astimezone(course.zone).replace(hour=23, minute=59, second=0, microsecond=0)
    for each in plan["assignments"]:
        times = {name: tonight + timedelta(days=days) for name, days in each["days"].items()}
        create_assignment(
            course,
            title=each["title"],
            problems=[(stored[slug], points) for slug, points in each["problems"].items()],
            **(each["policy"] | times),
        )
    publish(second, owner=instructor)


def _add_people(course: Course, plan: dict[str, Any]) -> None:
    sections = [course.sections.create(name=name) for name in plan["sections"]]
    places = [enrol(course, create_user(ASSISTANT, name="Assistant 01"), Role.ASSISTANT)]
    places[0].section = sections[0]
    for number in range(1, plan["students"] + 1):
        username = STUDENT if number == 1 else f"student{number:02}"
        user = create_user(username, name=f"Student {number:02}", email=f"{username}@example.invalid")
        place = enrol(course, user, student_id=f"DEMO{number:03}")
        place.section = sections[(number - 1) % len(sections)]
        places.append(place)
    Enrolment.objects.bulk_update(places, ["section"])
    Entry.objects.bulk_create(Entry(enrolment=place, made_account=True) for place in places)


def _simulate_work(course: Course, plan: dict[str, Any]) -> None:
    instructor = User.objects.get(username=INSTRUCTOR)
    students = {place.pk: SimulatedStudent(place) for place in course.students()}
    for assignment, planned in zip(
        course.assignments.prefetch_related("items"), plan["assignments"], strict=False
    ):
        variants = Variant.objects.filter(item__assignment=assignment)
        # Each assignment is done whole or not at all.
        with transaction.atomic():
            if variants.exists():
                continue
            if assignment.mode == Mode.PAPER:
                hold_exam(assignment, lambda sheet: students[sheet.enrolment_id].write(sheet), by=instructor)
                update_assignment(assignment, released_at=timezone.now())
                continue
            is_over = assignment.policy.phase(timezone.now()) is Phase.CLOSED
            for student in students.values():
                if student.enrolment.user.username != STUDENT:
                    student.work_on(assignment, chance=planned["started_by"])
                elif is_over:
                    # Open assignments are left for whoever signs in.
                    student.work_on(assignment, chance=1)
            mark_variants(list(variants.values_list("pk", flat=True)))
    _make_exceptions(course, instructor)


@transaction.atomic
def _make_exceptions(course: Course, instructor: User) -> None:
    """An override, an extension and a student who left, as any term has."""
    places = list(course.enrolments.filter(role=Role.STUDENT).order_by("pk"))
    first, second = course.assignments.all()[:2]
    item = first.items.all()[0]
    set_override(item, places[4], item.points, comment="Simulated: working shown on paper.", by=instructor)
    if second.due_at:
        grant(second, student=places[3], due_at=second.due_at + timedelta(days=7), by=instructor)
    drop(places[-1])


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
    if find_token(remembered):
        return remembered
    _, secret = create_token(instructor, "Demo")
    return secret

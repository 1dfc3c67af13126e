"""A class of placeholder students, with their variants, answers and sessions."""

import json
import random
from collections.abc import Sequence
from urllib.parse import urlencode

from django.conf import settings
from django.contrib import auth
from django.contrib.sessions.backends.db import SessionStore
from django.db import connection, models
from django.utils import timezone
from django.utils.crypto import get_random_string

from mechgrade.accounts.actions import create_user
from mechgrade.accounts.models import User
from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.answer_boxes import FIELD_PREFIX
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.actions import create_assignment, create_course
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.grading.marking.save import mark_variants
from mechgrade.grading.models import Mark, ScoreChange, Submission, Variant
from problems.numeric.cohort import Cohort
from problems.problem import NumericProblem
from problems.quantities import format_quantity

PROBLEMS = (
    "shaft-diameter-from-torque",
    "shaft-diameter-from-power",
    "shaft-stress-and-twist",
    "hollow-shaft-stress",
    "shaft-safe-torque",
)
MISTAKEN = 0.3
# These are 1.5 % out, so their marks change when the tolerance goes from 1 % to 2 %.
NEAR_MISSES = 0.1
# More than this are copies of these, made in SQL. Nothing remembers a whole answer, so they cost the same.
MOST_TYPED = 10_000


def new_assignment(problem_ids: Sequence[str] = PROBLEMS) -> tuple[Assignment, User]:
    load_builtin_bank(problem_ids)
    owner = create_user("instructor", is_instructor=True)
    problems = [(stored, 10.0) for stored in StoredProblem.objects.all()]
    course = create_course(owner, title="Benchmark")
    return create_assignment(course, title="Shafts", problems=problems), owner


def enrol_students(assignment: Assignment, count: int) -> list[Variant]:
    """Each has opened every problem."""
    users = User.objects.bulk_create(User(username=f"student{number}") for number in range(count))
    students = Enrolment.objects.bulk_create(Enrolment(course=assignment.course, user=user) for user in users)
    states = {}
    for item in assignment.items.all():
        problem = item.version.load()
        assert isinstance(problem, NumericProblem)
        draws = problem.draw(count, 1).draws
        states[item] = [problem.variant_at(draws, row, "si").state for row in range(count)]
    # Student by student, so that a problem's rows lie scattered as they do in life.
    return Variant.objects.bulk_create(
        Variant(enrolment=student, item=item, state=states[item][row])
        for row, student in enumerate(students)
        for item in states
    )


def type_answers(variants: Sequence[Variant], attempt: int = 1) -> dict[int, dict[str, str]]:
    """An answer to every part, by the variant's id. A wrong one comes from a known mistake."""
    typed: dict[int, dict[str, str]] = {variant.pk: {} for variant in variants}
    for item in {variant.item for variant in variants}:
        problem = item.version.load()
        assert isinstance(problem, NumericProblem)
        chance = random.Random(f"{problem.id} {attempt}")
        own = {each.pk: problem.restore(each.state) for each in variants if each.item_id == item.pk}
        cohort = Cohort(problem.plan, problem.routes["si"], "si", [each.givens for each in own.values()])
        for row, (pk, variant) in enumerate(own.items()):
            for name, key in variant.answers.items():
                lot, value = chance.random(), key
                if lot < MISTAKEN:
                    slips = [slip for slip in cohort.mistaken(row, name) if 0.05 < abs(slip / key - 1) < 1e6]
                    value = chance.choice(slips)
                elif lot < MISTAKEN + NEAR_MISSES:
                    value = key * 1.015
                typed[pk][name] = format_quantity(
                    value, variant.display.kind(name), unit=variant.display.unit(name), figures=4
                )
    return typed


def answered_assignment(answers: int) -> tuple[Assignment, User]:
    """Every student has answered every part once. There are at least `answers` answers."""
    assignment, owner = new_assignment()
    parts = sum(len(item.version.load().part_names) for item in assignment.items.all())
    copies = -(-answers // MOST_TYPED)
    variants = enrol_students(assignment, -(-answers // (copies * parts)))
    typed = type_answers(variants)
    Submission.objects.bulk_create(
        Submission(
            variant=variant,
            answers=typed[variant.pk],
            received_at=timezone.now(),
            submitted_by=variant.enrolment.user,
            decimal_mark="point",
            verdicts_shown=True,
            hints_taken=0,
        )
        for variant in variants
    )
    mark_variants(list(typed))
    if copies > 1:
        _copy_students(copies - 1, owner)
    return assignment, owner


def sign_in(user: User) -> dict[str, str]:
    """The headers of a browser with a session of its own. No password is hashed."""
    session, csrf = SessionStore(), get_random_string(32)
    session[auth.SESSION_KEY] = str(user.pk)
    session[auth.BACKEND_SESSION_KEY] = settings.AUTHENTICATION_BACKENDS[0]
    session[auth.HASH_SESSION_KEY] = user.get_session_auth_hash()
    session.create()
    cookies = f"{settings.SESSION_COOKIE_NAME}={session.session_key}; {settings.CSRF_COOKIE_NAME}={csrf}"
    return {"Cookie": cookies, "X-CSRFToken": csrf, "Content-Type": "application/x-www-form-urlencoded"}


def as_form(typed: dict[str, str], **fields: str) -> str:
    return urlencode({FIELD_PREFIX + name: text for name, text in typed.items()} | fields)


def _copy_students(times: int, owner: User) -> None:
    tables: list[type[models.Model]] = [User, Enrolment, Variant, Submission, Mark, ScoreChange]
    step = {model: model._default_manager.latest("pk").pk for model in tables}
    staff = {User: f"id <> {owner.pk}", Enrolment: f"user_id <> {owner.pk}"}
    with connection.cursor() as cursor:
        for model in tables:
            columns, values, table = [], [], model._meta.db_table
            for field in model._meta.concrete_fields:
                target = model if field.primary_key else field.related_model
                columns.append(column := json.dumps(field.column))
                if target in step:
                    values.append(f"{column} + copy * {step[target]}")
                else:
                    values.append(f"{column} || '-' || copy" if field.name == "username" else column)
            cursor.execute(
                f"INSERT INTO {table} ({', '.join(columns)}) SELECT {', '.join(values)} "
                f"FROM generate_series(1, {times}) AS copy, {table} WHERE {staff.get(model, 'true')} "
                "ORDER BY copy, id"
            )
            cursor.execute(f"SELECT setval(pg_get_serial_sequence('{table}', 'id'), max(id)) FROM {table}")

"""A class whose answers are stored and marked, for the regrade benchmark."""

import json
import random

from django.db import connection, models
from django.utils import timezone

from mechgrade.accounts.actions import create_user
from mechgrade.accounts.models import User
from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.actions import create_assignment, create_course
from mechgrade.courses.models import Assignment, Enrolment, Item
from mechgrade.grading.marking import mark_variants
from mechgrade.grading.models import Mark, ScoreChange, Submission, Variant
from problems.numeric.cohort import Cohort
from problems.numeric.problem import NumericProblem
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

Work = tuple[dict[str, object], dict[str, str]]


def set_assignment(answers: int) -> tuple[Assignment, User]:
    """Every student has answered every part once. There are at least `answers` answers."""
    load_builtin_bank(PROBLEMS)
    owner = create_user("instructor", is_instructor=True)
    problems = [(stored, 10.0) for stored in StoredProblem.objects.all()]
    assignment = create_assignment(create_course(owner, title="Benchmark"), title="Shafts", problems=problems)
    items = list(assignment.items.all())
    copies = -(-answers // MOST_TYPED)
    count = -(-answers // (copies * sum(len(item.version.load().part_names) for item in items)))

    users = User.objects.bulk_create(User(username=f"student{number}") for number in range(count))
    students = Enrolment.objects.bulk_create(Enrolment(course=assignment.course, user=user) for user in users)
    work = {item: _work(item, count) for item in items}
    # Student by student, so that a problem's rows lie scattered as they do in life.
    cells = [(student, item, *work[item][row]) for row, student in enumerate(students) for item in items]
    variants = Variant.objects.bulk_create(
        Variant(enrolment=s, item=i, state=state) for s, i, state, _ in cells
    )
    Submission.objects.bulk_create(
        Submission(
            variant=variant,
            answers=typed,
            received_at=timezone.now(),
            submitted_by=student.user,
            decimal_mark="point",
            verdicts_shown=True,
            hints_taken=0,
        )
        for variant, (student, _, _, typed) in zip(variants, cells, strict=True)
    )
    mark_variants([variant.pk for variant in variants])
    _copy_students(copies - 1, owner)
    return assignment, owner


def _work(item: Item, count: int) -> list[Work]:
    problem = item.version.load()
    assert isinstance(problem, NumericProblem)
    chance = random.Random(problem.id)
    draws = problem.draw(count, 1).draws
    variants = [problem.variant_at(draws, row, "si") for row in range(count)]
    cohort = Cohort(problem.plan, problem.routes["si"], "si", [variant.givens for variant in variants])
    work = []
    for row, variant in enumerate(variants):
        typed = {}
        for name, key in variant.answers.items():
            lot, value = chance.random(), key
            if lot < MISTAKEN:
                slips = [slip for slip in cohort.mistaken(row, name) if 0.05 < abs(slip / key - 1) < 1e6]
                value = chance.choice(slips)
            elif lot < MISTAKEN + NEAR_MISSES:
                value = key * 1.015
            typed[name] = format_quantity(
                value, variant.sheet.kind(name), unit=variant.sheet.unit(name), figures=4
            )
        work.append((variant.state, typed))
    return work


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

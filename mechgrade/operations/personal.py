"""Everything that is stored about one student: finding it, exporting it and erasing it."""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connection, models, transaction
from django.db.models import Q, QuerySet

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Enrolment, Item, Role
from mechgrade.grading.models import Job
from mechgrade.operations.traces import Traces

THEIRS = {
    "accounts.User": "pk",
    "accounts.User_groups": "user",
    "accounts.User_user_permissions": "user",
    "accounts.Link": "user",
    "api.Token": "user",
    "api.Token_courses": "token__user",
    "api.Usage": "user",
    "api.IdempotencyKey": "user",
    "lti.Identity": "user",
    "courses.Enrolment": "user",
    "courses.Extension": "enrolment__user",
    "courses.Accommodation": "enrolment__user",
    "courses.Sitting": "enrolment__user",
    "courses.Resit": "enrolment__user",
    "rosters.Entry": "enrolment__user",
    "rosters.StandIn": "student__user",
    "lti.Membership": "enrolment__user",
    "lti.Delivery": "membership__enrolment__user",
    "grading.Variant": "enrolment__user",
    "grading.Draft": "variant__enrolment__user",
    "grading.Hint": "variant__enrolment__user",
    "grading.ProposedChange": "variant__enrolment__user",
    "grading.ScoreChange": "variant__enrolment__user",
    "api.FeedEntry": "change__variant__enrolment__user",
    "api.WithheldScore": "variant__enrolment__user",
    "paper.PrintedProblem": "variant__enrolment__user",
    "grading.Submission": "variant__enrolment__user",
    "grading.Mark": "submission__variant__enrolment__user",
}
"""Each model that holds a student's rows, with its path to them. A model follows those that it refers to."""

STAFF_WORK = {
    "api.Delivery",
    "api.Webhook",
    "authoring.Audit",
    "authoring.Draft",
    "authoring.VersionCheck",
    "bank.ProblemVersion",
    "bank.StoredProblem",
    "bank.Tag",
    "courses.EarlierVersion",
    "courses.Item",
    "grading.Chunk",
    "grading.Job",
    "grading.JobResult",
    "lti.RegistrationLink",
    "paper.Upload",
    "rosters.Upload",
}
"""These reach a user only as their author. Where one can mention a student, `Traces` deals with it."""

_SECRETS = ("password", "password_stamp", "digest")


def export_student(user: User) -> dict[str, Any]:
    """Rows by the name of their model, with the titles that their ids stand for."""
    records = {
        label: list(rows.order_by("pk").values(*_exported_fields(rows.model)))
        for label, rows in _rows_of(user)
    }
    items = Item.objects.filter(variants__enrolment__user=user).distinct().order_by("pk")
    return {
        "username": user.username,
        "courses": list(user.enrolments.order_by("pk").values("course_id", "course__title", "section__name")),
        "items": list(items.values("id", "version__title", "points", "assignment_id", "assignment__title")),
        "staff": list(_staff_in(records, user).values("id", "name")),
        "records": {label: rows for label, rows in records.items() if rows},
        **Traces(user).export(),
    }


@transaction.atomic
def erase_student(user: User) -> dict[str, int]:
    """Delete the account and all its work. Returns the number of rows that each model lost."""
    # New work needs its enrolment or its variant, so none arrives between here and the end.
    list(Enrolment.objects.filter(user=user).select_for_update())
    _refuse_staff(user)
    if Job.objects.filter(course__enrolments__user=user, finished_at=None).exists():
        raise Refused(
            "A job is under way in one of their courses. Try again when it has finished.", code="busy"
        )
    if connection.vendor == "sqlite":
        connection.cursor().execute("PRAGMA secure_delete = ON")
    Traces(user).erase()
    deleted = {label: rows.delete()[0] for label, rows in reversed(list(_rows_of(user)))}
    return {label: count for label, count in reversed(deleted.items()) if count}


def _staff_in(records: dict[str, list[dict[str, Any]]], user: User) -> QuerySet[User]:
    """Those who entered, started or changed something for the student."""
    ids = {
        row[field.attname]
        for label, rows in records.items()
        for field in apps.get_model(label)._meta.concrete_fields
        if field.related_model is User
        for row in rows
    }
    return User.objects.filter(pk__in=ids - {None, user.pk}).order_by("pk")


def _rows_of(user: User) -> Iterator[tuple[str, QuerySet[Any]]]:
    for label, path in THEIRS.items():
        yield label, apps.get_model(label)._base_manager.filter(**{path: user.pk})


def _exported_fields(model: type[models.Model]) -> list[str]:
    return [field.attname for field in model._meta.concrete_fields if field.name not in _SECRETS]


def _refuse_staff(user: User) -> None:
    """Erasing them would take other people's records, or the history of those, along."""
    is_staff = user.can_teach or user.enrolments.exclude(role=Role.STUDENT).exists()
    if is_staff or any(rows.exists() for rows in _made_for_others(user)):
        raise Refused(f"{user.username} is or has been staff. Only a student can be erased.", code="staff")


def _made_for_others(user: User) -> Iterator[QuerySet[Any]]:
    for model in apps.get_models():
        own = Q(**{THEIRS[model._meta.label]: user.pk}) if model._meta.label in THEIRS else Q()
        for field in model._meta.concrete_fields:
            if field.related_model is User:
                yield model._base_manager.filter(**{field.name: user}).exclude(own)

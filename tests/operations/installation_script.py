"""Looks into an installation, or fills it, on the product's own settings. Prints its result as JSON."""

import json
import os
import sys

import django
from django.conf import settings
from django.core.management import call_command
from django.db import models, transaction
from django.urls import reverse

from tests.operations.rows import add_row, all_models, every_row
from tests.operations.sites import PASSWORD


def fill():
    """The demo course, and then an awkward row in every table."""
    from mechgrade.accounts.actions import create_user
    from mechgrade.bank.actions import load_builtin_bank
    from mechgrade.demo.course import set_up_demo
    from mechgrade.lti.models import Launch

    call_command("migrate", verbosity=0)
    load_builtin_bank()
    set_up_demo(settings.DATA_DIR)
    made = {}
    for model in all_models():
        add_row(model, made)
    for state, claims in [("sql", None), ("json", models.Value(None, models.JSONField()))]:
        add_row(
            Launch,
            {model: row for model, row in made.items() if model is not Launch},
            state=state,
            claims=claims,
        )
    create_user("deleted").delete()
    return look()


def look():
    return {"key": settings.SECRET_KEY, "rows": every_row()}


def next_ids():
    made = {}
    with transaction.atomic():
        ids = {model._meta.label: add_row(model, made).pk for model in all_models() if model._meta.auto_field}
        transaction.set_rollback(True)
    return ids


def set_homework():
    """Returns where to go, and an answer that is 3 % out."""
    from mechgrade.accounts.actions import create_user
    from mechgrade.bank.actions import load_builtin_bank
    from mechgrade.bank.models import StoredProblem
    from mechgrade.courses.actions import create_assignment, create_course, enrol
    from mechgrade.grading.actions import variant_for

    call_command("migrate", verbosity=0)
    load_builtin_bank([slug := "shaft-diameter-from-torque"])
    course = create_course(create_user("owner", PASSWORD, is_instructor=True), title="Mechanics of Materials")
    assignment = create_assignment(
        course, title="Shafts", problems=[(StoredProblem.objects.get(slug=slug), 4)]
    )
    variant = variant_for(assignment.items.get(), enrol(course, create_user("student", PASSWORD)))
    return {
        "answer_at": reverse("grading:answer", args=[variant.pk]),
        "regrade_at": reverse("grading:regrade", args=[assignment.pk]),
        "answer": f"{1030 * variant.restore().answers['D']:.6f} mm",
    }


def widen_tolerance():
    from mechgrade.courses.editing import update_assignment
    from mechgrade.courses.models import Assignment

    update_assignment(Assignment.objects.get(), tolerance=0.05)


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechgrade.settings")
    django.setup()
    print(json.dumps(globals()[sys.argv[1]]()))

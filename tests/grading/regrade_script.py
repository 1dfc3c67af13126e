"""The web side of test_worker: starts a regrade, and reports on it before and after a worker does it."""

import json
import os
import time

import django
from django.core.management import call_command


def main():
    from mechgrade.accounts.actions import create_user
    from mechgrade.bank.actions import load_builtin_bank
    from mechgrade.bank.models import StoredProblem
    from mechgrade.courses.actions import create_assignment, create_course, enrol
    from mechgrade.courses.editing import update_assignment
    from mechgrade.grading import jobs
    from mechgrade.grading.actions import variant_for
    from mechgrade.grading.regrading import start_regrade
    from tests.grading.work import send

    call_command("migrate", verbosity=0)
    load_builtin_bank(["shaft-diameter-from-torque"])
    owner = create_user("owner", is_instructor=True)
    course = create_course(owner, title="Mechanics of Materials")
    assignment = create_assignment(course, title="Shafts", problems=[(StoredProblem.objects.get(), 4)])
    item = assignment.items.get()
    for number in range(24):
        send(variant_for(item, enrol(course, create_user(f"student{number}"))), D=1.03)

    # More chunks than first messages, so that the worker has to queue the rest itself.
    jobs.CHUNK_SIZE = 2
    job = start_regrade(update_assignment(assignment, tolerance=0.05), by=owner)

    def report():
        scores = sorted(set(item.variants.values_list("score", flat=True)))
        print(json.dumps({"status": job.status, "changed": job.changed, "scores": scores}), flush=True)

    report()
    deadline = time.monotonic() + 120
    while not job.is_finished and time.monotonic() < deadline:
        time.sleep(0.2)
        job.refresh_from_db()
    report()


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrade.settings"
    django.setup()
    main()

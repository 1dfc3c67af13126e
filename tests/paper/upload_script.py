"""The web side of test_worker: prints and uploads, and leaves both jobs to a worker."""

import json
import os
import time

import django
from django.core.management import call_command


def wait_for(job):
    deadline = time.monotonic() + 120
    while not job.is_finished and time.monotonic() < deadline:
        time.sleep(0.2)
        job.refresh_from_db()
    return job.status


def main():
    from mechgrade.accounts.actions import create_user
    from mechgrade.courses.actions import create_course, enrol
    from mechgrade.paper.printing import start_printing
    from tests.paper.marker import Marker, set_exam

    call_command("migrate", verbosity=0)
    owner = create_user("owner", is_instructor=True)
    course = create_course(owner, title="Mechanics of Materials")
    for number in range(30):
        enrol(course, create_user(f"student{number}"))
    marker = Marker(set_exam(course, {"shaft-diameter-from-power": 10}), owner)
    printing = start_printing(marker.assignment, marker.students, by=owner)
    print(printing.status, flush=True)
    statuses = [wait_for(printing), wait_for(marker.send(marker.right_answers()).job)]
    print(json.dumps({"jobs": statuses, "scores": marker.scores()}), flush=True)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrade.settings"
    django.setup()
    main()

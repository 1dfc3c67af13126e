"""A class submits within one minute while its assignment is regraded. Locust plays the students.

    python benchmarks/deadline.py [postgresql | sqlite]

2,000 students use gunicorn, PostgreSQL, Redis and a Celery worker; 300 use `mechgrade serve`. One regrade
is over in seconds, so whenever one ends the tolerance is changed again and another is started.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import time
from contextlib import ExitStack
from itertools import cycle
from typing import TYPE_CHECKING, Any

from _services import HERE, Process, free_port, gunicorn, installation, running, settle, wait_for, worker

if TYPE_CHECKING:
    from mechgrade.accounts.models import User
    from mechgrade.courses.models import Assignment
    from mechgrade.grading.models import Job

# Students who submit, and stored answers to regrade.
SIZES = {"postgresql": (2000, 100_000), "sqlite": (300, 10_000)}
LOCUST_STARTS_IN, ARRIVAL_SECONDS, MOST_SECONDS = 3, 58, 60
GIVE_UP_SECONDS = 240
WEB_PROCESSES = 2
LEAST_OVERLAP = 0.8


def plan(count: int) -> list[dict[str, Any]]:
    """Each student tries their worst problem again, so the regrade wants the same rows as they do."""
    from _students import as_form, sign_in, type_answers
    from django.urls import reverse

    from mechgrade.grading.models import Variant

    chance = random.Random(1)
    students = chance.sample(sorted(set(Variant.objects.values_list("enrolment", flat=True))), count)
    theirs = Variant.objects.filter(enrolment__in=students).select_related("enrolment__user")
    worst = {each.enrolment_id: each for each in theirs.order_by("-score", "pk").prefetch_related("item")}
    typed = type_answers(list(worst.values()), attempt=2)
    return [
        {
            "at": LOCUST_STARTS_IN + chance.uniform(0, ARRIVAL_SECONDS),
            "variant": variant.pk,
            "headers": sign_in(variant.enrolment.user),
            "action": reverse("grading:answer", args=[variant.pk]),
            "page": reverse("grading:variant", args=[variant.pk]),
            "answers": typed[variant.pk],
            "form": as_form(typed[variant.pk]),
        }
        for variant in worst.values()
    ]


def regrade(assignment: "Assignment", owner: "User", tolerance: float, working: Process) -> "Job":
    from mechgrade.courses.editing import update_assignment
    from mechgrade.grading.models import Job
    from mechgrade.grading.regrading import start_regrade

    job = start_regrade(update_assignment(assignment, tolerance=tolerance), by=owner, may_fall=True)
    wait_for(Job.objects.filter(pk=job.pk).exclude(finished_at=None).exists, working)
    return Job.objects.get(pk=job.pk)


def stale_scores() -> tuple[int, int]:
    """How many variants a fresh marking finds any difference in, and how many there are."""
    from django.db import transaction

    from mechgrade.grading.jobs import CHUNK_SIZE
    from mechgrade.grading.marking.evaluate import evaluate
    from mechgrade.grading.models import Variant

    ids, agreed = list(Variant.objects.values_list("pk", flat=True)), 0
    for at in range(0, len(ids), CHUNK_SIZE):
        with transaction.atomic():
            for fresh in evaluate(ids[at : at + CHUNK_SIZE]):
                differs = fresh.remarked or fresh.statuses or fresh.flagged
                agreed += not differs and fresh.earned == fresh.variant.earned_share
    return len(ids) - agreed, len(ids)


def judge(students: list[dict[str, Any]], outcome: dict[str, Any], jobs: list["Job"]) -> bool:
    from mechgrade.grading.models import Cause, ScoreChange, Submission

    new = list(Submission.objects.filter(received_at__gte=jobs[0].created_at).order_by("received_at"))
    typed = {student["variant"]: student["answers"] for student in students}
    acknowledged = outcome["acknowledged"]
    lost = sum([each.answers for each in new if each.variant_id == pk] != [typed[pk]] for pk in acknowledged)
    stale, scores = stale_scores()
    first, last = new[0].received_at, new[-1].received_at
    seconds = (last - first).total_seconds()
    during = sum(any(job.created_at < each.received_at < job.finished_at for job in jobs) for each in new)
    regraded = ScoreChange.objects.filter(cause=Cause.REGRADE, changed_at__range=(first, last)).count()
    errors = outcome["errors"] + [f"regrade {job.pk}" for job in jobs if job.status != "done" or job.flagged]

    median, high, most = outcome["ms"]
    print(f"  median {median} ms, 95th percentile {high} ms, slowest {most:.0f} ms")
    checks = {
        f"{len(acknowledged):,} acknowledged (target {len(students):,})": len(acknowledged) == len(students),
        f"received within {seconds:.1f} s (target {MOST_SECONDS})": seconds <= MOST_SECONDS,
        f"errors: {'; '.join(errors) or 0} (target 0)": not errors,
        f"lost, altered or stored twice: {lost} (target 0)": not lost,
        f"scores that differ from a fresh marking: {stale} of {scores:,} (target 0)": not stale,
        f"{during / len(new):.0%} arrived during one of {len(jobs)} regrades, which changed {regraded:,} "
        f"scores meanwhile (target {LEAST_OVERLAP:.0%})": regraded > 0 and during >= LEAST_OVERLAP * len(new),
    }
    for line, met in checks.items():
        print(f"  {line}: {'met' if met else 'MISSED'}")
    return all(checks.values())


def run(database: str) -> bool:
    count, answers = SIZES[database]
    with installation(postgresql=database == "postgresql") as address, ExitStack() as stack:
        from _students import answered_assignment
        from django.conf import settings

        assignment, owner = answered_assignment(answers)
        students, port = plan(count), free_port()
        (settings.DATA_DIR / "students.json").write_text(json.dumps(students))
        if address:
            settle(address)
            working = stack.enter_context(worker())
            stack.enter_context(gunicorn(port, "--workers", str(WEB_PROCESSES)))
        else:
            serve = (sys.executable, "-m", "mechgrade", "serve", "--port", str(port))
            working = stack.enter_context(running(*serve, port=port))
        tolerances = cycle([0.02, 0.01])
        # When this one is done, the worker is known to be up.
        regrade(assignment, owner, next(tolerances), working)

        print(f"{count:,} students on {database}; load average {os.getloadavg()[0]:.1f} before", flush=True)
        options = f"--headless --only-summary --loglevel ERROR -u {count} -r {count} -t {GIVE_UP_SECONDS}"
        target = ("-f", str(HERE / "_locustfile.py"), "-H", f"http://127.0.0.1:{port}")
        locust = stack.enter_context(running(sys.executable, "-m", "locust", *target, *options.split()))
        jobs, deadline = [], time.monotonic() + 2 * GIVE_UP_SECONDS
        while locust.poll() is None and time.monotonic() < deadline:
            jobs.append(regrade(assignment, owner, next(tolerances), working))
        return judge(students, json.loads((settings.DATA_DIR / "outcome.json").read_text()), jobs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("database", nargs="?", choices=SIZES, help="both unless given")
    if database := parser.parse_args().database:
        return 0 if run(database) else 1
    # A process can set Django up only once.
    return max(abs(subprocess.call([sys.executable, __file__, each])) for each in SIZES)


if __name__ == "__main__":
    sys.exit(main())

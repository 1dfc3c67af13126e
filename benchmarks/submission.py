"""One submission over HTTP, against a bare authenticated view that inserts one row.

    python benchmarks/submission.py

One gunicorn process on PostgreSQL serves both. Requests go one at a time, in rounds that hold one of each
kind in a shuffled order. Each submission is a student's first to that problem, with 30 % of answers wrong.
"""

import argparse
import cProfile
import json
import os
import pstats
import random
import statistics
import sys
import time
from collections import defaultdict
from http.client import HTTPConnection
from typing import NamedTuple

from _services import HERE, free_port, gunicorn, installation, settle

TARGET = 3
WARM_UP_ROUNDS = 25
BARE_PAGE, FORM, NEXT_PAGE, BARE_API, API = "bare view", "form post", "next page", "bare endpoint", "API POST"


class Call(NamedTuple):
    kind: str
    path: str
    headers: dict[str, str]
    body: str | None
    status: int


def plan(rounds: int) -> list[list[Call]]:
    from _students import as_form, enrol_students, new_assignment, sign_in, type_answers
    from django.urls import reverse

    from mechgrade.api.tokens import create_token
    from mechgrade.courses.editing import update_assignment

    # At this tolerance the near misses are right.
    assignment = update_assignment(new_assignment()[0], tolerance=0.02)
    variants = enrol_students(assignment, -(-2 * rounds // assignment.items.count()))
    typed, users = type_answers(variants), {variant.enrolment.user for variant in variants}
    sessions = {user: sign_in(user) for user in users}
    # An LMS submits for all its students with one token.
    secret = create_token(assignment.course.enrolments.get(role="instructor").user, "LMS")[1]
    token = {"Authorization": f"Bearer {secret}", "Content-Type": "application/json"}
    chance, planned = random.Random(1), []
    for by_form, by_api in zip(variants[:rounds], variants[rounds:], strict=False):
        session, form = sessions[by_form.enrolment.user], as_form(typed[by_form.pk])
        body = json.dumps({"answers": typed[by_api.pk]})
        calls = [
            Call(BARE_PAGE, "/bare/page/", session, form, 201),
            Call(FORM, reverse("grading:answer", args=[by_form.pk]), session, form, 302),
            Call(BARE_API, "/bare/api/", token, body, 201),
            Call(API, f"/api/v1/variants/{by_api.pk}/submissions/", token, body, 201),
        ]
        chance.shuffle(calls)
        page = Call(NEXT_PAGE, reverse("grading:variant", args=[by_form.pk]), session, None, 200)
        calls.insert([call.kind for call in calls].index(FORM) + 1, page)
        planned.append(calls)
    return planned


def send(port: int, rounds: list[list[Call]]) -> dict[str, float]:
    """The median milliseconds of each kind of request."""
    times, server = defaultdict(list), HTTPConnection("127.0.0.1", port, timeout=120)
    for calls in rounds:
        for call in calls:
            start = time.perf_counter()
            server.request("POST" if call.body else "GET", call.path, call.body, call.headers)
            response = server.getresponse()
            response.read()
            times[call.kind].append(1000 * (time.perf_counter() - start))
            if response.status != call.status:
                sys.exit(f"{call.path} gave status {response.status}.")
    server.close()
    return {kind: statistics.median(each[WARM_UP_ROUNDS:]) for kind, each in times.items()}


def profile(rounds: list[list[Call]], kind: str) -> None:
    """In this process, with no server."""
    from django.test import Client

    client, profiler = Client(SERVER_NAME="127.0.0.1"), cProfile.Profile()
    for number, call in enumerate(call for calls in rounds for call in calls if call.kind == kind):
        if number == WARM_UP_ROUNDS:
            profiler.enable()
        client.post(call.path, call.body, call.headers["Content-Type"], headers=call.headers)
    profiler.disable()
    pstats.Stats(profiler).sort_stats("cumulative").print_stats("mechgrade/|problems/|psycopg/cursor", 50)


def share_wrong(submissions: int) -> float:
    from mechgrade.grading.models import Mark, Submission

    if Submission.objects.filter(status="marked", variant__score__isnull=False).count() != submissions:
        sys.exit("Not every submission was stored and marked.")
    return Mark.objects.filter(verdict="incorrect").count() / Mark.objects.count()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--rounds", type=int, default=300)
    parser.add_argument("--profile", choices=["form", "api"], help="profile that entrance, with no server")
    options = parser.parse_args()
    with installation() as address:
        from _bare_site import Note
        from django.db import connection

        with connection.schema_editor() as editor:
            editor.create_model(Note)
        rounds = plan(WARM_UP_ROUNDS + options.rounds)
        settle(address)
        if options.profile:
            profile(rounds, FORM if options.profile == "form" else API)
            return 0
        with gunicorn(port := free_port(), "--pythonpath", str(HERE), "_bare_site:application"):
            ms = send(port, rounds)
        wrong = share_wrong(2 * len(rounds))

    print(f"Medians of {options.rounds} rounds, {wrong:.0%} wrong; load average {os.getloadavg()[0]:.1f}")
    met = []
    for ours, bare in ((FORM, BARE_PAGE), (API, BARE_API)):
        met.append(ms[ours] <= TARGET * ms[bare])
        print(
            f"  {ours} {ms[ours]:.2f} ms, {bare} {ms[bare]:.2f} ms: {ms[ours] / ms[bare]:.2f} times "
            f"(target at most {TARGET}: {'met' if met[-1] else 'MISSED'})"
        )
    print(f"  with no target: {API} is {ms[API] / ms[BARE_PAGE]:.2f} times the {BARE_PAGE}")
    print(f"  not counted: the page that the form post redirects to, {ms[NEXT_PAGE]:.2f} ms")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())

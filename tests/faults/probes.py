"""What the servers under test have that the product has not. None of it helps them to recover."""

import os
from datetime import timedelta
from pathlib import Path

from celery.signals import task_failure, task_postrun
from django.apps import AppConfig
from django.conf import settings
from django.core.signals import request_started
from django.db.models.signals import post_save
from django.dispatch import receiver

from tests.faults.gates import Gates

CHUNK_SIZE = 2
BUG_FILE = "text-that-marking-raises-on"


class Probes(AppConfig):
    name = "tests.faults"
    # A package without __init__.py can have several directories, and Django wants one.
    path = str(Path(__file__).parent)

    def ready(self):
        from mechgrade.cli import serve
        from mechgrade.grading import jobs, sweep
        from mechgrade.server import supervisor

        jobs.CHUNK_SIZE = CHUNK_SIZE
        sweep.UNMARKED_AFTER = timedelta(seconds=2)
        supervisor.SWEEP_SECONDS = 2
        # The tests' one problem is loaded already, and the rest would only slow the start.
        serve.load_bank = lambda: None
        gates = Gates(settings.DATA_DIR)
        _watch_requests(gates)
        _watch_jobs(gates)
        _allow_a_bug(settings.DATA_DIR / BUG_FILE)


def _watch_requests(gates):
    from mechgrade.grading import actions

    @receiver(request_started, weak=False)
    def began(**_):
        gates.note("requests")

    @receiver(post_save, sender="grading.Submission", weak=False)
    def inserted(**_):
        gates.arrive("submission-uncommitted")

    mark = actions.mark_variants

    def wait_and_mark(ids):
        gates.arrive("submission-unmarked")
        return mark(ids)

    actions.mark_variants = wait_and_mark


def _watch_jobs(gates):
    """A job's gates let its first chunk by, so that it is part-way when it is held."""
    from mechgrade.grading import jobs
    from mechgrade.grading.signals import scores_changed

    claim = jobs._claim

    def claim_and_wait(job_id):
        chunk = claim(job_id)
        if chunk and chunk.job.done:
            gates.arrive("chunk-claimed")
        return chunk

    jobs._claim = claim_and_wait

    @receiver(scores_changed, weak=False)
    def marked(job, **_):
        if job and job.done:
            gates.arrive("chunk-uncommitted")

    @task_postrun.connect(weak=False)
    def ended(sender, **_):
        if sender.name == jobs.ADVANCE_TASK:
            gates.note("deliveries")
            gates.note(f"deliveries-to-{os.getpid()}")

    @task_failure.connect(weak=False)
    def failed(sender, **_):
        if sender.name == jobs.ADVANCE_TASK:
            gates.note("failed-tasks")


def _allow_a_bug(file):
    from problems.variant import Variant

    mark = Variant.mark

    def mark_or_raise(self, answers, **options):
        if file.exists() and file.read_text() in answers.values():
            raise ZeroDivisionError("planted by the test")
        return mark(self, answers, **options)

    Variant.mark = mark_or_raise

"""The product, as the state machine meets it: tokens, a clock, a worker, and a watch on what reads write."""

import csv
import io
import re
from datetime import timedelta
from functools import cache

import hypothesis
from django.test import Client
from django.urls import reverse
from django.utils import timezone

import problems
from mechgrade.api.tokens import create_token
from mechgrade.bank.actions import load_builtin_bank, publish
from mechgrade.celery import app
from mechgrade.grading.models import Job
from mechgrade.grading.sweep import CHORES
from problems.files.compiling import compile_here
from tests.api.calls import BOOKKEEPING, tables_written
from tests.grading.work import finish
from tests.term.choices import MIXED_SOURCE

_CORRECTED = "shaft-diameter-from-torque"


@cache
def _mixed():
    return compile_here(MIXED_SOURCE)


def note(line):
    """It is shown if the test fails."""
    (hypothesis.note if hypothesis.currently_in_test_context() else print)(line)


class Site:
    def __init__(self, monkeypatch, course, owner, assistant, students, slugs):
        self.course, self.owner, self.now = course.pk, owner, timezone.now()
        monkeypatch.setattr(timezone, "now", lambda: self.now)
        monkeypatch.setattr(app, "send_task", lambda *args, **options: None)
        load_builtin_bank(slugs)
        self.mixed = publish(_mixed(), owner=owner).problem
        self.own = publish(problems.builtin_bank()[_CORRECTED], owner=owner).problem
        users = {"instructor": owner, "assistant": assistant} | {
            each.user.name: each.user for each in students
        }
        self.students = {each.user.name: each.pk for each in students}
        self.names = {who: user.name for who, user in users.items()}
        self._tokens = {
            (who, can_write): create_token(user, "Term", can_write=can_write)[1]
            for who, user in users.items()
            for can_write in (True, False)
        }
        self._client, self._browser = Client(), Client()

    def begin(self, at):
        self.now = at
        self._browser.cookies.clear()
        self._browser.force_login(self.owner)

    def tick(self):
        self.now += timedelta(milliseconds=1)

    def send(self, who, request, body=None, *, expect):
        """It is received at `now`, and the clock then moves on."""
        method, path = request.split()
        call = getattr(self._client, method.lower())
        response = call(f"/api/v1/{path}", body or {}, "application/json", headers=self._signed(who, True))
        note(f"    {self.now:%d %H:%M:%S.%f} {who}: {request} {body or ''} -> {response.status_code}")
        assert response.status_code in (expect if isinstance(expect, tuple) else (expect,)), response.text
        self.tick()
        return response

    def read(self, path, who="instructor", *, can_write=False, may_write=(), expect=200):
        with tables_written() as written:
            response = self._client.get(f"/api/v1/{path}", headers=self._signed(who, can_write))
        assert response.status_code == expect, (path, response.text)
        assert written <= BOOKKEEPING | set(may_write), f"Reading {path} wrote to {written}"
        return response

    def exported(self):
        return list(csv.DictReader(io.StringIO(self.read(f"courses/{self.course}/export/").text)))

    def gradebook_totals(self):
        """By name: the total as the page shows it, or None."""
        page = self._browser.get(reverse("grading:gradebook", args=[self.course])).text
        totals = {}
        for row in page.partition("<tbody>")[2].partition("</tbody>")[0].split("<tr")[1:]:
            shown = re.search(r"<strong>([\d.]+)</strong>", row.rpartition("<td")[2])
            totals[re.search(r"Student \d+", row)[0]] = shown and float(shown[1])
        return totals

    def work(self):
        for job in Job.objects.filter(finished_at=None).order_by("pk"):
            assert finish(job).status == "done"

    def sweep(self):
        for chore in CHORES:
            chore()
        self.work()

    def reword_own_problem(self):
        """Compiling takes seconds, so the new version borrows the compiled form of the last."""
        stored = self.own.latest.load().to_json()
        changes = {"statement": f"Corrected. {stored['statement']}", "source": f"{stored['source']}\n#\n"}
        publish(problems.from_json(stored | changes), owner=self.owner)

    def _signed(self, who, can_write):
        return {"Authorization": f"Bearer {self._tokens[who, can_write]}"}

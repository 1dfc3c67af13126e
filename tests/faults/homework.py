"""A class's work on one problem: what was sent, what was acknowledged, and what it ought to score."""

import json
import math
import threading
import uuid
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPException
from itertools import count
from urllib.parse import urlencode

from tests.faults.cast_script import PROBLEM
from tests.services import wait_for

POINTS = 4
PENALTY = 0.25
# Multiples of the key.
RIGHT, CLOSE, NEAR, WRONG = 1.0, 1.015, 1.03, 1.3


@dataclass(frozen=True)
class Student:
    variant: int
    session: str
    key: float


@dataclass
class Post:
    student: Student
    text: str
    by_api: bool
    key: str
    status: int | None = None
    """None if no reply came."""
    acknowledged: bool = False
    receipt: dict | None = None


class Homework:
    def __init__(self, site, max_attempts=None):
        self.site, self.tolerance, self.max_attempts = site, 0.01, max_attempts
        self.posts, self._serial = [], count(1)
        rules = {"tolerance": self.tolerance, "attempt_penalty": PENALTY, "max_attempts": max_attempts}
        made = site.api(
            f"courses/{site.cast['course']}/assignments/",
            {"title": "Shafts", "problems": [{"problem": PROBLEM, "points": POINTS}], **rules},
        )
        self.id, self._item = made["id"], made["items"][0]["id"]
        self.students = [self._draw(*each) for each in site.cast["students"]]

    def _draw(self, enrolment, session):
        variant = self.site.api(f"items/{self._item}/variant/?enrolment={enrolment}")["id"]
        givens = json.loads(
            self.site.value(f"SELECT CAST(state AS text) FROM grading_variant WHERE id = {variant}")
        )
        torque, stress = givens["givens"]["T"], givens["givens"]["tau"]
        return Student(variant, session, (16 * torque / (math.pi * stress)) ** (1 / 3))

    def write(self, student, factor, by_api=False):
        """No two answers are the same, so each can be told from a copy of another."""
        value = student.key * factor * (1 + 1e-7 * next(self._serial))
        self.posts.append(post := Post(student, f"{value:.12f} m", by_api, str(uuid.uuid4())))
        return post

    def send(self, post):
        variant = post.student.variant
        try:
            if post.by_api:
                reply = self.site.call(
                    f"variants/{variant}/submissions/", {"answers": {"D": post.text}}, key=post.key
                )
                post.acknowledged = reply.status == 201
                post.receipt = json.loads(reply.text) if post.acknowledged else None
            else:
                form = urlencode({"answer-D": post.text})
                reply = self.site.browse(f"/variants/{variant}/answer/", form, session=post.student.session)
                post.acknowledged = reply.headers.get("Location", "").endswith("#answers")
            post.status = reply.status
        except (OSError, HTTPException):
            post.status = None
        return post

    def everyone_answers(self, *factors):
        """The factors are dealt round the class."""
        for number, student in enumerate(self.students):
            assert self.send(self.write(student, factors[number % len(factors)])).acknowledged

    def send_batch(self, posts):
        rows = [{"variant": post.student.variant, "answers": {"D": post.text}} for post in posts]
        job = self.site.api(f"courses/{self.site.cast['course']}/batches/", {"submissions": rows})["id"]
        for post in posts:
            post.acknowledged = True
        return job

    @contextmanager
    def under_load(self, clients=6):
        """Each client posts until a post fails. Every other one uses the API."""
        stopping = threading.Event()

        def keep_posting(client):
            for factor in [WRONG, NEAR, RIGHT] + [WRONG] * 100:
                for student in self.students[client::clients]:
                    if (
                        stopping.is_set()
                        or not self.send(self.write(student, factor, client % 2)).acknowledged
                    ):
                        return

        with ThreadPoolExecutor(clients) as pool:
            running = [pool.submit(keep_posting, client) for client in range(clients)]
            try:
                wait_for(lambda: sum(post.acknowledged for post in self.posts) >= clients)
                yield
            finally:
                stopping.set()
        for client in running:
            client.result()

    def retry_through_the_api(self):
        """As a script would, with the same Idempotency-Key."""
        for post in self.posts:
            if post.by_api and not post.acknowledged:
                assert self.send(post).acknowledged

    def regrade(self, tolerance):
        self.tolerance = tolerance
        self.site.api(f"assignments/{self.id}/", {"tolerance": tolerance}, method="PATCH")
        return self.site.api(f"assignments/{self.id}/regrade/", {"may_fall": True})["id"]

    def stored(self, status=None):
        """In order: each submission's variant, text, status, and its mark's attempt and verdict."""
        rows = self.site.sql(
            "SELECT s.variant_id, CAST(s.answers AS text), s.status, m.attempt, m.verdict"
            " FROM grading_submission s JOIN grading_variant v ON v.id = s.variant_id"
            f" LEFT JOIN grading_mark m ON m.submission_id = s.id"
            f" WHERE v.item_id = {self._item} ORDER BY s.id"
        )
        rows = [(variant, json.loads(answers)["D"], *rest) for variant, answers, *rest in rows]
        return [row for row in rows if status in (None, row[2])]

    def scores(self):
        return dict(self.site.sql(f"SELECT id, score FROM grading_variant WHERE item_id = {self._item}"))

    def assert_nothing_is_lost(self, flagged=()):
        wait_for(lambda: not self.stored("pending"))
        stored = self.stored()
        copies = Counter((variant, text) for variant, text, *_ in stored)
        assert set(copies.values()) == {1}
        assert copies.keys() >= {
            (post.student.variant, post.text) for post in self.posts if post.acknowledged
        }
        assert copies.keys() <= {(post.student.variant, post.text) for post in self.posts}

        marks, scores = self._mark_afresh([row[:2] for row in stored], flagged)
        assert stored == marks
        assert self.scores() == scores
        self._assert_history_leads_to(scores)

    def _mark_afresh(self, sent, flagged):
        """From the textbook formula and the stated rules, with none of the product's code."""
        keys = {student.variant: student.key for student in self.students}
        marks, scores, used, solved = [], dict.fromkeys(keys), Counter(), set()
        for variant, text in sent:
            if text in flagged:
                marks.append((variant, text, "failed", None, None))
            elif variant in solved or used[variant] == self.max_attempts:
                marks.append((variant, text, "marked", None, ""))
            else:
                right = abs(float(text.removesuffix(" m")) / keys[variant] - 1) <= self.tolerance
                scores[variant] = POINTS * right * max(0, 1 - PENALTY * used[variant])
                used[variant] += 1
                solved |= {variant} if right else set()
                marks.append((variant, text, "marked", used[variant], "correct" if right else "incorrect"))
        return marks, scores

    def _assert_history_leads_to(self, scores):
        """A change logged twice, or not at all, breaks the chain."""
        reached = defaultdict(lambda: None)
        for variant, before, after in self.site.sql(
            'SELECT variant_id, "before", "after" FROM grading_scorechange ORDER BY id'
        ):
            if variant in scores:
                assert before == reached[variant]
                reached[variant] = after
        assert {variant: reached[variant] for variant in scores} == scores

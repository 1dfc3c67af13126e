"""The two ways to run MechGrade, and how to break each."""

import json
import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager, nullcontext
from datetime import UTC, datetime

import psycopg
from celery import Celery

from mechgrade.grading.jobs import ADVANCE_TASK
from tests.faults.gates import Gates
from tests.operations.sites import fetch
from tests.services import (
    CELERY,
    PATIENCE_SECONDS,
    ROOT,
    environment,
    free_port,
    is_listening,
    kill,
    redis_server,
    running,
    scratch_database,
    wait_for,
    worker,
)

CSRF = "c" * 32
LONG_AGO = "'2000-01-01 00:00:00'"


class SetUp(ExitStack):
    def __init__(self, data):
        super().__init__()
        self.data, self.port, self.gates = data, free_port(), Gates(data)

    def _install(self, **variables):
        env = environment(
            MECHGRADE_DATA=self.data, DJANGO_SETTINGS_MODULE="tests.faults.settings", **variables
        )
        log = self.enter_context((self.data / "servers.log").open("a"))
        self._options = {"env": env, "stdout": log, "stderr": log}
        script = [sys.executable, "-m", "tests.faults.cast_script"]
        self.cast = json.loads(subprocess.check_output(script, env=env, cwd=ROOT, timeout=PATIENCE_SECONDS))

    def start_web(self):
        self._web = self.enter_context(running(self._web_command(), **self._options))
        wait_for(lambda: self._web.poll() is not None or is_listening(self.port))
        assert self._web.poll() is None, (self.data / "servers.log").read_text()

    def browse(self, path, body=None, *, session=None, content_type="application/x-www-form-urlencoded"):
        cookies = f"sessionid={session or self.cast['session']}; csrftoken={CSRF}"
        return fetch(
            self.port, path, body, {"Cookie": cookies, "X-CSRFToken": CSRF, "Content-Type": content_type}
        )

    def call(self, path, data=None, *, method=None, key=None):
        headers = {"Authorization": f"Bearer {self.cast['token']}", "Content-Type": "application/json"}
        headers |= {"Idempotency-Key": key} if key else {}
        return fetch(
            self.port, f"/api/v1/{path}", None if data is None else json.dumps(data), headers, method
        )

    def api(self, path, data=None, **options):
        response = self.call(path, data, **options)
        assert response.status < 300, response.text
        return json.loads(response.text)

    def value(self, query):
        [(found,)] = self.sql(query)
        return found

    def age_claims(self, job):
        """Saves waiting for the minute after which a chunk may be taken from its worker."""
        self.sql(f"UPDATE grading_chunk SET claimed_at = {LONG_AGO} WHERE job_id = {job} AND tries > 0")

    def progress(self, job):
        [found] = self.sql(f"SELECT status, done, total FROM grading_job WHERE id = {job}")
        return found

    def is_part_way(self, job):
        status, done, total = self.progress(job)
        return status == "running" and 0 < done < total

    def wait_for_job(self, job, *, stalled=False):
        """A job that is `stalled` is made to look as if the minute that the sweeper allows it had passed."""
        now = datetime.now(UTC).replace(tzinfo=None)

        def has_finished():
            if stalled:
                self.sql(f"UPDATE grading_job SET active_at = {LONG_AGO} WHERE id = {job}")
                self.sql(f"UPDATE grading_chunk SET claimed_at = {LONG_AGO} WHERE claimed_at < '{now}'")
            return self.progress(job)[0] in ("done", "failed")

        wait_for(has_finished)
        status, done, total = self.progress(job)
        assert (status, done) == ("done", total)

    def deliver(self, job):
        with Celery(broker=self._broker_url, set_as_current=False) as app:
            app.send_task(ADVANCE_TASK, [job], ignore_result=True)


class OneMachine(SetUp):
    """`mechgrade serve`: SQLite, a broker file, Waitress and one supervised worker."""

    workers = 1
    # A worker held in a transaction would hold up every other writer.
    latest_gate_that_lets_others_write = "chunk-claimed"

    def start(self):
        self._broker_url = f"sqla+sqlite:///{self.data / 'broker.sqlite3'}"
        self._install()
        self.start_web()

    def _web_command(self):
        return [sys.executable, "-m", "mechgrade", "serve", "--port", str(self.port)]

    def _open(self, name):
        return closing(sqlite3.connect(self.data / name, timeout=PATIENCE_SECONDS, isolation_level=None))

    def sql(self, query):
        with self._open("mechgrade.sqlite3") as database:
            return database.execute(query).fetchall()

    def ways_to_kill_a_worker(self):
        return [lambda pid: os.kill(pid, signal.SIGKILL)]

    def kill_web(self):
        self._web.kill()
        self._web.wait(PATIENCE_SECONDS)

    def second_worker(self):
        return worker(**self._options)

    def writers_are_waiting(self):
        """SQLite does not say, but it has one lock for all of them."""
        return True

    def messages(self):
        with self._open("broker.sqlite3") as broker:
            return broker.execute("SELECT count(*) FROM kombu_message WHERE visible").fetchone()[0]

    @contextmanager
    def broker_down(self):
        with self._open("broker.sqlite3") as broker:
            broker.execute("BEGIN EXCLUSIVE")
            try:
                yield
            finally:
                broker.execute("DELETE FROM kombu_message")
                broker.execute("COMMIT")

    @contextmanager
    def database_fault(self):
        """There are no connections to cut, so another program keeps the write lock."""
        with self._open("mechgrade.sqlite3") as database:
            database.execute("BEGIN IMMEDIATE")
            yield


class Institution(SetUp):
    """PostgreSQL, Redis, gunicorn, a prefork worker and the scheduler."""

    workers = 2
    latest_gate_that_lets_others_write = "chunk-uncommitted"

    def start(self):
        url = self.enter_context(scratch_database())
        self._database = self.enter_context(psycopg.connect(url, autocommit=True, options="-c timezone=UTC"))
        self._redis_port, self._redis_stack = free_port(), self.enter_context(ExitStack())
        self._broker_url = f"redis://127.0.0.1:{self._redis_port}/0"
        self._start_redis()
        self._install(DATABASE_URL=url, CELERY_BROKER_URL=self._broker_url)
        self._start_worker()
        self.enter_context(running([*CELERY, "beat"], **self._options))
        self.start_web()

    def _start_redis(self):
        self._redis = self._redis_stack.enter_context(redis_server(self._redis_port, self.data))

    def _start_worker(self):
        self._worker = self.enter_context(worker(**self._options))

    def _web_command(self):
        options = ["--config", "python:mechgrade.operations.gunicorn", "--workers", "2"]
        return [sys.executable, "-m", "gunicorn", *options, "--bind", f"127.0.0.1:{self.port}"]

    def sql(self, query):
        cursor = self._database.execute(query)
        return cursor.fetchall() if cursor.description else []

    def ways_to_kill_a_worker(self):
        def with_its_whole_pool(_pid):
            kill(self._worker)
            self._start_worker()

        return [lambda pid: os.kill(pid, signal.SIGKILL), with_its_whole_pool]

    def kill_web(self):
        kill(self._web)

    def second_worker(self):
        return nullcontext()

    def writers_are_waiting(self):
        return self.value(
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()"
            " AND wait_event IN ('transactionid', 'tuple')"
        )

    def messages(self):
        return self._redis.llen("celery")

    @contextmanager
    def broker_down(self):
        self._redis_stack.close()
        try:
            yield
        finally:
            self._start_redis()

    @contextmanager
    def database_fault(self):
        with self.gates.shut("submission-uncommitted") as held:
            held()
            cut = self.sql(
                "SELECT state, pg_terminate_backend(pid, 60000) FROM pg_stat_activity"
                " WHERE datname = current_database() AND backend_type = 'client backend'"
                " AND pid <> pg_backend_pid()"
            )
        assert ("idle in transaction", True) in cut
        yield

"""An installation in this process, reached only as its users reach it: commands, pages, API and tasks."""

import io
import json
import os
from collections.abc import Collection
from contextlib import closing, redirect_stdout
from datetime import datetime, timedelta
from typing import Any

import django
from django.test import Client
from django.utils import timezone

from mechgrade.cli import main

API = "/api/v1/"
SECRET_KEY = "placeholder-secret-key-of-a-recorded-release-not-for-use"
PASSWORD = "placeholder-password"
MAX_TASKS = 1000


def command(*arguments: str) -> str:
    """What `mechgrade` prints."""
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), encoding="utf-8")) as output:
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
    if status:
        raise RuntimeError(f"mechgrade {' '.join(arguments)} ended with {status}.")
    output.seek(0)
    return output.read()


class Installation:
    """The one in MECHGRADE_DATA. Its clock is ours, so nothing in a recording ever expires."""

    def __init__(self, now: datetime) -> None:
        os.environ.update(DJANGO_SETTINGS_MODULE="mechgrade.settings", CELERY_BROKER_URL="memory://localhost")
        self.now = now
        self.tokens: dict[str, str] = {}
        self.browsers: dict[str, Client] = {}
        timezone.now = lambda: self.now
        django.setup()

    def wait(self, **span: float) -> None:
        self.now += timedelta(**span)

    def browser(self, who: str) -> Client:
        if who not in self.browsers:
            headers = {"Host": "localhost", "Origin": "http://localhost"}
            self.browsers[who] = Client(headers=headers, raise_request_exception=False)
        return self.browsers[who]

    def send(self, who: str, request: str, body: Any = None, key: str = "") -> Any:
        """`request` is like "GET /bank/". The API gets the person's token, and a page their cookies."""
        self.wait(milliseconds=100)
        method, path = request.split(" ", 1)
        if not path.startswith(API):
            return getattr(self.browser(who), method.lower())(path, body)
        headers = {"Authorization": f"Bearer {self.tokens[who]}"} | ({"Idempotency-Key": key} if key else {})
        content = "" if body is None else json.dumps(body)
        return self.browser("program").generic(method, path, content, "application/json", headers=headers)

    def work(self, tasks: Collection[str] | None = None) -> None:
        """Sweep and empty the queue, as a worker does. Messages for other than `tasks` are dropped."""
        from mechgrade.celery import app

        app.autodiscover_tasks(force=True)
        app.tasks["mechgrade.sweep"]()
        with app.connection() as broker, closing(broker.SimpleQueue("celery", no_ack=True)) as queue:
            for _ in range(MAX_TASKS):
                if not queue.qsize():
                    return
                message = queue.get_nowait()
                if tasks is None or message.headers["task"] in tasks:
                    arguments, keywords, _ = message.payload
                    app.tasks[message.headers["task"]](*arguments, **keywords)
        raise RuntimeError(f"The queue is not empty after {MAX_TASKS} tasks.")

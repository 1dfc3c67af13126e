"""Students who each submit once, at their own moment. They do not follow the redirect."""

import json
import logging
import os
import time
from pathlib import Path
from typing import Any

import gevent
from locust import FastHttpUser, events, task
from locust.env import Environment

FOLDER = Path(os.environ["MECHGRADE_DATA"])
waiting = json.loads((FOLDER / "students.json").read_text())
unfinished = {student["variant"] for student in waiting}
acknowledged: list[int] = []
started = time.monotonic()


class Student(FastHttpUser):
    @task
    def submit(self) -> None:
        me = waiting.pop()
        gevent.sleep(max(0, started + me["at"] - time.monotonic()))
        options = {"headers": me["headers"], "allow_redirects": False, "catch_response": True}
        with self.client.post(me["action"], me["form"], name="submission", **options) as response:
            # A refusal redirects too, but not to the answers.
            if response.status_code == 302 and response.headers["Location"] == f"{me['page']}#answers":
                acknowledged.append(me["variant"])
            else:
                response.failure(f"Not accepted: status {response.status_code}")
        unfinished.remove(me["variant"])
        if not unfinished:
            gevent.spawn(self.environment.runner.quit)
        gevent.event.Event().wait()


@events.quitting.add_listener
def report(environment: Environment, **_: Any) -> None:
    logging.getLogger("locust.stats_logger").disabled = True
    stats = environment.stats
    times = [stats.total.get_response_time_percentile(share) for share in (0.5, 0.95, 1)]
    errors = [f"{each.occurrences} × {each.error}" for each in stats.errors.values()]
    outcome = {"acknowledged": acknowledged, "errors": errors, "ms": times}
    (FOLDER / "outcome.json").write_text(json.dumps(outcome))

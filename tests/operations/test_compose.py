import json
import signal
from urllib.parse import urlsplit

import psycopg
import pytest
import yaml
from django.urls import reverse

from tests.operations.compose import Stack, compose_config, filled_in
from tests.operations.sites import HOST, PASSWORD, READY, ProxiedVisitor, Site, fetch, readiness
from tests.services import wait_for

pytestmark = pytest.mark.slow

OURS = ("migrate", "web", "worker", "scheduler")
NO_WORKER = (503, READY[1] | {"status": "not ready", "worker": "unavailable"})


@pytest.mark.parametrize("missing", filled_in())
def test_nothing_starts_without_each_secret(tmp_path, missing):
    result = compose_config(tmp_path, filled_in() | {missing: ""})
    assert result.returncode != 0
    assert "Set it in .env" in result.stderr


def test_the_services_share_their_settings_and_only_the_web_is_published(tmp_path):
    values = filled_in() | {"EMAIL_URL": "consolemail://"}
    services = yaml.safe_load(compose_config(tmp_path, values).stdout)["services"]
    for name in OURS:
        assert services[name]["environment"] == services["web"]["environment"]
        assert values.items() <= services[name]["environment"].items()
    assert {name for name in services if "healthcheck" not in services[name]} == {"migrate"}
    assert {name for name in services if "ports" in services[name]} == {"web"}
    [port] = services["web"]["ports"]
    assert "127.0.0.1" in str(port)


def test_a_weak_secret_key_is_refused(tmp_path, postgresql):
    result = Stack(tmp_path, postgresql, filled_in() | {"MECHGRADE_SECRET_KEY": "secret"}).run("migrate")
    assert result.returncode == 2
    assert b"SECRET_KEY has less than 50 characters" in result.stderr


def test_from_nothing_to_a_marked_answer_a_regrade_and_a_restore(tmp_path, postgresql):
    values = filled_in() | {"WEB_PROCESSES": "2"}
    with (
        Stack(tmp_path, postgresql, values) as stack,
        psycopg.connect(postgresql, autocommit=True) as database,
    ):
        assert stack.is_healthy("postgres")
        prepared = stack.run("migrate", text=True)
        assert prepared.returncode == 0, prepared.stderr
        assert "mechgrade adminlink" in prepared.stdout
        assert "/set-up/" not in prepared.stdout
        start(stack)
        link = make_the_administrator(stack)
        answer, regrade_id = answer_and_regrade(stack, database)
        outlast_a_broker_that_hangs(stack)
        assert [stack.stop(name) for name in ("scheduler", "worker", "web")] == [0, 0, 0]
        assert not stack.is_healthy("web")

        logs = stack.log("web") + stack.log("worker") + stack.log("scheduler")
        lines = [
            json.loads(line) for line in logs.splitlines() if line and not line.startswith("worker: Warm")
        ]
        assert {line["logger"] for line in lines if line.get("request_id") == regrade_id} == {
            "mechgrade.requests",
            "mechgrade.tasks",
        }
        for secret in (answer.split()[0], PASSWORD, link.split("/")[-2], values["REDIS_PASSWORD"]):
            assert secret not in logs

        backup = stack.run("migrate", ["mechgrade", "backup", "-"], check=True).stdout
        database.execute("UPDATE grading_variant SET score = 1")
        stack.run("migrate", ["mechgrade", "restore", "-", "--replace"], input=backup, check=True)
        assert database.execute("SELECT score FROM grading_variant").fetchall() == [(4,)]


def start(stack):
    for name in ("redis", "web", "worker", "scheduler"):
        assert not stack.is_healthy(name)
        stack.start(name)
        stack.wait_until_healthy(name)
        if name == "web":
            wait_for(lambda: readiness(stack.port) == NO_WORKER)
    wait_for(lambda: readiness(stack.port) == READY)


def make_the_administrator(stack):
    link = stack.run("web", ["mechgrade", "adminlink"], text=True).stdout.strip()
    assert link.startswith(f"https://{HOST}/set-up/")
    visitor, path = ProxiedVisitor(stack.port), urlsplit(link).path
    account = {"name": "Administrator", "username": "admin", "password": PASSWORD, "password_again": PASSWORD}
    assert visitor.post(path, account).status == 302
    assert visitor.get(path).status == 410
    assert visitor.get("/static/mechgrade/pages.js").status == 200
    # Gunicorn quotes a request that it cannot read.
    assert fetch(stack.port, path, headers={"Content-Length": link}).status == 400
    return link


def answer_and_regrade(stack, database):
    def scores():
        return database.execute("SELECT score FROM grading_variant").fetchall()

    def finished_jobs():
        return database.execute("SELECT id FROM grading_job WHERE status = 'done' ORDER BY id").fetchall()

    site = Site(None, **stack.variables("web"))
    homework = site.ask("set_homework")
    student, owner = ProxiedVisitor(stack.port), ProxiedVisitor(stack.port)
    assert (student.sign_in("student"), owner.sign_in("owner")) == (302, 302)
    assert student.post(homework["answer_at"], {"answer-D": homework["answer"]}).status == 302
    assert (scores(), database.execute("SELECT verdict FROM grading_mark").fetchall()) == (
        [(0,)],
        [("incorrect",)],
    )

    site.ask("widen_tolerance")
    owner.post(homework["regrade_at"])
    [(dry_run,)] = wait_for(finished_jobs)
    response = owner.post(reverse("grading:apply-dry-run", args=[dry_run]), {"falls": "hold"})
    wait_for(lambda: len(finished_jobs()) == 2)
    assert scores() == [(4,)]
    return homework["answer"], response.headers["X-Request-ID"]


def outlast_a_broker_that_hangs(stack):
    stack.send("redis", signal.SIGSTOP)
    status, states = readiness(stack.port)
    assert (status, states["database"], states["broker"]) == (503, "ok", "unavailable")
    assert stack.is_healthy("web")
    stack.send("redis", signal.SIGCONT)
    wait_for(lambda: readiness(stack.port) == READY)

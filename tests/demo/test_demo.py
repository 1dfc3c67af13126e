import json
import re
import signal
import sqlite3
import statistics
from contextlib import closing

import pytest

import problems
from tests.processes import Visitor
from tests.services import is_alive, wait_for

SHAFT = "shaft-diameter-from-torque"


def query(data, sql, *parameters):
    with closing(sqlite3.connect(data / "mechgrade.sqlite3")) as database:
        return database.execute(sql, parameters).fetchall()


def column(data, sql, *parameters):
    return [row[0] for row in query(data, sql, *parameters)]


def contents(data):
    tables = ["accounts_user", "api_token", "courses_assignment", "grading_submission"]
    return {table: column(data, f"SELECT id FROM {table} ORDER BY id") for table in tables}


def answer_a_shaft_problem(server, data):
    student = Visitor(server.url)
    student.sign_in("student", server.passwords["student"])
    title = problems.builtin_bank()[SHAFT].title
    [(item, points)] = query(
        data,
        "SELECT i.id, points FROM courses_item i JOIN bank_problemversion v ON v.id = version_id "
        "WHERE title = ?",
        title,
    )
    variant = re.search(r"/variants/(\d+)/answer/", student.get(f"/problems/{item}/"))[1]
    [(state, score)] = query(data, "SELECT state, score FROM grading_variant WHERE id = ?", variant)
    assert score is None
    key = problems.builtin_bank()[SHAFT].restore(json.loads(state)).key_text("D")
    assert "Correct" in student.post(f"/variants/{variant}/answer/", {"answer-D": key})
    assert column(data, "SELECT score FROM grading_variant WHERE id = ?", variant) == [points]


def regrade(server):
    instructor = Visitor(server.url)
    instructor.sign_in("instructor", server.passwords["instructor"])
    instructor.post("/assignments/1/regrade/")
    path = re.search(r"jobs/\d+/", instructor.address)[0]
    wait_for(lambda: instructor.api(path, server.token)["status"] in ("done", "failed"))
    job = instructor.api(path, server.token)
    assert (job["status"], job["changed"]) == ("done", 0)
    assert job["done"] == job["total"] > 50


def assert_a_believable_class(data):
    assert column(data, "SELECT count(*) FROM courses_enrolment WHERE role = 'student'") == [30]
    assert column(data, "SELECT DISTINCT status FROM grading_submission") == ["marked"]
    assert column(data, "SELECT max(received_at) < datetime('now') FROM grading_submission") == [1]
    shares = column(
        data,
        "SELECT sum(score) / sum(points) FROM grading_variant JOIN courses_item i ON i.id = item_id "
        "WHERE score IS NOT NULL GROUP BY enrolment_id",
    )
    assert 0.6 < statistics.mean(shares) < 0.95
    assert max(shares) - min(shares) > 0.3
    assert len(column(data, "SELECT DISTINCT mistakes FROM grading_mark")) > 10
    assert column(data, "SELECT max(attempt) FROM grading_mark")[0] >= 3


def assert_insight_has_something_to_show(server, data):
    modes = "SELECT DISTINCT mode FROM courses_assignment a, courses_item i, grading_variant v "
    modes += "WHERE a.id = i.assignment_id AND i.id = v.item_id AND score IS NOT NULL"
    assert set(column(data, modes)) == {"homework", "practice", "exam", "paper"}
    instructor = Visitor(server.url)
    instructor.sign_in("instructor", server.passwords["instructor"])
    page = instructor.get("/courses/1/insight/")
    assert "Check the key of “Greatest torque (key deliberately faulty)”" in page
    assert "used the radius for the diameter" in page
    assert "Nobody is stuck" not in page
    assert "Where the working first goes wrong" in instructor.get("/assignments/2/insight/")
    assert column(data, "SELECT id FROM courses_assignment WHERE method_credit > 0") == [2]
    assert "Move to version 2" in instructor.get("/assignments/1/")


def test_the_main_job_from_an_empty_folder_to_a_marked_answer_and_a_regrade(servers, tmp_path):
    server = servers.start("demo", "--data", tmp_path / "demo")
    answer_a_shaft_problem(server, tmp_path / "demo")
    regrade(server)


@pytest.mark.slow
def test_the_demo_marks_regrades_stops_and_starts_again(servers, tmp_path):
    data, real = tmp_path / "demo", tmp_path / "real.sqlite3"
    interrupted = servers.start("demo", "--data", data, until="Setting up the demo course")
    wait_for(lambda: column(data, "SELECT id FROM grading_submission"))
    interrupted.stop(signal.SIGKILL)

    server = servers.start("demo", "--data", data, DATABASE_URL=f"sqlite:///{real}")
    assert not real.exists()
    assert_a_believable_class(data)
    assert_insight_has_something_to_show(server, data)
    answer_a_shaft_problem(server, data)
    regrade(server)
    workers, before = server.children(), contents(data)
    assert len(workers) == 1
    assert server.stop(signal.SIGINT) == 0
    assert not any(map(is_alive, workers))
    assert not re.search("Traceback|WARNING|ERROR", server.output)

    again = servers.start("demo", "--data", data)
    assert contents(data) == before
    assert (again.passwords, again.token) == (server.passwords, server.token)
    for username in ("assistant", "student"):
        assert "simulated work" in Visitor(again.url).sign_in(username, again.passwords[username])

    [worker] = wait_for(again.children)
    worker.kill()
    again.wait_to_say("Starting another")
    regrade(again)

    [worker] = again.children()
    again.stop(signal.SIGKILL)
    wait_for(lambda: not is_alive(worker))

    (data / "demo.json").write_text("damaged")
    renewed = servers.start("demo", "--data", data)
    assert renewed.passwords != server.passwords
    regrade(renewed)

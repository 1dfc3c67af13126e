"""Against `mechgrade serve` itself: its web server, its broker and its Celery worker."""

import json
import re
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
import requests

from tests.api.calls import SHAFT
from tests.processes import Servers, run
from tests.services import PATIENCE_SECONDS, ROOT, environment, pages_from, wait_for

pytestmark = pytest.mark.slow

GUIDE = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
MAKE_TOKEN = """
from mechgrade.accounts.actions import create_user
from mechgrade.api.tokens import create_token
print(create_token(create_user("instructor", is_instructor=True), "Test")[1])
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Its address and an instructor's token. The only webhook that it is given is a number on loopback."""
    folder = tmp_path_factory.mktemp("served")
    servers = Servers(folder)
    try:
        server = servers.start("serve", "--data", folder / "data", MECHGRADE_WEBHOOK_NETWORKS="127.0.0.1")
        made = run("shell", "-c", MAKE_TOKEN, MECHGRADE_DATA=folder / "data")
        yield server.url.rstrip("/"), made.stdout.split()[-1]
    finally:
        servers.kill_all()


def sample(heading):
    return re.search(rf"^#+ {heading}\n.*?```python\n(.*?)```", GUIDE, re.M | re.S)[1]


def test_the_guides_walkthrough_prints_what_the_guide_says(site):
    url, token = site
    variables = environment(MECHGRADE_URL=url, MECHGRADE_TOKEN=token, no_proxy="*")
    command = [sys.executable, "-c", sample("The REST API")]
    done = subprocess.run(command, env=variables, capture_output=True, text=True, timeout=PATIENCE_SECONDS)
    assert done.stderr == ""
    assert done.stdout == re.search(r"```text\n(.*?)```", GUIDE, re.S)[1]


def test_10000_submissions_are_marked_by_the_worker_which_then_says_so(site, network, receiver):
    url, token = site
    network.ports.add(urlsplit(url).port)
    session = requests.Session()
    session.headers["Authorization"] = f"Bearer {token}"

    def call(path, body=None, **headers):
        address = path if path.startswith("http") else f"{url}/api/v1/{path}"
        method = "GET" if body is None else "POST"
        response = session.request(method, address, json=body, headers=headers, timeout=PATIENCE_SECONDS)
        assert response.ok, response.text
        return response.json()

    def everything(path):
        return (result for page in pages_from(path, call) for result in page["results"])

    course = f"courses/{call('courses/', {'title': 'Large'})['id']}"
    students = [f"lms-{number}" for number in range(200)]
    call(f"{course}/roster/", {"students": [{"external_id": each} for each in students]})
    [item] = call(f"{course}/assignments/", {"title": "Shafts", "problems": [SHAFT]})["items"]
    keys = {
        each: call(f"items/{item['id']}/variant/?external_id={each}&view=staff")["parts"][0]["key"]
        for each in students
    }
    hook = {"url": f"http://127.0.0.1:{receiver.server_port}/", "events": ["score.changed", "job.finished"]}
    secret = call(f"{course}/webhooks/", hook)["secret"]

    # Everyone is wrong 49 times. Then every second student is right, and the others are wrong again.
    texts = [(each, f"{turn + 1} km") for turn in range(49) for each in students]
    texts += [(each, keys[each] if number % 2 else "50 km") for number, each in enumerate(students)]
    rows = [{"item": item["id"], "external_id": each, "answers": {"D": text}} for each, text in texts]
    batch = (f"{course}/batches/", {"submissions": rows})
    job = call(*batch, **{"Idempotency-Key": "night"})
    assert (job["total"], call(*batch, **{"Idempotency-Key": "night"})) == (10_000, job)

    wait_for(lambda: any(b"job.finished" in body for _, _, body in receiver.received))
    assert call(f"jobs/{job['id']}/")["status"] == "done"
    results = list(everything(f"jobs/{job['id']}/results/?limit=500"))
    assert [each["row"] for each in results] == list(range(10_000))
    assert len({each["submission"] for each in results}) == 10_000
    verdicts = ["correct" if text == keys[each] else "incorrect" for each, text in texts]
    assert [each["parts"]["D"]["verdict"] for each in results] == verdicts

    expected = {each: 4 * (number % 2) for number, each in enumerate(students)}
    assert {each["external_id"]: each["total"] for each in everything(f"{course}/grades/")} == expected
    assert {each["external_id"]: each["after"] for each in everything(f"{course}/grade-changes/")} == expected
    guide, told = {}, {}
    exec(sample("Webhooks"), guide)  # noqa: S102
    for _, headers, body in receiver.received:
        assert guide["is_genuine"](secret, headers, body)
        assert not guide["is_genuine"](secret, headers, body + b" ")
        told |= {each["external_id"]: each["after"] for each in json.loads(body)["data"].get("changes", ())}
    assert told == expected

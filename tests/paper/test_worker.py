import json
import subprocess
import sys

import pytest

from tests.services import environment, running, worker

pytestmark = pytest.mark.slow


def test_a_real_worker_draws_the_sheets_and_grades_the_upload(tmp_path):
    env = environment(MECHGRADE_DATA=tmp_path)
    command = [sys.executable, "-m", "tests.paper.upload_script"]
    with running(command, env=env, stdout=subprocess.PIPE, text=True) as script:
        assert script.stdout.readline() == "queued\n"
        with worker(env=env):
            assert json.loads(script.stdout.readline()) == {"jobs": ["done", "done"], "scores": [10] * 30}

import json
import subprocess
import sys

from tests.grading.test_worker import Installation, running


def test_a_real_worker_draws_the_sheets_and_grades_the_upload(tmp_path):
    site = Installation(tmp_path)
    command = [sys.executable, "-m", "tests.paper.upload_script"]
    with running(command, env=site.env, stdout=subprocess.PIPE, text=True) as script:
        assert script.stdout.readline() == "queued\n"
        with site.worker():
            assert json.loads(script.stdout.readline()) == {"jobs": ["done", "done"], "scores": [10] * 30}

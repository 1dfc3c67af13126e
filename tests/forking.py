"""Like `python -m`, in a process forked from one that has the libraries imported: that is half of a start.

Nothing of `mechgrade` is imported before the fork, so each process reads its own settings.
"""

import multiprocessing
import os
import runpy
import sys
import tempfile
from pathlib import Path
from subprocess import CompletedProcess

from tests.services import PATIENCE_SECONDS, environment

LIBRARIES = """
    celery.app.base django.core.management django.db.migrations.executor django.forms django.test jwt
    kombu.transport.sqlalchemy openpyxl problems requests tests.forking
"""
FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(LIBRARIES.split())


def run_module(module, *arguments, **variables):
    command = [module, *map(str, arguments)]
    with tempfile.TemporaryDirectory() as folder:
        outputs = [Path(folder, name) for name in ("stdout", "stderr")]
        process = FORKS.Process(target=_become, args=[command, environment(**variables), outputs])
        process.start()
        try:
            process.join(PATIENCE_SECONDS)
            assert process.exitcode is not None, "Gave up waiting."
        finally:
            process.kill()
        return CompletedProcess(command, process.exitcode, *(path.read_text() for path in outputs))


def _become(command, variables, outputs):
    os.environ.clear()
    os.environ.update(variables)
    sys.path += filter(None, variables.get("PYTHONPATH", "").split(os.pathsep))
    for descriptor, path in enumerate(outputs, start=1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    sys.argv = command
    runpy.run_module(command[0], run_name="__main__", alter_sys=True)

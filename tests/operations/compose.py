"""Runs the services of docker-compose.yml as plain processes, since the tests have no container engine."""

import os
import re
import secrets
import shlex
import shutil
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import yaml

from tests.operations.sites import HOST
from tests.services import PATIENCE_SECONDS, ROOT, environment, free_port, running, unavailable, wait_for


def filled_in():
    return {"MECHGRADE_URL": f"https://{HOST}"} | {
        name: secrets.token_hex(32)
        for name in ("MECHGRADE_SECRET_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD")
    }


def compose_config(folder, values):
    """What Compose makes of the file, with .env.example filled in with these values."""
    if not shutil.which("docker-compose"):
        unavailable("docker-compose is not installed")
    shutil.copy(ROOT / "docker-compose.yml", folder)
    text = (ROOT / ".env.example").read_text()
    for name, value in values.items():
        text, found = re.subn(rf"(?m)^(# )?{name}=.*$", f"{name}={value}", text)
        assert found == 1, name
    (folder / ".env").write_text(text)
    return subprocess.run(
        ["docker-compose", "config"],
        cwd=folder,
        env={"PATH": os.environ["PATH"]},
        capture_output=True,
        text=True,
    )


class Stack(ExitStack):
    """Commands, variables and health checks are the file's own. Only addresses and directories differ."""

    def __init__(self, folder, database, values):
        super().__init__()
        config = compose_config(folder, values)
        assert config.returncode == 0, config.stderr
        self.folder, self.port, self._redis_port = folder, free_port(), free_port()
        text = re.sub(r"postgresql://\S+@postgres:5432/mechgrade", database, config.stdout)
        text = text.replace("@redis:6379", f"@127.0.0.1:{self._redis_port}")
        text = re.sub(r"(0\.0\.0\.0|127\.0\.0\.1):8000", f"127.0.0.1:{self.port}", text)
        self.services = yaml.safe_load(text.replace("$$", "$"))["services"]
        self._running = {}

    def variables(self, name):
        """Each container has a data directory of its own."""
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        own = {"PATH": path, "PYTHONPATH": ROOT, "MECHGRADE_DATA": self.folder / name}
        # CI runs as root, which the image does not.
        own["PYTHONWARNINGS"] = "ignore:You're running the worker with superuser privileges"
        return self.services[name]["environment"] | own

    def run(self, name, command=None, **options):
        return subprocess.run(
            command or self._command(name),
            env=environment(**self.variables(name)),
            cwd=self.folder,
            capture_output=True,
            timeout=PATIENCE_SECONDS,
            **options,
        )

    def start(self, name):
        command = self._command(name)
        if name == "redis":
            command += ["--bind", "127.0.0.1", "--port", str(self._redis_port)]
        self._running[name] = self.enter_context(self._process(name, command))

    def stop(self, name):
        self._running[name].terminate()
        return self._running[name].wait(PATIENCE_SECONDS)

    def send(self, name, number):
        self._running[name].send_signal(number)

    def is_healthy(self, name):
        check = self.services[name]["healthcheck"]["test"]
        return self.run(name, check if isinstance(check, str) else check[-1], shell=True).returncode == 0

    def wait_until_healthy(self, name):
        wait_for(lambda: self._running[name].poll() is not None or self.is_healthy(name))
        assert self._running[name].poll() is None, self.log(name)

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def _command(self, name):
        command = self.services[name]["command"]
        return shlex.split(command) if isinstance(command, str) else list(command)

    @contextmanager
    def _process(self, name, command):
        env = environment(**self.variables(name))
        with (
            (self.folder / f"{name}.log").open("a") as log,
            running(command, cwd=self.folder, env=env, stdout=log, stderr=log) as process,
        ):
            yield process

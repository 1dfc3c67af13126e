"""Real `mechgrade` processes, and a visitor to their pages."""

import json
import os
import re
import subprocess
import sys
import urllib.request
from urllib.parse import urlencode, urljoin

import psutil

from tests.services import PATIENCE_SECONDS, environment, is_alive, kill, wait_for

MECHGRADE = [sys.executable, "-m", "mechgrade"]


def run(*arguments, command=MECHGRADE, cwd=None, **variables):
    return subprocess.run(
        [*command, *map(str, arguments)],
        env=environment(**variables),
        cwd=cwd,
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )


class Server:
    def __init__(self, command, log, variables):
        self._log = log
        with log.open("w") as file:
            self.process = subprocess.Popen(
                command,
                stdout=file,
                stderr=subprocess.STDOUT,
                cwd=log.parent,
                env=environment(**variables),
                start_new_session=True,
            )

    @property
    def output(self):
        return self._log.read_text()

    def wait_to_say(self, words):
        wait_for(lambda: words in self.output or self.process.poll() is not None)
        assert words in self.output

    @property
    def url(self):
        return re.search(r"running at (\S+)", self.output)[1]

    @property
    def passwords(self):
        return dict(re.findall(r"^  [A-Z]\w+ +(instructor|assistant|student) +(\S+)$", self.output, re.M))

    @property
    def token(self):
        return re.search(r"Bearer (\S+)", self.output)[1]

    def children(self):
        return list(filter(is_alive, psutil.Process(self.process.pid).children(recursive=True)))

    def stop(self, signal_number):
        """Signals its whole group, as a terminal does, and returns its exit status."""
        os.killpg(self.process.pid, signal_number)
        return self.process.wait(PATIENCE_SECONDS)


class Servers:
    def __init__(self, folder):
        self._folder, self._started = folder, []

    def start(self, *arguments, command=MECHGRADE, until="Press Ctrl-C", **variables):
        log = self._folder / f"server-{len(self._started)}.log"
        server = Server([*command, *map(str, arguments), "--port", "0"], log, variables)
        self._started.append(server)
        server.wait_to_say(until)
        return server

    def kill_all(self):
        for server in self._started:
            kill(server.process)


class Visitor:
    def __init__(self, url):
        self._url, self._cookies = url, urllib.request.HTTPCookieProcessor()
        self._opener = urllib.request.build_opener(self._cookies, urllib.request.ProxyHandler({}))

    def get(self, path, *, data=None, headers=()):
        request = urllib.request.Request(urljoin(self._url, path), data, dict(headers))
        with self._opener.open(request, timeout=PATIENCE_SECONDS) as response:
            self.address = response.url
            return response.read().decode()

    def post(self, path, fields=()):
        [token] = [cookie.value for cookie in self._cookies.cookiejar if cookie.name == "csrftoken"]
        return self.get(path, data=urlencode({**dict(fields), "csrfmiddlewaretoken": token}).encode())

    def sign_in(self, username, password):
        self.get("/sign-in/")
        page = self.post("/sign-in/", {"username": username, "password": password})
        assert "/sign-in/" not in self.address
        return page

    def api(self, path, token):
        return json.loads(self.get(f"/api/v1/{path}", headers={"Authorization": f"Bearer {token}"}))

import json
from contextlib import closing
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode

from tests.forking import run_module
from tests.services import PATIENCE_SECONDS

HOST = "mechgrade.example.invalid"
PASSWORD = "placeholder-password"


class Site:
    """An installation that commands run on, each in a process of its own."""

    def __init__(self, data, **variables):
        self.data, self.variables = data, {"MECHGRADE_DATA": data, **variables}

    def do(self, *arguments):
        result = run_module("mechgrade", *arguments, **self.variables)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def refusal(self, *arguments):
        result = run_module("mechgrade", *arguments, **self.variables)
        assert result.returncode == 2, result.stderr
        assert "Traceback" not in result.stderr
        return result.stderr

    def ask(self, function):
        result = run_module("tests.operations.installation_script", function, **self.variables)
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout)


def fetch(port, path, body=None, headers=(), method=None):
    with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE_SECONDS)) as server:
        server.request(method or ("GET" if body is None else "POST"), path, body, dict(headers))
        response = server.getresponse()
        response.text = response.read().decode()
        return response


def readiness(port):
    response = fetch(port, "/readyz")
    return response.status, json.loads(response.text)


READY = (200, {"status": "ok", "database": "ok", "broker": "ok", "worker": "ok"})


class ProxiedVisitor:
    """Sends what a TLS proxy would pass on from a browser. It follows no redirect."""

    def __init__(self, port, address="192.0.2.1"):
        self._port, self.cookies = port, SimpleCookie()
        self.headers = {"Host": HOST, "X-Forwarded-Proto": "https", "X-Forwarded-For": address}

    def get(self, path, body=None, **headers):
        headers["Cookie"] = "; ".join(f"{name}={cookie.coded_value}" for name, cookie in self.cookies.items())
        response = fetch(self._port, path, body, self.headers | headers)
        for cookie in response.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return response

    def post(self, path, fields=(), origin=f"https://{HOST}"):
        if "csrftoken" not in self.cookies:
            self.get("/sign-in/")
        body = urlencode({**dict(fields), "csrfmiddlewaretoken": self.cookies["csrftoken"].value})
        return self.get(path, body, Origin=origin, **{"Content-Type": "application/x-www-form-urlencoded"})

    def sign_in(self, username, password=PASSWORD):
        return self.post("/sign-in/", {"username": username, "password": password}).status

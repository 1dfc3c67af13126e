"""The nginx configuration in the docs, run as it is written."""

import re
import shutil
import subprocess
from functools import partialmethod

import pytest
import requests

from mechgrade.lti.views.launching import MAX_LOGIN_LENGTH
from mechgrade.operations.configuration import behind_tls
from tests.lti.fixtures import lecturer, platform  # noqa: F401
from tests.lti.lms import Lms
from tests.lti.visitor import Visitor
from tests.services import ROOT, free_port, is_listening, running, unavailable, wait_for

pytestmark = pytest.mark.slow

BUFFERS = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@pytest.fixture
def nginx(live_server, tmp_path, settings, monkeypatch):
    """Its address. Only the ports and the certificate differ from the docs."""
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin") or unavailable("No nginx.")
    port, certificate, key = free_port(), tmp_path / "certificate.pem", tmp_path / "key.pem"
    request = (
        "openssl req -x509 -nodes -newkey rsa:2048 -subj /CN=localhost -addext subjectAltName=DNS:localhost"
    )
    subprocess.run([*request.split(), "-out", certificate, "-keyout", key], check=True, capture_output=True)
    server = re.search("```nginx\n(.*?)```", (ROOT / "docs" / "operations.md").read_text(), re.S)[1]
    for documented, ours in {
        "listen 443": f"listen 127.0.0.1:{port}",
        "/etc/ssl/mechgrade.pem": certificate,
        "/etc/ssl/mechgrade.key": key,
        "127.0.0.1:8000": f"127.0.0.1:{live_server.thread.port}",
    }.items():
        assert documented in server
        server = server.replace(documented, str(ours))
    folders = "".join(f"{name}_temp_path {tmp_path / name};" for name in BUFFERS)
    (tmp_path / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {tmp_path / 'pid'}; events {{}}"
        f" http {{ access_log off; {folders} {server} }}"
    )
    url = f"https://localhost:{port}"
    for name, value in behind_tls(url).items():
        setattr(settings, name, value)
    monkeypatch.setattr(
        requests.Session, "request", partialmethod(requests.Session.request, verify=certificate)
    )
    with running([program, "-e", "stderr", "-c", tmp_path / "nginx.conf"]) as process:
        wait_for(lambda: process.poll() is not None or is_listening(port))
        yield url


@pytest.fixture
def lms(nginx):
    lms = Lms(nginx)
    yield lms
    lms.close()


def test_the_longest_login_that_we_accept_launches_through_it(lms, platform):  # noqa: F811
    teacher = lecturer()
    login = lms.login_url(teacher)
    # Canvas's hint is a signed token, which both of our redirects carry in their headers.
    [hint] = lms.visits
    long_hint = "h" * (MAX_LOGIN_LENGTH - 200)
    lms.visits[long_hint] = teacher
    visitor = Visitor(lms).go(login.replace(hint, long_hint))
    assert visitor.response.status_code == 200
    visitor.go(*visitor.form(), Origin=lms.url)
    assert (visitor.response.status_code, visitor.response.headers["Server"][:5]) == (200, "nginx")
    assert teacher.name in visitor.text

"""`mechgrade serve` behind a proxy. test_compose does the same for Gunicorn."""

from urllib.parse import urlsplit

import pytest

from mechgrade.accounts.throttle import SIGN_INS_FROM_PLACE
from tests.operations.sites import HOST, READY, ProxiedVisitor, Site, fetch, readiness
from tests.services import wait_for

pytestmark = pytest.mark.slow


def test_djangos_deployment_check_is_clean(tmp_path):
    site = Site(tmp_path, MECHGRADE_URL=f"https://{HOST}")
    assert "no issues (0 silenced)" in site.do("check", "--deploy", "--fail-level", "WARNING")


def test_one_machine_behind_a_proxy(servers, tmp_path):
    site = Site(tmp_path / "data", MECHGRADE_URL=f"https://{HOST}")
    site.ask("set_homework")
    port = urlsplit(servers.start("serve", **site.variables).url).port

    assert fetch(port, "/healthz").status == 200
    wait_for(lambda: readiness(port) == READY)
    assert fetch(port, "/sign-in/").headers["Location"] == f"https://{HOST}/sign-in/"

    student = ProxiedVisitor(port)
    headers = student.get("/sign-in/").headers
    assert "max-age=31536000" in headers["Strict-Transport-Security"]
    assert "default-src 'self'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert student.post("/sign-in/", origin="https://elsewhere.invalid").status == 403

    # The proxy adds the address that it sees to whatever the client sent.
    statuses = [
        ProxiedVisitor(port, f"198.51.100.{number}, 192.0.2.2").sign_in("student", "mistyped")
        for number in range(SIGN_INS_FROM_PLACE.most + 1)
    ]
    assert statuses == [200] * SIGN_INS_FROM_PLACE.most + [429]
    assert student.sign_in("student") == 302
    assert all(cookie["secure"] for cookie in student.cookies.values())

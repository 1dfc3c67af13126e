import signal
import socket
import subprocess
from urllib.error import HTTPError

import pytest

from mechgrade.server.address import Address, CannotListen
from tests.processes import Visitor, run
from tests.services import is_alive, wait_for


@pytest.mark.slow
def test_from_an_empty_directory_to_an_instructor_and_a_restart(servers, tmp_path, password):
    data = tmp_path / "course data"
    server = servers.start("serve", "--data", data)
    visitor = Visitor(server.url)
    assert server.url.startswith("http://127.0.0.1:")
    assert "Loaded" in server.output
    with pytest.raises(HTTPError, match="400"):
        visitor.get("/healthz", headers={"Host": "elsewhere.invalid"})

    [link] = [line.strip() for line in server.output.splitlines() if "/set-up/" in line]
    visitor.get(link)
    account = {"name": "Administrator", "username": "admin", "password": password, "password_again": password}
    assert "You are the administrator" in visitor.post(link, account)
    with pytest.raises(HTTPError, match="410"):
        visitor.get(link)
    visitor.sign_in("admin", password)

    second = run("serve", "--data", data, "--port", "0")
    assert second.returncode == 2
    assert "already running" in second.stderr

    [worker] = wait_for(server.children)
    assert server.stop(signal.SIGTERM) == 0
    assert not is_alive(worker)

    demo = run("demo", "--data", data, "--port", "0")
    assert demo.returncode == 2
    assert "holds real accounts" in demo.stderr

    again = servers.start("serve", "--data", data)
    assert "Loaded" not in again.output
    assert "/set-up/" not in again.output

    [worker] = wait_for(again.children)
    again.stop(signal.SIGKILL)
    wait_for(lambda: not is_alive(worker))
    assert "ok" in Visitor(servers.start("serve", "--data", data).url).get("/healthz")


def assert_refused(result: subprocess.CompletedProcess, message):
    assert result.returncode == 2
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def test_a_port_in_use_is_refused_before_any_work(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert_refused(run("serve", "--data", tmp_path, "--port", port), f"Port {port} is in use")
    assert not (tmp_path / "mechgrade.sqlite3").exists()


def test_a_file_is_refused_as_the_data_directory(tmp_path):
    (tmp_path / "file").touch()
    assert_refused(run("serve", "--data", tmp_path / "file", "--port", 0), "is a file")


def test_a_damaged_database_is_reported_and_left_alone(tmp_path):
    database = tmp_path / "mechgrade.sqlite3"
    database.write_text("not a database" * 100)
    assert_refused(run("serve", "--data", tmp_path, "--port", 0), "Cannot use the database")
    assert database.read_text() == "not a database" * 100


@pytest.mark.parametrize(
    ("host", "url", "allowed", "is_loopback"),
    [
        ("127.0.0.1", "http://127.0.0.1:80/", "localhost", True),
        ("::1", "http://[::1]:80/", "[::1]", True),
        ("192.0.2.7", "http://192.0.2.7:80/", "192.0.2.7", False),
        ("grader.example", "http://grader.example:80/", "grader.example", False),
        ("0.0.0.0", "http://localhost:80/", "*", False),
    ],
)
def test_allowed_hosts_suit_the_host(host, url, allowed, is_loopback):
    address = Address(host, 80)
    assert (address.url, address.is_loopback) == (url, is_loopback)
    assert allowed in address.allowed_hosts()
    assert ("*" in address.allowed_hosts()) == (allowed == "*")


def test_a_blank_host_does_not_mean_every_interface():
    with pytest.raises(CannotListen, match="needs a name"):
        Address("", 0).listen()

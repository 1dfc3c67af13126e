import email
import re
import socketserver
import threading

import pytest

from tests.processes import Visitor, run
from tests.services import wait_for

# Not https, which would redirect the visitors away from the server that the test starts.
SITE = "http://localhost"


@pytest.fixture
def mail_server():
    """Just enough SMTP to take a message."""

    class Session(socketserver.StreamRequestHandler):
        def handle(self):
            self.wfile.write(b"220 ready\r\n")
            for line in self.rfile:
                if line.upper().startswith(b"DATA"):
                    self.wfile.write(b"354 go on\r\n")
                    server.inbox.append(
                        email.message_from_bytes(b"".join(iter(self.rfile.readline, b".\r\n")))
                    )
                self.wfile.write(b"221 bye\r\n" if line.upper().startswith(b"QUIT") else b"250 ok\r\n")

    with socketserver.TCPServer(("127.0.0.1", 0), Session) as server:
        server.inbox = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.slow
def test_the_worker_mails_an_invitation(servers, mail_server, tmp_path, password):
    data, smtp = tmp_path / "data", f"smtp://127.0.0.1:{mail_server.server_address[1]}"
    server = servers.start("serve", "--data", data, EMAIL_URL=smtp, MECHGRADE_URL=SITE)
    passwords = {"password": password, "password_again": password}
    administrator, set_up = Visitor(server.url), re.search(f"{SITE}(/set-up/\\w+/)", server.output)[1]
    administrator.get(set_up)
    administrator.post(set_up, {"name": "Administrator 01", "username": "admin", **passwords})
    administrator.post(
        "/accounts/invite/", {"name": "Instructor 01", "username": "one", "email": "one@example.edu"}
    )

    [message] = wait_for(lambda: mail_server.inbox)
    assert message["To"] == "one@example.edu"
    link = re.search(f"{SITE}(/link/\\w+/)", message.get_payload(decode=True).decode())[1]
    instructor = Visitor(server.url)
    instructor.get(link)
    assert "Your username is one" in instructor.post(link, passwords)


def test_mail_needs_the_sites_address(tmp_path):
    result = run("adminlink", "--data", tmp_path, EMAIL_URL="dummymail://")
    assert result.returncode == 2
    assert "EMAIL_URL needs MECHGRADE_URL" in result.stderr

"""Just enough of an LMS, on loopback, to launch people and to take scores and webhooks."""

import json
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from typing import Any

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
SERVICE = "https://purl.imsglobal.org/spec/lti-"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
CLIENT, DEPLOYMENT = "client-1", "deployment-1"
PEOPLE = {
    "lms-instructor": {"name": "Instructor 01", "roles": [f"{ROLE}Instructor"]},
    "lms-student": {"name": "Student 06", "roles": [f"{ROLE}Learner"]},
}


class Lms(HTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.key = rsa.generate_private_key(65537, 2048)

    def reply(self, path: str) -> Any:
        public = jwt.algorithms.RSAAlgorithm.to_jwk(self.key.public_key(), as_dict=True)
        return {
            "/keys": {"keys": [public | {"kid": "key-1"}]},
            "/token": {"access_token": "placeholder-token", "token_type": "Bearer", "expires_in": 3600},
            "/members": {"members": [{"user_id": subject, **person} for subject, person in PEOPLE.items()]},
            "/columns": [{"id": f"{self.url}/columns/1"}],
        }.get(path, {})

    def id_token(self, subject: str, nonce: str) -> str:
        claims = {
            "iss": self.url,
            "aud": CLIENT,
            "sub": subject,
            "nonce": nonce,
            "iat": int(time.time()),
            "exp": int(time.time()) + 600,
            "name": PEOPLE[subject]["name"],
            f"{CLAIM}roles": PEOPLE[subject]["roles"],
            f"{CLAIM}version": "1.3.0",
            f"{CLAIM}message_type": "LtiResourceLinkRequest",
            f"{CLAIM}deployment_id": DEPLOYMENT,
            f"{CLAIM}target_link_uri": "http://localhost/lti/launch/",
            f"{CLAIM}context": {"id": "course-1", "title": "Placeholder LMS course"},
            f"{CLAIM}resource_link": {"id": "link-1"},
            f"{SERVICE}nrps/claim/namesroleservice": {"context_memberships_url": f"{self.url}/members"},
            f"{SERVICE}ags/claim/endpoint": {
                "scope": [f"{SERVICE}ags/scope/score", f"{SERVICE}ags/scope/lineitem.readonly"],
                "lineitems": f"{self.url}/columns",
                "lineitem": f"{self.url}/columns/1",
            },
        }
        return jwt.encode(claims, self.key, "RS256", {"kid": "key-1"})


class _Handler(BaseHTTPRequestHandler):
    server: Lms

    def do_GET(self) -> None:
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        content = json.dumps(self.server.reply(self.path.partition("?")[0])).encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    do_POST = do_GET

    def log_message(self, *_: Any) -> None:
        pass


@contextmanager
def running_lms() -> Iterator[Lms]:
    with Lms() as lms:
        threading.Thread(target=lms.serve_forever, daemon=True).start()
        try:
            yield lms
        finally:
            lms.shutdown()

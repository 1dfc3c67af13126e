"""A stubbed resolver and a receiver on loopback, behind a fence that lets no other connection through."""

import socket
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from ipaddress import ip_network

from django.conf import settings


class Network:
    """`names` is all that resolves. Only `ports`, which the test has opened on 127.0.0.1, can be reached."""

    def __init__(self, monkeypatch):
        self.names = {"localhost": ["127.0.0.1"], "hooks.test": ["127.0.0.1"]}
        self.ports, self.lookups, self.stopped = set(), [], []
        real_lookup, real_connect = socket.getaddrinfo, socket.socket.connect

        def look_up(host, port, family=0, type=0, proto=0, flags=0):
            if host == settings.DATABASES["default"]["HOST"] and host not in self.names:
                return real_lookup(host, port, family, type, proto, flags)
            self.lookups.append(host)
            # This flag keeps the system's resolver to reading numbers, in all their spellings.
            numeric = (port, family, type, proto, socket.AI_NUMERICHOST)
            return [found for each in self.names.get(host, [host]) for found in real_lookup(each, *numeric)]

        def connect(sock, address):
            if address[0] != "127.0.0.1" or address[1] not in self.ports:
                self.stopped.append(address)
                raise ConnectionRefusedError
            return real_connect(sock, address)

        monkeypatch.setattr(socket, "getaddrinfo", look_up)
        monkeypatch.setattr(socket.socket, "connect", connect)
        monkeypatch.setattr(socket.socket, "connect_ex", connect)
        for name in ("http_proxy", "https_proxy", "all_proxy"):
            monkeypatch.delenv(name, raising=False)
            monkeypatch.delenv(name.upper(), raising=False)


LOOPBACK = [ip_network("127.0.0.1/32")]


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.received.append((self.path, self.headers, body))
        with suppress(OSError):
            self.server.answer(self)

    def say(self, status, **headers):
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def receiving(network, tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.received, server.answer = [], lambda handler: handler.say(204)
        server.url = f"{'https' if tls else 'http'}://hooks.test:{server.server_port}/hook?from=test"
        network.ports.add(server.server_port)
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()

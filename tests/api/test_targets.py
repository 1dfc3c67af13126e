"""No test here can connect to anything but its own server: see the `network` fixture."""

import socket
import ssl
import subprocess
import time
from ipaddress import ip_network

import pytest

from mechgrade.api.webhooks import targets
from mechgrade.api.webhooks.targets import Unreachable, checked_target, post
from tests.api.network import LOOPBACK, receiving

# Only ever given to `checked_target`, which opens no connection.
PUBLIC = ["11.22.33.44", "2a00:1:2::3", "::ffff:11.22.33.44", "64:ff9b::b16:212c"]
NOT_PUBLIC = [
    "0.0.0.0", "10.1.2.3", "100.64.0.1", "127.0.0.1", "127.8.9.10", "169.254.1.2", "172.16.0.1",
    "192.0.0.200", "192.0.2.1", "192.168.1.1", "198.18.0.1", "224.0.1.1", "240.0.0.1", "255.255.255.255",
    "::", "::1", "::10.1.2.3", "::ffff:127.0.0.1", "::ffff:10.1.2.3", "::ffff:169.254.1.2",
    "::ffff:0:10.1.2.3", "64:ff9b::10.1.2.3", "64:ff9b:1::1", "2001::1", "2001:db8::1", "2002:a01:203::1",
    "fc00::1", "fd12::1", "fe80::1", "fec0::1", "ff0e::1",
]  # fmt: skip


@pytest.mark.parametrize("address", NOT_PUBLIC)
def test_a_name_with_any_address_that_is_not_public_is_refused(network, address):
    network.names["lms.test"] = [PUBLIC[0], address]
    with pytest.raises(Unreachable, match="not on the public internet"):
        checked_target("https://lms.test/")


@pytest.mark.parametrize("address", PUBLIC)
def test_a_public_address_is_accepted_over_https_alone(network, address):
    network.names["lms.test"] = [address]
    assert checked_target("https://lms.test").port == 443
    with pytest.raises(Unreachable, match="https://"):
        checked_target("http://lms.test/")


@pytest.mark.parametrize(
    "host", ["127.0.0.1", "localhost", "2130706433", "0x7f.1", "127.1", "[::ffff:7f00:1]", "hooks.test"]
)
def test_no_spelling_of_loopback_is_sent_to_unless_allowed(receiver, settings, host):
    url = f"http://{host}:{receiver.server_port}/"
    settings.WEBHOOK_NETWORKS = [ip_network("10.0.0.0/8")]
    with pytest.raises(Unreachable, match="not on the public internet"):
        post(url, b"{}", {})
    assert receiver.received == []
    settings.WEBHOOK_NETWORKS = LOOPBACK
    assert post(url, b"{}", {}) == 204


@pytest.mark.parametrize(
    ("url", "reason"),
    [
        *((url, "whole address") for url in ("", "hooks.test", "ftp://hooks.test/", "http://", "http://[")),
        *((f"http://hooks.test{end}", "whole address") for end in (":99999/", "/a b", "/\r\nA: b", "/é")),
        ("http://name:word@hooks.test/", "username"),
        ("https://unknown.test/", "No server"),
        (f"https://{'a' * 70}.test/", "No server"),
    ],
)
def test_an_unusable_address_says_why(url, reason):
    with pytest.raises(Unreachable, match=reason):
        checked_target(url)


def test_the_address_that_was_checked_is_the_one_used(network, receiver, monkeypatch):
    look_up = socket.getaddrinfo

    def then_another(*arguments, **options):
        found = look_up(*arguments, **options)
        network.names["hooks.test"] = []
        return found

    monkeypatch.setattr(socket, "getaddrinfo", then_another)
    assert post(receiver.url, b"{}", {}) == 204
    [(path, headers, _)] = receiver.received
    assert (path, headers["Host"]) == ("/hook?from=test", f"hooks.test:{receiver.server_port}")
    assert network.lookups == ["hooks.test"]


def test_a_redirect_is_not_followed(receiver):
    receiver.answer = lambda handler: handler.say(307, Location=f"{receiver.url}&moved")
    assert post(receiver.url, b"{}", {}) == 307
    assert len(receiver.received) == 1


def test_an_answer_that_trickles_in_is_cut_off(receiver, monkeypatch):
    def trickle(handler):
        handler.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
        for _ in range(1200):
            handler.wfile.write(b"a")
            time.sleep(0.05)

    monkeypatch.setattr(targets, "TIMEOUT_SECONDS", 0.5)
    receiver.answer = trickle
    with pytest.raises(Unreachable, match="in time"):
        post(receiver.url, b"{}", {})


def test_a_certificate_has_to_be_trusted_and_for_the_name(network, settings, monkeypatch, tmp_path):
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=DNS:hooks.test"
    subprocess.run([*command.split(), "-out", certificate, "-keyout", key], check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    settings.WEBHOOK_NETWORKS = LOOPBACK
    with receiving(network, tls) as receiver:
        with pytest.raises(Unreachable, match="certificate"):
            post(receiver.url, b"{}", {})
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        with pytest.raises(Unreachable, match="certificate"):
            post(receiver.url.replace("hooks.test", "localhost"), b"{}", {})
        assert post(receiver.url, b"{}", {}) == 204
        assert len(receiver.received) == 1

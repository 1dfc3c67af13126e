"""Where a webhook may be sent, and sending it there and nowhere else."""

import http.client
import re
import socket
import ssl
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.parse import urlsplit

from django.conf import settings

TIMEOUT_SECONDS = 10.0
_ADDRESSES_TRIED = 2
_INTERNET_V6 = ip_network("2000::/3")
_NAT64 = ip_network("64:ff9b::/96")
# What `is_global` passes in some or all versions of Python: protocol assignments, tunnels that carry an
# IPv4 address inside, and the address at which Azure's machines reach their host.
_NOT_PUBLIC = [
    ip_network(block)
    for block in ("192.0.0.0/24", "192.88.99.0/24", "168.63.129.16/32", "2001::/23", "2002::/16", "3fff::/20")
]

Address = IPv4Address | IPv6Address


class Unreachable(Exception):
    """The message is fit to show to an instructor."""


@dataclass(frozen=True)
class Target:
    is_secure: bool
    host: str
    port: int
    path: str
    addresses: tuple[Address, ...]


def checked_target(url: str) -> Target:
    """Look the name up, once, and refuse it unless every address that it has is acceptable."""
    try:
        parts = urlsplit(url)
        is_secure = parts.scheme == "https"
        port = parts.port or (443 if is_secure else 80)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.hostname or not re.fullmatch("[!-~]+", url):
        raise Unreachable("Give a whole address in ASCII, such as https://lms.example.edu/hooks.")
    if "@" in parts.netloc:
        raise Unreachable("The address cannot hold a username or password. Check the signature instead.")
    addresses = _resolve(parts.hostname, port)
    for address in addresses:
        if any(address in network for network in settings.WEBHOOK_NETWORKS):
            continue
        if not is_public(address):
            raise Unreachable("That address is not on the public internet. An administrator can allow it.")
        if not is_secure:
            raise Unreachable("The address must begin with https://.")
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    return Target(is_secure, parts.hostname, port, path, addresses)


def is_public(address: Address) -> bool:
    if isinstance(address, IPv6Address):
        if address.ipv4_mapped or address in _NAT64:
            return is_public(IPv4Address(address.packed[-4:]))
        if address not in _INTERNET_V6:
            return False
    return address.is_global and not address.is_multicast and not any(address in n for n in _NOT_PUBLIC)


def post(url: str, body: bytes, headers: Mapping[str, str]) -> int:
    """Return the answer's status. No redirect is followed, no proxy is used and no body is read."""
    target = checked_target(url)
    try:
        with _connect(target) as plain, _deadline(plain):
            return _exchange(plain, target, body, headers)
    except TimeoutError:
        raise Unreachable("It did not answer in time.") from None
    except ssl.SSLCertVerificationError:
        raise Unreachable("Its certificate could not be trusted.") from None
    except (OSError, ValueError, http.client.HTTPException):
        raise Unreachable("It could not be reached, or did not answer in HTTP.") from None


def _resolve(host: str, port: int) -> tuple[Address, ...]:
    try:
        found = [ip_address(each[4][0]) for each in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)]
    except (OSError, ValueError):
        raise Unreachable("No server has that name.") from None
    return tuple(dict.fromkeys(getattr(address, "ipv4_mapped", None) or address for address in found))


def _connect(target: Target) -> socket.socket:
    """To an address that was checked. Asking for the name again could bring another answer."""
    failure = OSError()
    for address in target.addresses[:_ADDRESSES_TRIED]:
        with ExitStack() as unless_connected:
            try:
                family = socket.AF_INET if address.version == 4 else socket.AF_INET6
                plain = unless_connected.enter_context(socket.socket(family))
                plain.settimeout(TIMEOUT_SECONDS / _ADDRESSES_TRIED)
                plain.connect((str(address), target.port))
            except OSError as error:
                failure = error
            else:
                unless_connected.pop_all()
                plain.settimeout(TIMEOUT_SECONDS)
                return plain
    raise failure


@contextmanager
def _deadline(plain: socket.socket) -> Iterator[None]:
    """A socket's own timeout starts again with each byte that trickles in."""
    expired = threading.Event()

    def hang_up() -> None:
        expired.set()
        with suppress(OSError):
            handle.shutdown(socket.SHUT_RDWR)

    # A copy, because TLS takes the original's descriptor from it.
    with plain.dup() as handle:
        watchdog = threading.Timer(TIMEOUT_SECONDS, hang_up)
        watchdog.start()
        try:
            yield
        finally:
            watchdog.cancel()
            if expired.is_set():
                raise TimeoutError


def _exchange(plain: socket.socket, target: Target, body: bytes, headers: Mapping[str, str]) -> int:
    with closing(http.client.HTTPConnection(target.host, target.port)) as connection:
        connection.auto_open, connection.sock = 0, plain
        if target.is_secure:
            connection.default_port = http.client.HTTPS_PORT
            connection.sock = ssl.create_default_context().wrap_socket(plain, server_hostname=target.host)
        connection.request("POST", target.path, body, headers)
        with connection.getresponse() as response:
            return response.status

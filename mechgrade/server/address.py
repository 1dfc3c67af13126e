"""Where the server listens, and the names that it answers to."""

import errno
import ipaddress
import socket
from dataclasses import dataclass

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "[::1]")
_BACKLOG = 1024


class CannotListen(Exception):
    pass


@dataclass(frozen=True)
class Address:
    host: str
    port: int

    @property
    def is_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host.lower() == "localhost"

    @property
    def url(self) -> str:
        return f"http://{'localhost' if self._is_every_interface else self._name}:{self.port}/"

    def allowed_hosts(self) -> list[str]:
        if self._is_every_interface:
            # The names by which others reach this machine cannot be known from here.
            return ["*"]
        own_names = [] if self.is_loopback else [socket.gethostname()]
        return list(dict.fromkeys([*_LOOPBACK_NAMES, self._name, *own_names]))

    def listen(self) -> socket.socket:
        if not self.host.strip():
            # To the system, no host means every interface.
            raise CannotListen("--host needs a name or an address.")
        family = socket.AF_INET6 if ":" in self.host else socket.AF_INET
        try:
            return socket.create_server(
                (self.host, self.port),
                family=family,
                backlog=_BACKLOG,
                dualstack_ipv6=self.host == "::" and socket.has_dualstack_ipv6(),
            )
        except (OSError, TypeError) as error:
            raise CannotListen(self._reason(error)) from None

    @property
    def _is_every_interface(self) -> bool:
        return self.host in ("0.0.0.0", "::")

    @property
    def _name(self) -> str:
        return f"[{self.host}]" if ":" in self.host else self.host

    def _reason(self, error: Exception) -> str:
        match getattr(error, "errno", None):
            case errno.EADDRINUSE:
                return f"Port {self.port} is in use. Choose another with --port (or PORT= for make)."
            case errno.EACCES:
                return f"This user may not open port {self.port}. Choose one above 1023 with --port."
        return f"Cannot listen on “{self.host}”. --host takes one of this machine's addresses, with no port."

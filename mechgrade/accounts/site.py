"""The installation's own address, for links that are passed to other people."""

import ipaddress
import socket
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest


def site_url(request: HttpRequest | None = None) -> str:
    """With no trailing slash. A Host header counts only if it is known to name this installation."""
    if settings.SITE_URL or request is None:
        return settings.SITE_URL
    host = request.get_host()
    if "*" in settings.ALLOWED_HOSTS and not _is_local(urlsplit(f"//{host}").hostname or ""):
        host = f"{socket.gethostname()}:{request.get_port()}"
    return f"{request.scheme}://{host}"


def _is_local(name: str) -> bool:
    try:
        return ipaddress.ip_address(name).is_private
    except ValueError:
        own = socket.gethostname().lower()
        return name in ("localhost", own, f"{own}.local")

"""Which addresses may be fetched, framed by or posted to."""

import re
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError

MAX_ADDRESS = 2000
# Strict, because an origin goes into the content security policy as it stands.
_ADDRESS = re.compile(
    r"(https?)://([a-z0-9][a-z0-9._-]*|\[::1\])(?::(\d{1,5}))?(?:[/?#][!-~]*)?", re.I | re.A
)
_USUAL_PORTS = {"http": 80, "https": 443}


def origin(address: str) -> str:
    match = _ADDRESS.fullmatch(address) if len(address) <= MAX_ADDRESS else None
    if match is None or int(match[3] or 0) > 65535:
        raise ValidationError("Give a whole address, such as https://lms.example.edu.", code="invalid")
    scheme, host = match[1].lower(), match[2].lower()
    port = int(match[3] or _USUAL_PORTS[scheme])
    return f"{scheme}://{host}" if port == _USUAL_PORTS[scheme] else f"{scheme}://{host}:{port}"


def is_loopback(address: str) -> bool:
    try:
        host = urlsplit(origin(address)).hostname or ""
    except ValidationError:
        return False
    return re.fullmatch(r"(.+\.)?localhost|127(\.\d+){3}|::1", host) is not None


def check_address(address: str, *, local: bool) -> str:
    """Only an LMS on this machine may use plain HTTP, or send us to an address on this machine."""
    is_secure = origin(address).startswith("https:")
    if is_loopback(address):
        if not local:
            raise ValidationError("Only an LMS on this machine can use an address on it.", code="loopback")
    elif not is_secure:
        raise ValidationError("The address must begin with https://.", code="insecure")
    return address

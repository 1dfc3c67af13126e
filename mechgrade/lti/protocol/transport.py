"""Every request to an LMS: bounded in time and size, and never redirected."""

import time
from typing import Any

import requests
import urllib3
from django.core.exceptions import ValidationError

from mechgrade.lti.addresses import check_address, origin
from mechgrade.lti.protocol.refusals import PlatformDown, PlatformError, refusal_in

TIMEOUT_SECONDS = 10.0
MAX_BYTES = 10 * 1024**2


class PlatformSession(requests.Session):
    """Returns a successful response, read in full, or raises PlatformError."""

    def __init__(self, *, local: bool) -> None:
        super().__init__()
        self.local = local
        self.trust_env = not local
        self.headers["User-Agent"] = "MechGrade"
        # With no authentication of its own, Requests would put one from .netrc in place of the token.
        self.auth = lambda request: request

    def get_redirect_target(self, resp: requests.Response) -> None:
        """Otherwise Requests reads the whole body of a redirect, even one that it does not follow."""

    def request(self, method: str, url: str, *args: Any, **kwargs: Any) -> requests.Response:  # type: ignore[override]
        try:
            site = origin(check_address(url, local=self.local))
        except ValidationError as error:
            raise PlatformError(f"The LMS gave an address that cannot be used. {error.messages[0]}") from None
        kwargs.update(timeout=TIMEOUT_SECONDS, allow_redirects=False, stream=True)
        try:
            with super().request(method, url, *args, **kwargs) as response:
                response._content = _read(response)
        except (requests.Timeout, urllib3.exceptions.ReadTimeoutError, TimeoutError):
            raise PlatformDown(f"{site} did not answer in time.") from None
        except requests.exceptions.SSLError:
            raise PlatformDown(f"The certificate of {site} could not be trusted.") from None
        except (requests.RequestException, urllib3.exceptions.HTTPError):
            raise PlatformDown(f"{site} could not be reached.") from None
        status = response.status_code
        if 300 <= status < 400:
            raise PlatformError(f"{site} answered with a redirect, which is not followed.", status)
        if status >= 400:
            raise refusal_in(response)
        return response


def json_of(response: requests.Response) -> Any:
    try:
        return response.json()
    except (ValueError, RecursionError):
        raise PlatformError("The LMS's answer was not JSON.") from None


def _read(response: requests.Response) -> bytes:
    deadline = time.monotonic() + TIMEOUT_SECONDS
    body = bytearray()
    while piece := response.raw.read1(64 * 1024, decode_content=True):
        body += piece
        if len(body) > MAX_BYTES:
            raise PlatformError(f"The LMS's answer was larger than {MAX_BYTES // 1024**2} MB.")
        if time.monotonic() > deadline:
            raise TimeoutError
    return bytes(body)

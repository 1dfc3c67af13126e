"""What a student is told when the database will not take their work. Nothing here writes to it."""

import logging
from dataclasses import dataclass
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.template.loader import render_to_string

from mechgrade.bank.answer_boxes import FIELD_PREFIX
from mechgrade.core.storage import is_out_of_space
from mechgrade.grading.views.posted import Posted

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Failure:
    """Send it with its status, which also keeps Django from saving the session."""

    status: HTTPStatus
    reason: str
    answers_saved: bool = False
    """It was only what came after saving them that failed, such as taking a hint."""


def report(error: Exception, variant_id: int, *, answers_saved: bool = False) -> Failure:
    logger.error("Work on variant %s could not be stored", variant_id, exc_info=error)
    if is_out_of_space(error):
        return Failure(HTTPStatus.INSUFFICIENT_STORAGE, "The server’s disk is full.", answers_saved)
    return Failure(HTTPStatus.SERVICE_UNAVAILABLE, "The server’s database is not working.", answers_saved)


def bare_page(request: HttpRequest, variant_id: int, failure: Failure, typed: Posted) -> HttpResponse:
    """The boxes without their problem, for when that cannot be read or nobody is signed in."""
    context = {
        "variant_id": variant_id,
        "failure": failure,
        "boxes": [(name, FIELD_PREFIX + name, text) for name, text in typed.answers.items()],
        "working": typed.working,
        "tab": typed.tab,
        # Trying again has to do what was asked, and never turn a hint into a submission.
        "button": [
            (name, request.POST[name])
            for name in ("hint", "check", "again", "onward")
            if name in request.POST
        ],
        "csrf_token": get_token(request),
    }
    # Given the request, the page's frame would look up the user.
    return HttpResponse(render_to_string("grading/not_saved.html", context), status=failure.status)

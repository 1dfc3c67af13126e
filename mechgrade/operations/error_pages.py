"""Django's error pages, except that a full disk is called one."""

import sys
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views import defaults

from mechgrade.core.storage import is_out_of_space


def server_error(request: HttpRequest) -> HttpResponse:
    error = sys.exception()
    return _disk_is_full(request) if error and is_out_of_space(error) else defaults.server_error(request)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Django blames the request for a session that could not be saved."""
    return _disk_is_full(request) if is_out_of_space(exception) else defaults.bad_request(request, exception)


def _disk_is_full(request: HttpRequest) -> HttpResponse:
    # Without the request, which would have the page read the session and the user from the database.
    # An upload is left unread, since it may be what there was no room for.
    is_form = request.content_type == "application/x-www-form-urlencoded"
    page = render_to_string("507.html", {"posted": request.POST if is_form else {}})
    return HttpResponse(page, status=HTTPStatus.INSUFFICIENT_STORAGE)

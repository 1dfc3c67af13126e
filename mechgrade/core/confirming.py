"""Asking first, on a page of its own, before a post that destroys something."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def is_confirmed(request: HttpRequest) -> bool:
    return "confirm" in request.POST


@contextmanager
def rehearsal() -> Iterator[None]:
    """Try an action and undo it, so that nobody is asked to confirm what would then be refused."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def ask_first(request: HttpRequest, template: str = "confirm.html", **context: Any) -> HttpResponse:
    """The page's button posts the same again, with `confirm`.

    Give a `question`, its `consequences`, the `button`'s words and the way `back`, or a template that
    extends confirm.html.
    """
    posted = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name not in ("csrfmiddlewaretoken", "confirm")
    ]
    return render(request, template, {"posted": posted, **context})

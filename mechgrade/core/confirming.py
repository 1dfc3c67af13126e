"""Asking before something is destroyed."""

from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def is_confirmed(request: HttpRequest) -> bool:
    return "confirmed" in request.POST


def ask_first(
    request: HttpRequest, question: str, consequences: Sequence[str], *, button: str, back: str
) -> HttpResponse:
    """A page that says what will go, and whose button makes the same post again, confirmed."""
    context = {
        "question": question,
        "consequences": consequences,
        "button": button,
        "back": back,
        "posted": [(name, value) for name, value in request.POST.items() if name != "csrfmiddlewaretoken"],
    }
    return render(request, "confirm.html", context)

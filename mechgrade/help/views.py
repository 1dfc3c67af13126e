from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from mechgrade.help import library
from mechgrade.help.access import readable_by
from mechgrade.help.rendering import page_named, title_of


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    readable = readable_by(request.user)
    shelves = [
        (reader, listed)
        for reader, names in library.shelves().items()
        if (listed := [(name, title_of(name)) for name in names if name in readable])
    ]
    return render(request, "help/index.html", {"shelves": shelves})


@require_safe
def page(request: HttpRequest, name: str) -> HttpResponse:
    if name not in library.documents():
        raise Http404
    if name not in readable_by(request.user):
        if not request.user.is_authenticated:
            return redirect_to_login(request.path)
        raise PermissionDenied("This guide is for a course’s staff. Help lists those for students.")
    return render(request, "help/page.html", {"document": page_named(name)})


@require_safe
@cache_control(max_age=3600)
def image(request: HttpRequest, name: str) -> HttpResponse:
    if (path := library.images().get(name)) is None:
        raise Http404
    return HttpResponse(path.read_bytes(), "image/svg+xml" if path.suffix == ".svg" else "image/png")

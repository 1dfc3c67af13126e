"""The whole site, and two bare views that each insert one row. Only the submission benchmark serves it."""

from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.urls import include, path
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.wsgi import application as application

# isort: split
from mechgrade.api.base import Endpoint


class Note(models.Model):
    text = models.TextField()

    class Meta:
        app_label = "benchmark"

    def __str__(self) -> str:
        return self.text


@login_required
def bare_page(request: HttpRequest) -> HttpResponse:
    Note.objects.create(text=request.POST.urlencode())
    return HttpResponse(status=201)


class BareEndpoint(Endpoint):
    """It checks the token and counts the request, as every endpoint does."""

    def post(self, request: Request) -> Response:
        return Response({"id": Note.objects.create(text=str(request.data)).pk}, 201)


# They come first, so that no time is spent on finding them.
urlpatterns = [
    path("bare/page/", bare_page),
    path("bare/api/", BareEndpoint.as_view()),
    path("", include("mechgrade.urls")),
]
settings.ROOT_URLCONF = __name__

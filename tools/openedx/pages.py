"""The package's own addresses, and bare pages in place of the LMS's and Studio's."""

from django.contrib import auth
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import include, path
from lti_consumer.lti_xblock import LtiConsumerXBlock

from tools.openedx import stand_ins


def _block(request: HttpRequest, name: str) -> LtiConsumerXBlock:
    return stand_ins.load_block(stand_ins.COURSE.make_usage_key("lti_consumer", name), request.user)


def sign_in(request: HttpRequest, username: str) -> HttpResponse:
    auth.login(request, User.objects.get(username=username))
    return HttpResponse("Signed in.")


def studio(request: HttpRequest, name: str) -> HttpResponse:
    block = _block(request, name)
    stand_ins.configure_block(block, request.GET.get("grades", "declarative"))
    return HttpResponse(block.author_view({}).content)


def unit(request: HttpRequest, name: str) -> HttpResponse:
    return HttpResponse(_block(request, name).student_view({}).content)


def gradebook(request: HttpRequest, name: str) -> HttpResponse:
    return JsonResponse(stand_ins.gradebook[name])


urlpatterns = [
    path("api/", include("lti_consumer.plugin.urls")),
    path("sign-in/<username>/", sign_in),
    path("studio/<name>/", studio),
    path("unit/<name>/", unit),
    path("gradebook/<name>/", gradebook),
]

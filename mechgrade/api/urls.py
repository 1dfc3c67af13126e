from django.urls import path, re_path

from mechgrade.api import document, errors

app_name = "api"
urlpatterns = [
    path("schema/", document.serve, name="schema"),
    re_path("", errors.unknown_route),
]

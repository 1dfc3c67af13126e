"""The page that an LMS opens, usually in a frame, to register this tool."""

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_http_methods

from mechgrade.lti import platforms
from mechgrade.lti.views.pages import launch_view, notice, page, tool_addresses


@launch_view
@require_http_methods(["GET", "POST"])
def register(request: HttpRequest, secret: str) -> HttpResponse:
    """The administrator's session does not reach a frame, so the secret in the address stands for it."""
    link = platforms.find_registration_link(secret)
    if link is None:
        text = "It has expired or been used. MechGrade's administrator can make another."
        return notice("This registration link does not work", text, status=403)
    configuration_url = request.GET.get("openid_configuration", "")
    context = {"link": link, "configuration_site": configuration_url.partition("?")[0]}
    if request.method == "POST" and configuration_url:
        token = request.GET.get("registration_token", "")
        try:
            platform = platforms.register_dynamically(link, configuration_url, token, tool_addresses(request))
        except ValidationError as error:
            return page("register", {**context, "errors": error.messages}, link.sites, status=400)
        return page("registered", {"platform": platform}, link.sites)
    return page("register", context, link.sites)

from django import template
from django.urls import reverse

from mechgrade.help.topics import topic_for

register = template.Library()


@register.simple_tag(takes_context=True)
def help_url(context: template.Context) -> str:
    """The help for this page. The reader's role is the one in the page's course, if it names one."""
    route = getattr(context.get("request"), "resolver_match", None)
    member, user = context.get("member"), context.get("user")
    is_staff = member.is_staff if member else getattr(user, "can_teach", False)
    is_timed_exam = getattr(context.get("assignment"), "mode", "") == "exam"
    topic = topic_for(route.view_name if route else "", is_staff=is_staff, is_timed_exam=is_timed_exam)
    name, _, anchor = topic.partition("#")
    if not name:
        return reverse("help:index")
    return reverse("help:page", args=[name]) + (f"#{anchor}" if anchor else "")

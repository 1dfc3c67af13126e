"""Who may reach the connections, and what hangs from a linked course."""

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404

from mechgrade.accounts.models import User
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.courses.models import Enrolment
from mechgrade.lti.models import Context, LineItem, Platform


def require_administrator(user: User) -> None:
    if not user.is_superuser:
        raise PermissionDenied("Only an administrator can connect an LMS.")


def get_platform(user: User, platform_id: int) -> Platform:
    require_administrator(user)
    return get_object_or_404(Platform, pk=platform_id)


def get_context(user: User, context_id: int) -> Context:
    context = get_object_or_404(Context, pk=context_id)
    get_course(user, context.course_id, INSTRUCTORS)
    return context


def get_line_item(user: User, line_item_id: int) -> tuple[LineItem, Enrolment]:
    line_item = get_object_or_404(
        LineItem.objects.select_related("assignment", "context__platform"), pk=line_item_id
    )
    return line_item, get_course(user, line_item.context.course_id, INSTRUCTORS)[1]

"""Tying an LMS's courses, links and gradebook columns to courses and assignments here."""

import hashlib
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.core.workers import wake_worker_on_commit
from mechgrade.courses.actions import create_course
from mechgrade.courses.models import Assignment, Course, Role
from mechgrade.lti.addresses import origin
from mechgrade.lti.models import Context, LineItem, Platform
from mechgrade.lti.outbox import LTI_TASK, review_soon
from mechgrade.lti.protocol.claims import Claims
from mechgrade.lti.protocol.deep_links import assignment_id_in
from mechgrade.lti.rights import grant_teaching

SYNC_AT_MOST_EVERY = timedelta(hours=1)


def find_context(platform: Platform, claims: Claims) -> Context | None:
    contexts = platform.contexts.select_related("course")
    return contexts.filter(deployment_id=claims.deployment_id, context_id=claims.context_id or "").first()


def courses_taught_by(user: User) -> QuerySet[Course]:
    places = user.enrolments.filter(role=Role.INSTRUCTOR, dropped_at=None)
    return Course.objects.filter(pk__in=places.values("course"))


def link_course(platform: Platform, claims: Claims, course: Course) -> Context:
    try:
        with transaction.atomic():
            return platform.contexts.create(
                deployment_id=claims.deployment_id,
                context_id=claims.context_id or "",
                title=claims.course_title,
                course=course,
            )
    except IntegrityError:
        raise Refused("Someone has just linked this course. Open the link again.", code="linked") from None


@transaction.atomic
def link_new_course(platform: Platform, claims: Claims, owner: User, **fields: Any) -> Context:
    """The caller has checked that the owner teaches the LMS's course, and admits them next."""
    grant_teaching(owner)
    return link_course(platform, claims, create_course(owner, **fields))


def unlink_course(context: Context) -> None:
    """The course keeps its people and their work, and the LMS keeps the scores that it has."""
    context.delete()


def note_launch(context: Context, claims: Claims) -> None:
    """Launches keep a course in step, so one that nobody opens any more is left alone."""
    now = timezone.now()
    latest = {
        "title": claims.course_title,
        "members_url": claims.members_url or context.members_url,
        "line_items_url": claims.line_items_url or context.line_items_url,
        "scopes": claims.scopes or context.scopes,
        "sync_due_at": context.sync_due_at
        or (context.synced_at + SYNC_AT_MOST_EVERY if context.synced_at else now),
    }
    if any(latest[name] and not getattr(context, name) for name in ("members_url", "line_items_url")):
        # A deep-linking launch need not name the services, so the last fetch may have found none.
        latest["sync_due_at"] = now
    if changed := {name: value for name, value in latest.items() if getattr(context, name) != value}:
        Context.objects.filter(pk=context.pk).update(**changed)
        wake_worker_on_commit(LTI_TASK)


def sync_soon(context: Context, after: timedelta = timedelta(0)) -> None:
    Context.objects.filter(pk=context.pk).update(sync_due_at=timezone.now() + after)
    wake_worker_on_commit(LTI_TASK)


def assignment_for(context: Context, claims: Claims) -> Assignment | None:
    """Never one of another course, whatever the link names."""
    named = context.course.assignments.filter(pk=assignment_id_in(claims.assignment) or 0).first()
    if named:
        return named
    chosen = context.links.select_related("assignment").filter(link_id=claims.link_id or "").first()
    return chosen.assignment if chosen else None


def choose_assignment(context: Context, claims: Claims, assignment: Assignment) -> None:
    context.links.update_or_create(link_id=claims.link_id, defaults={"assignment": assignment})


def note_picked(context: Context, assignments: list[Assignment]) -> None:
    now = timezone.now().timestamp()
    context.picked_at |= {str(each.pk): now for each in assignments}
    context.save(update_fields=["picked_at"])


def note_launched_column(context: Context, assignment: Assignment, url: str, *, by_instructor: bool) -> None:
    line_item = note_listed_column(context, assignment, url)
    if line_item is None:
        return
    row = context.line_items.filter(pk=line_item.pk)
    if line_item.url != url:
        row.update(url=url)
    if line_item.assignment_id == assignment.pk:
        return
    if _was_repointed(context, line_item, assignment, by_instructor=by_instructor):
        with transaction.atomic():
            row.update(assignment=assignment, tied_at=timezone.now(), also_wanted_by=None)
            review_soon(row)
    else:
        row.update(also_wanted_by=assignment)


def _was_repointed(context: Context, line_item: LineItem, to: Assignment, *, by_instructor: bool) -> bool:
    """A link can be pointed at another assignment, and its column then follows.

    But Open edX gives one column to all the links that were picked together. Following each of those in
    turn would erase the class's grades at every launch.
    """
    picked, own = (context.picked_at.get(str(pk), 0) for pk in (to.pk, line_item.assignment_id))
    if line_item.also_wanted_by_id == to.pk or (picked and picked == own):
        return False
    return by_instructor or picked > (line_item.tied_at.timestamp() if line_item.tied_at else 0)


def note_listed_column(context: Context, assignment: Assignment | None, url: str) -> LineItem | None:
    """One that names no assignment, as a copied one does not, may be known from a launch."""
    try:
        origin(url)
    except ValidationError:
        return None
    parts = urlsplit(url)
    key = hashlib.sha256(f"{parts.path.rstrip('/')}?{parts.query}".encode()).hexdigest()
    if assignment is None:
        return context.line_items.filter(key=key).first()
    line_item, is_new = context.line_items.get_or_create(
        key=key, defaults={"assignment": assignment, "url": url, "tied_at": timezone.now()}
    )
    if is_new:
        review_soon(context.line_items.filter(pk=line_item.pk))
    return line_item


def forget_line_item(line_item: LineItem) -> None:
    """For a column that the LMS has deleted. One that it still has is found again."""
    line_item.delete()

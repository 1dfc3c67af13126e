"""Fetching an LMS course's class list, and finding the gradebook columns that deep linking made."""

from collections import Counter
from contextlib import closing
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from mechgrade.lti import people
from mechgrade.lti.linking import note_line_item
from mechgrade.lti.models import Context
from mechgrade.lti.protocol.deep_links import assignment_id_in
from mechgrade.lti.protocol.services import LINE_ITEM_SCOPE, READ_LINE_ITEM_SCOPE, Services
from mechgrade.lti.protocol.transport import PlatformError

CLAIM_FOR = timedelta(minutes=15)


def due_contexts() -> QuerySet[Context]:
    return Context.objects.filter(sync_due_at__lte=timezone.now(), platform__is_active=True)


def sync_next() -> bool:
    """Returns whether a course was due."""
    context = due_contexts().select_related("platform", "course").order_by("sync_due_at").first()
    if context is None:
        return False
    # Putting the time off is the claim: if this worker dies, the course comes due again.
    row, until = Context.objects.filter(pk=context.pk), timezone.now() + CLAIM_FOR
    if not row.filter(sync_due_at=context.sync_due_at).update(sync_due_at=until):
        return True
    report, failed = [], False
    with closing(Services(context.platform)) as lms:
        for subject, step in (("class list", _sync_people), ("gradebook columns", _sync_columns)):
            try:
                report.append(step(lms, context))
            except PlatformError as error:
                report.append(f"The {subject} could not be fetched. {error}")
                failed = True
    row.update(synced_at=timezone.now(), sync_report=" ".join(filter(None, report)), sync_failed=failed)
    row.filter(sync_due_at=until).update(sync_due_at=None)
    return True


def _sync_people(lms: Services, context: Context) -> str:
    if not context.members_url:
        return "The LMS does not offer its class list, so people are added as they arrive."
    # Read first, so that nobody who arrives during the fetch is taken to have left.
    known = {
        each.subject: each
        for each in context.memberships.filter(is_active=True).select_related("enrolment__user")
    }
    listed = {
        person.subject: (person, role) for person in lms.members(context.members_url) if (role := person.role)
    }
    if not listed:
        raise PlatformError("The LMS named nobody, so nobody was dropped.")
    counts: Counter[str] = Counter()
    for subject, (person, role) in listed.items():
        member = known.get(subject)
        if member and member.role == role:
            people.refresh_profile(member.enrolment.user, person)
        else:
            people.admit(context, people.identity_for(context.platform.issuer, person).user, person, role)
            counts["changed" if member else "added"] += 1
    for subject in known.keys() - listed.keys():
        people.dismiss(known[subject])
        counts["left"] += 1
    return (
        f"{len(listed):,} in the class list: {counts['added']:,} added, "
        f"{counts['changed']:,} with a new role, {counts['left']:,} dropped."
    )


def _sync_columns(lms: Services, context: Context) -> str:
    scope = next((each for each in (READ_LINE_ITEM_SCOPE, LINE_ITEM_SCOPE) if each in context.scopes), None)
    if scope and context.line_items_url:
        assignments = context.course.assignments.in_bulk()
        for column in lms.columns(context.line_items_url, scope):
            if assignment := assignments.get(assignment_id_in(column.resource_id)):
                note_line_item(context, assignment, column.url, is_launch=False)
    return ""

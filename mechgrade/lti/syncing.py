"""Fetching an LMS course's class list, and finding the gradebook columns that deep linking made."""

from collections import Counter
from contextlib import closing
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from mechgrade.lti import columns, memberships, people, roles
from mechgrade.lti.linking import note_listed_column
from mechgrade.lti.models import Context, Platform
from mechgrade.lti.protocol.claims import Claims
from mechgrade.lti.protocol.deep_links import assignment_id_in
from mechgrade.lti.protocol.refusals import PlatformError
from mechgrade.lti.protocol.services import LINE_ITEM_SCOPE, READ_LINE_ITEM_SCOPE, Services
from mechgrade.lti.roster_places import places_awaiting

CLAIM_FOR = timedelta(minutes=15)


def due_contexts() -> QuerySet[Context]:
    return Context.objects.filter(sync_due_at__lte=timezone.now(), platform__in=Platform.taking_requests())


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
            if context.platform.is_paused:
                break
    row.update(synced_at=timezone.now(), sync_report=" ".join(filter(None, report)), sync_failed=failed)
    again = context.platform.paused_until if context.platform.is_paused else None
    row.filter(sync_due_at=until).update(sync_due_at=again)
    return True


def look_up(platform: Platform, claims: Claims) -> roles.Listing | None:
    """None if the class list cannot be read just now.

    Moodle's list is one request. Another LMS's may be hundreds, too many to keep a launch waiting for.
    """
    if claims.product != "moodle" or not claims.members_url or platform.is_paused:
        return None
    try:
        with closing(Services(platform)) as lms:
            listed = {each.subject: each.role for each in lms.members(claims.members_url)}
    except PlatformError:
        return None
    return roles.Listing(listed.get(claims.subject))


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
    awaiting = places_awaiting(
        context.course, (each for each, _ in listed.values() if each.subject not in known)
    )
    for subject, (person, role) in listed.items():
        member = known.get(subject)
        if member and member.listed_as == role and not member.learner_since:
            people.refresh_profile(member.enrolment.user, person)
            memberships.refresh_identifiers(member, person)
            continue
        user = people.identity_for(context.platform.issuer, person).user
        admitted = memberships.admit_from_list(context, user, person, role, awaiting.get(subject))
        if member is None or member.role != admitted.role:
            counts["changed" if member else "added"] += 1
    for subject in known.keys() - listed.keys():
        if not roles.is_visiting(known[subject]):
            memberships.dismiss(known[subject])
            counts["left"] += 1
    memberships.release_held_over(context)
    return (
        f"{len(listed):,} in the class list: {counts['added']:,} added, "
        f"{counts['changed']:,} with a new role, {counts['left']:,} dropped."
    )


def _sync_columns(lms: Services, context: Context) -> str:
    columns.check_doubtful(context)
    scope = next((each for each in (READ_LINE_ITEM_SCOPE, LINE_ITEM_SCOPE) if each in context.scopes), None)
    if scope and context.line_items_url:
        assignments = context.course.assignments.in_bulk()
        for column in lms.columns(context.line_items_url, scope):
            assignment = assignments.get(assignment_id_in(column.resource_id))
            if line_item := note_listed_column(context, assignment, column.url):
                columns.note_maximum(line_item, column.maximum)
    return ""

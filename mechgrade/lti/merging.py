"""When two students are merged, the LMS's launches and scores follow the one who is left."""

from typing import Any

from django.db.models import QuerySet

from mechgrade.lti.models import Identity, LineItem, Membership
from mechgrade.lti.outbox import review_soon
from mechgrade.rosters.access import accounts_in_care_of
from mechgrade.rosters.merge_plan import MergePlan


def check_merge(plan: MergePlan, **_: Any) -> None:
    members = list(_memberships(plan).filter(is_active=True))
    if len({each.context_id for each in members}) < len(members):
        plan.obstacles.append("The LMS lists them as two people. Remove one from the course there first.")
    elif moving := _identities_to_move(plan):
        # A launch would open the whole of the account, so this is no more than a link to it could do.
        may_move = (
            accounts_in_care_of(plan.by).contains(plan.account)
            and not plan.other_account.can_teach
            and not plan.other_account.enrolments.exclude(course=plan.keep.course_id).exists()
            and not plan.account.lti_identities.filter(issuer__in=moving.values("issuer")).exists()
        )
        if not may_move:
            plan.obstacles.append(
                f"The LMS signs them in as {plan.other_account.username}, and that cannot be moved, as one "
                "of the accounts is used outside this course. Keep the other place instead. If it has never "
                "been used, the student can connect the two when they first open MechGrade from the LMS."
            )
    if members:
        plan.place_notes.append(
            "Their links in the LMS open the merged place, and its scores are sent there."
        )


def follow_merge(plan: MergePlan, **_: Any) -> None:
    _identities_to_move(plan).update(user=plan.account)
    _memberships(plan).update(enrolment=plan.keep)
    review_soon(LineItem.objects.filter(context__memberships__enrolment=plan.keep))


def _memberships(plan: MergePlan) -> QuerySet[Membership]:
    return Membership.objects.filter(enrolment__in=[plan.keep, plan.duplicate])


def _identities_to_move(plan: MergePlan) -> QuerySet[Identity]:
    members = _memberships(plan).filter(is_active=True, enrolment__user=plan.other_account)
    return plan.other_account.lti_identities.filter(
        subject__in=members.values("subject"), issuer__in=members.values("context__platform__issuer")
    )

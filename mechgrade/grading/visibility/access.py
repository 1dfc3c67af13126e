"""When a student may not see a problem at all."""

from datetime import datetime

from mechgrade.core.errors import Refused
from mechgrade.courses.policy import Mode, Phase, Policy
from mechgrade.grading.models import Variant


def refuse_if_unseen(variant: Variant, policy: Policy, at: datetime) -> None:
    if variant.set_aside_by_id and policy.mode == Mode.EXAM:
        # They have sat it. The policy is now that of their resit.
        return
    is_for_a_resit = variant.number > 1 and not variant.set_aside_by_id
    if policy.phase(at) is Phase.UPCOMING or (is_for_a_resit and has_yet_to_sit(variant, policy)):
        raise Refused("This assignment is not open yet.", code="not_open")
    if policy.awaits_start:
        raise Refused("This exam has not been started.", code="not_started")


def has_yet_to_sit(variant: Variant, policy: Policy) -> bool:
    """Someone who missed a paper exam, or is to resit it, may yet be handed these numbers."""
    if policy.mode != Mode.PAPER:
        return False
    theirs = Variant.objects.filter(
        item__assignment=variant.item.assignment_id, enrolment=variant.enrolment_id
    )
    return not theirs.filter(set_aside_by=None, submissions__isnull=False).exists()

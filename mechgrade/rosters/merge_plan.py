"""What merging two students would do, and what stands in its way. Nothing here writes."""

import hashlib
from dataclasses import dataclass, field

from mechgrade.accounts.models import User
from mechgrade.courses.models import Accommodation, Enrolment
from mechgrade.rosters.duplicates import differ
from mechgrade.rosters.merge_work import WorkPlan, plan_work
from mechgrade.rosters.signals import planning_merge


@dataclass
class MergePlan:
    keep: Enrolment
    duplicate: Enrolment
    by: User
    account: User
    """With which the student signs in afterwards."""
    other_account: User
    work: list[WorkPlan] = field(default_factory=list)
    place_notes: list[str] = field(default_factory=list)
    obstacles: list[str] = field(default_factory=list)

    @property
    def notes(self) -> list[str]:
        return self.place_notes + [f"{each.assignment}: {note}" for each in self.work for note in each.notes]

    @property
    def fingerprint(self) -> str:
        """Shows whether a merge would still do what its preview said."""
        return hashlib.sha256(repr((self.keep.pk, self.duplicate.pk, self.notes)).encode()).hexdigest()


def plan_merge(keep: Enrolment, duplicate: Enrolment, *, by: User) -> MergePlan:
    """The kept place keeps its account, unless only the other's has ever been used."""
    accounts = [keep.user, duplicate.user]
    if keep.user.is_unclaimed and not duplicate.user.is_unclaimed:
        accounts.reverse()
    plan = MergePlan(keep, duplicate, by, account=accounts[0], other_account=accounts[1])
    if keep == duplicate or keep.course_id != duplicate.course_id:
        plan.obstacles.append("Choose two different students of this course.")
    elif any(place.is_staff or place.is_test for place in (keep, duplicate)):
        plan.obstacles.append("Only students can be merged, and not a test student.")
    else:
        plan.work = plan_work(keep, duplicate)
        plan.obstacles, plan.place_notes = _obstacles(plan), _place_notes(plan)
        planning_merge.send(MergePlan, plan=plan)
    return plan


def _obstacles(plan: MergePlan) -> list[str]:
    keep, duplicate, found = plan.keep, plan.duplicate, []
    for label, name in (("student IDs", "student_id"), ("IDs in the LMS", "external_id")):
        if differ(one := getattr(keep, name), other := getattr(duplicate, name)):
            found.append(
                f"They have different {label}, {one} and {other}, so they seem to be two people. "
                "If one is a mistake, correct it first."
            )
    if keep.dropped_at:
        found.append(f"{keep} has been dropped. Restore them first, or keep the other place.")
    if not plan.account.is_active:
        found.append(f"The account {plan.account.username} is deactivated, so they could not sign in.")
    found += [
        f"“{work.assignment}” is being sat. Merge them once it has been handed in and marked."
        for work in plan.work
        if any(sitting.collected_at is None for sitting in work.sittings)
    ]
    if keep.course.jobs.filter(finished_at=None).exists():
        found.append("Grading or printing is under way in this course. Try again when it has finished.")
    return found


def _place_notes(plan: MergePlan) -> list[str]:
    keep, duplicate, other = plan.keep, plan.duplicate, plan.other_account
    notes = [
        f"They sign in as {plan.account.username}. "
        + (
            f"Nobody has used the account {other.username}, and its invitation to this course ends."
            if other.is_unclaimed
            else f"The account {other.username} no longer opens this course, so tell them which to use."
        )
    ]
    if student_id := keep.student_id or duplicate.student_id:
        notes.append(f"Their student ID is {student_id}.")
    if section := keep.section or duplicate.section:
        notes.append(f"Their section is {section}.")
    if duplicate.extensions.exists():
        notes.append("Extensions move over. Where both have one, the later times and larger extras apply.")
    if Accommodation.objects.filter(enrolment=duplicate).exists():
        notes.append("The accommodation moves over. If both have one, the larger of each allowance applies.")
    if duplicate.resits.exists():
        notes.append("Resits move over, with the sittings that they set aside.")
    return notes

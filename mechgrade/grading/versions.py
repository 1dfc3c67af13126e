"""Moving an item to a newer version of its problem."""

from django.db import transaction

from mechgrade.core.errors import Refused
from mechgrade.courses.editing import pin_version
from mechgrade.courses.models import Assignment, Item
from mechgrade.courses.policy import Mode
from mechgrade.grading.drawing import lock_version
from mechgrade.grading.marking.save import lock_variants
from mechgrade.grading.models import Draft, Submission, Variant
from mechgrade.grading.restating import finished_students
from mechgrade.grading.scores import Scores
from problems.errors import ProblemError
from problems.problem import Problem


@transaction.atomic
def move_to_newest_version(item: Item) -> bool:
    """Returns whether there was a newer version. Students keep their numbers; regrade to apply its key."""
    # The assignment first, as when it is edited, so that the two cannot deadlock.
    assignment = Assignment.objects.select_for_update(no_key=True).get(pk=item.assignment_id)
    item.version = current = lock_version(item)
    newest = current.problem.latest
    if newest == current:
        return False
    if reason := _why_parts_stay(item, assignment, newest.load()) or _why_numbers_stay(item, newest.load()):
        raise Refused(reason, code="incompatible_version")
    _store_new_choices(item, newest.load())
    pin_version(item, newest)
    return True


def _store_new_choices(item: Item, newest: Problem) -> None:
    """Or a later version could shuffle them again, and a stored letter would mean another option."""
    had = {part.name for part in item.version.load().asked if part.option_count}
    if all(part.name in had for part in newest.asked if part.option_count):
        return
    variants = lock_variants(list(item.variants.values_list("pk", flat=True)))
    for variant, restored in zip(
        variants, newest.restore_many([each.state for each in variants]), strict=True
    ):
        # Those that it had keep their old wordings, by which earlier versions know them.
        variant.state["choices"] = restored.state["choices"] | variant.state.get("choices", {})
    Variant.objects.bulk_update(variants, ["state"], batch_size=200)


def _why_parts_stay(item: Item, assignment: Assignment, newest: Problem) -> str:
    old, new = set(item.version.load().part_names), set(newest.part_names)
    if lost := old - new:
        typed = [
            *Submission.objects.filter(variant__item=item).values_list("answers", flat=True),
            *Draft.objects.filter(variant__item=item).values_list("answers", flat=True),
        ]
        if answered := {name for answers in typed for name in lost if answers.get(name, "").strip()}:
            return f"The newest version does not ask for {_listed(answered)}, which students have answered."
        # Their answers may be on paper, or in a page that has yet to save them.
        is_running = assignment.sittings.filter(collected_at=None, enrolment__is_test=False).exists()
        if (is_running or assignment.mode == Mode.PAPER) and item.variants.exists():
            return f"The newest version does not ask for {_listed(lost)}, which students have been set."
    if added := new - old:
        scores = Scores([assignment])
        if any(item in scores.of(assignment.pk, pk).items for pk in finished_students(assignment, scores)):
            return f"The newest version also asks for {_listed(added)}, which students can no longer answer."
    return ""


def _why_numbers_stay(item: Item, newest: Problem) -> str:
    try:
        for state in item.variants.values_list("state", flat=True):
            newest.restore(state)
    except ProblemError as error:
        return f"The newest version does not fit the numbers that students already have. {error}"
    return ""


def _listed(names: set[str]) -> str:
    return ", ".join(sorted(names))

"""Giving a student their numbers."""

from collections.abc import Iterable
from typing import Any, cast

from django.db import transaction
from django.db.models import Max
from django.utils.crypto import salted_hmac

from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.models import Enrolment, Item
from mechgrade.grading.models import Variant
from problems.base import UnitSystem


@transaction.atomic
def draw(item: Item, student: Enrolment, number: int) -> Variant:
    """The student's variant of this number, whatever the policy says."""
    item.version = lock_version(item)
    state = _state(item, student.pk, number)
    variant, _ = item.variants.get_or_create(enrolment=student, number=number, defaults={"state": state})
    variant.enrolment = student
    return variant


@transaction.atomic
def draw_next(wanted: Iterable[tuple[Item, int]]) -> None:
    """One more variant for each item and student id, or their first, in a few queries for each item."""
    students: dict[Item, list[int]] = {}
    for item, student_id in wanted:
        students.setdefault(item, []).append(student_id)
    # Always in one order, since each is locked.
    for item in sorted(students, key=lambda item: item.pk):
        item.version = lock_version(item)
        last = dict(item.variants.values_list("enrolment").annotate(Max("number")))
        numbers = {pk: last.get(pk, 0) + 1 for pk in students[item]}
        Variant.objects.bulk_create(
            Variant(item=item, enrolment_id=pk, number=number, state=_state(item, pk, number))
            for pk, number in numbers.items()
        )


def lock_version(item: Item) -> ProblemVersion:
    """The lock keeps a move to a newer version from missing a variant being drawn on the old one."""
    locked = Item.objects.filter(pk=item.pk).select_for_update(no_key=True)
    version_id = locked.values_list("version", flat=True).get()
    return ProblemVersion.objects.defer("source", "compiled").get(pk=version_id)


def _state(item: Item, student_id: int, number: int) -> dict[str, Any]:
    digest = salted_hmac("mechgrade.variant", f"{item.pk}:{student_id}:{number}", algorithm="sha256").digest()
    units = cast(UnitSystem, item.assignment.units)
    return item.version.load().variant(int.from_bytes(digest[:16]), units).state

import pytest

from mechgrade.core.lookups import Lookup
from mechgrade.grading.actions import submit, variant_for
from mechgrade.grading.models import Submission, Variant


@pytest.mark.parametrize("count", [0, 1, 2])
def test_a_lookup_gives_what_its_queryset_does(assignment, enrolment, student, count):
    variants = [variant_for(item, enrolment) for item in assignment.items.all()]
    ids = [submit(variant, {"D": "1 m"}, by=student).pk for variant in variants][:count]

    def related(ids):
        return Submission.objects.filter(pk__in=ids).select_related("variant__item__pool")

    def plain(ids):
        return related(ids).values_list("received_at", "verdicts_shown", "answers", "max_attempts")

    def fields(rows):
        chains = [(row, row.variant, row.variant.item) for row in rows]
        return [vars(each) | {"_state": each._state.adding} for chain in chains for each in chain]

    assert len(Lookup(plain)(ids)) == count
    assert Lookup(plain)(ids) == list(plain(ids))
    assert fields(Lookup(related)(ids)) == fields(related(ids))


def test_a_lookup_keeps_neither_its_ids_nor_its_rows(variant, two_part_variant):
    scores = Lookup(lambda ids: Variant.objects.filter(pk__in=ids).values_list("pk", "score"))
    assert scores([variant.pk]) == [(variant.pk, None)]
    Variant.objects.update(score=1)
    assert scores([variant.pk]) == [(variant.pk, 1)]
    assert scores([two_part_variant.pk]) == [(two_part_variant.pk, 1)]
    assert scores([10**30]) == []


def test_a_lookup_keeps_its_lists_apart(variant, two_part_variant):
    find = Lookup(lambda ids, items: Variant.objects.filter(item__in=items).filter(pk__in=ids))
    assert find([variant.pk, two_part_variant.pk], [variant.item_id]) == [variant]
    assert find([variant.pk], [variant.item_id]) == [variant]
    assert find([variant.pk], [two_part_variant.item_id]) == []


def test_a_lookup_refuses_a_parameter_that_it_would_have_to_keep(db):
    with pytest.raises(TypeError, match="no parameter but its ids"):
        Lookup(lambda ids: Variant.objects.filter(pk__in=ids, number=1))([1])

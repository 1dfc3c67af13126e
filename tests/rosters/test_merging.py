import json
import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from mechgrade.accounts.actions import create_user
from mechgrade.accounts.models import User
from mechgrade.api.models import Delivery, Event, Webhook
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment, drop, enrol
from mechgrade.courses.models import Accommodation, Enrolment, Extension
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, submit, variant_for
from mechgrade.grading.drawing import draw
from mechgrade.grading.models import Job, Submission, Variant
from mechgrade.grading.overrides import set_override
from mechgrade.grading.scores import items_for
from mechgrade.operations.personal import erase_student
from mechgrade.paper.printing import printed_problems
from mechgrade.rosters.merge_plan import plan_merge
from mechgrade.rosters.merging import merge_students
from tests.grading.steps import key, total
from tests.grading.work import finish
from tests.paper.marker import Marker, set_exam


@pytest.fixture
def double(course, password):
    return enrol(course, create_user("double", password, name="Student 01"))


def answer(variant, right=True):
    submit(variant, {"D": key(variant) if right else "1 mm"}, by=variant.enrolment.user)
    return variant


def test_whatever_hangs_from_a_place_is_known_to_the_merge():
    relations = [
        each
        for each in Enrolment._meta.get_fields(include_hidden=True)
        if each.auto_created and not each.concrete
    ]
    # A stand-in belongs to staff and their test student, who cannot be merged.
    assert {each.related_model.__name__ for each in relations} == {
        "Accommodation", "Entry", "Extension", "Membership", "Resit", "Sitting", "StandIn", "Variant",
    }  # fmt: skip


def test_the_roster_place_gets_the_work_and_the_account_in_use(
    invited, double, assignment, owner, teacher, course
):
    unused = invited.user_id
    answer(variant_for(assignment.items.first(), double))
    Webhook.objects.create(
        course=course, url="https://example.invalid/", events=Event.values, created_by=owner
    )
    address = reverse("rosters:merge", args=[course.pk, invited.pk, double.pk])
    page = teacher.post(address).text
    assert "They sign in as double" in page
    assert course.students().count() == 2
    teacher.post(address, {"previewed": re.search(r'name="previewed" value="(\w+)"', page)[1]})
    [place] = course.students()
    assert (place, place.user.username, place.student_id) == (invited, "double", "009")
    assert (place.entry.email, place.entry.made_account) == ("nine@example.edu", False)
    assert (total(assignment, place), User.objects.filter(pk=unused).exists()) == (4, False)
    sent = [
        each for row in Delivery.objects.order_by("pk") for each in json.loads(row.body)["data"]["changes"]
    ]
    assert [(each["enrolment"], each["before"], each["after"]) for each in sent] == [
        (double.pk, 4, None),
        (invited.pk, None, 4),
    ]
    erase_student(place.user)
    assert not Delivery.objects.exists()


def test_both_answers_are_kept_and_the_better_counts_once(enrolment, double, assignment, owner):
    first, second = assignment.items.all()
    wrong, right = answer(variant_for(first, enrolment), False), answer(variant_for(first, double))
    begun, _ = answer(variant_for(second, enrolment), False), variant_for(second, double)
    merge_students(enrolment, double, by=owner)
    assert total(assignment, enrolment) == 4
    assert list(first.variants.order_by("number").values_list("pk", "number")) == [
        (wrong.pk, 1),
        (right.pk, 2),
    ]
    # Not the untouched one, which would give them their attempts again.
    assert variant_for(second, enrolment) == begun
    assert [each.submitted_by for each in Submission.objects.all()] == [enrolment.user] * 3
    assert erase_student(double.user) == {"accounts.User": 1}


def test_the_higher_of_two_overrides_stands(enrolment, double, assignment, owner):
    item = assignment.items.first()
    set_override(item, enrolment, 1, comment="One", by=owner)
    set_override(item, double, 3, comment="Three", by=owner)
    assert "The higher, 3, stands" in merge_students(enrolment, double, by=owner).notes[-1]
    assert list(item.variants.exclude(override=None).values_list("override", flat=True)) == [3]
    assert total(assignment, enrolment) == 3


@pytest.mark.parametrize(("answered", "kept"), [(True, 2), (False, 1)])
def test_a_pool_gives_no_more_than_it_draws(enrolment, double, course, bank, owner, answered, kept):
    pooled = create_assignment(course, title="Pool", problems=[(each, 4) for each in bank], pools=[(1, bank)])
    first, second = pooled.items.all()
    own = draw(second, enrolment, 1)
    if answered:
        assert answer(own).submissions.get()
    answer(draw(first, double, 1))
    merge_students(enrolment, double, by=owner)
    assert (items_for(pooled, enrolment), total(pooled, enrolment)) == ([first], 4)
    assert (Variant.objects.count(), Submission.objects.count()) == (kept, kept)


def test_of_two_sittings_the_better_counts_whole(enrolment, double, exam, owner, wait):
    first, second = exam.items.all()
    for place, item in ((enrolment, first), (double, second)):
        exams.start(exam, place)
        variant = variant_for(item, place)
        save_draft(variant, {part.name: key(variant, part.name) for part in variant.restore().parts})
    with pytest.raises(Refused, match="is being sat"):
        merge_students(enrolment, double, by=owner)
    wait(hours=4)
    exams.collect_ended_sittings()
    finish(Job.objects.get())
    sitting = double.sittings.get()
    merge_students(enrolment, double, by=owner)
    assert (total(exam, enrolment), enrolment.sittings.get(), enrolment.resits.get().score) == (
        10,
        sitting,
        4,
    )
    assert Submission.objects.count() == 4
    assert {variant_for(item, enrolment).set_aside_by for item in (first, second)} == {None}


def test_the_sheet_that_was_written_on_is_the_one_kept(enrolment, double, course, owner):
    marker = Marker(set_exam(course, {"shaft-diameter-from-torque": 4}), owner)
    marker.print()
    assert "upload its answers before merging" in plan_merge(enrolment, double, by=owner).notes[-1]
    header, *rows = marker.right_answers()
    marker.upload([header, *(row for row in rows if "double" in row)])
    written = double.variants.get()
    merge_students(enrolment, double, by=owner)
    [printed] = printed_problems(marker.exam, [enrolment.pk])[enrolment.pk].values()
    assert (printed.variant, marker.scores(), enrolment.resits.count()) == (written, [4], 0)


def test_the_more_generous_allowances_apply(enrolment, double, exam, assignment, owner):
    later = timezone.now() + timedelta(days=1)
    Extension.objects.create(assignment=exam, enrolment=enrolment, extra_minutes=30)
    Extension.objects.create(assignment=exam, enrolment=double, extra_minutes=10, closes_at=later)
    Extension.objects.create(assignment=assignment, enrolment=double, extra_attempts=1)
    Accommodation.objects.create(enrolment=enrolment, extra_days=2)
    Accommodation.objects.create(enrolment=double, time_factor=1.25)
    merge_students(enrolment, double, by=owner)
    extensions = enrolment.extensions.values_list("extra_minutes", "closes_at", "extra_attempts")
    assert list(extensions) == [(30, later, 0), (0, None, 1)]
    assert list(Accommodation.objects.values_list("enrolment", "time_factor", "extra_days")) == [
        (enrolment.pk, 1.25, 2)
    ]


def test_what_is_not_safe_is_refused_with_its_reason(enrolment, double, classmate, owner, assignment):
    def refused(keep, duplicate, reason, **options):
        with pytest.raises(Refused, match=reason):
            merge_students(keep, duplicate, by=owner, **options)

    refused(enrolment, classmate.enrolments.get(), "different student IDs")
    refused(enrolment, enrolment, "two different students")
    refused(enrolment, owner.enrolments.get(), "Only students")
    seen = plan_merge(enrolment, double, by=owner).fingerprint
    answer(variant_for(assignment.items.first(), double))
    refused(enrolment, double, "has changed", previewed=seen)
    drop(double)
    refused(double, enrolment, "has been dropped")
    merge_students(enrolment, double, by=owner)
    refused(enrolment, double, "merged already")

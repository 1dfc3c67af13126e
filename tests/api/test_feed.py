import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.utils import timezone

from mechgrade.grading.models import ScoreChange
from mechgrade.grading.overrides import set_override
from tests.grading.work import send, set_policy


def steps(changes):
    return [(each["variant"], each["before"], each["after"]) for each in changes]


def test_each_change_comes_once_with_its_assignments_grade(poll, variant, two_part_variant):
    assert poll() == []
    send(variant, D=2)
    send(two_part_variant, T_max=1)
    assert steps(poll()) == [(variant.pk, None, 0), (two_part_variant.pk, None, 5)]
    send(variant, D=1)
    [change] = poll()
    assert (change["assignment_score"], change["assignment_points"]) == (9, 14)
    assert (change["student_id"], change["cause"], change["shown_to_student"]) == ("001", "submission", True)
    assert poll() == []


def test_a_withheld_score_says_so(poll, variant):
    set_policy(variant, show_verdicts="never")
    send(variant, D=1)
    assert [each["shown_to_student"] for each in poll()] == [False]


def test_a_change_that_appears_with_an_earlier_id_and_time_is_not_missed(poll, variant, two_part_variant):
    send(variant, D=1)
    slow = ScoreChange.objects.values().get()
    ScoreChange.objects.all().delete()
    send(two_part_variant, T_max=1)
    assert steps(poll()) == [(two_part_variant.pk, None, 5)]
    ScoreChange.objects.create(**slow)
    ScoreChange.objects.filter(pk=slow["id"]).update(changed_at=slow["changed_at"] - timedelta(hours=1))
    assert steps(poll()) == [(variant.pk, None, 4)]


@pytest.mark.django_db(transaction=True)
def test_a_change_that_is_slow_to_commit_is_not_missed(poll, owner, variant, two_part_variant):
    written, polled = threading.Event(), threading.Event()

    def slowly():
        with transaction.atomic():
            set_override(variant.item, variant.enrolment, 3, comment="Seen", by=owner)
            written.set()
            # On SQLite the others wait for this transaction instead.
            polled.wait(2)
        connection.close()

    with ThreadPoolExecutor(1) as pool:
        writing = pool.submit(slowly)
        assert written.wait(60)
        send(two_part_variant, T_max=1)
        seen = poll()
        polled.set()
        writing.result()
    assert sorted(steps(seen + poll())) == [(variant.pk, None, 3), (two_part_variant.pk, None, 5)]


def test_any_time_can_be_the_start(api, owner, course, variant):
    send(variant, D=2)
    between = timezone.now()
    send(variant, D=1)
    # Not encoded, so that its plus sign arrives as a space.
    page = api(owner, f"GET courses/{course.pk}/grade-changes/?since={between.isoformat()}").json()
    assert steps(page["results"]) == [(variant.pk, 0, 4)]

"""The LMS follows what changes in a term."""

from datetime import UTC, timedelta

import pytest
from django.utils import timezone

from mechgrade.accounts.actions import create_user
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.grading import exams
from mechgrade.grading.accommodations import accommodate
from mechgrade.grading.actions import variant_for
from mechgrade.grading.models import Job
from mechgrade.grading.overrides import set_override
from mechgrade.grading.resits import give_resit
from mechgrade.grading.voiding import void_item
from mechgrade.lti.linking import sync_soon
from mechgrade.lti.models import Context, LineItem
from mechgrade.rosters.joining import register_student
from mechgrade.rosters.merging import merge_students
from tests.grading.work import finish, send
from tests.lti.fixtures import lecturer, listed, pupil, run_worker, user_of
from tests.lti.visitor import Visitor

pytestmark = pytest.mark.slow


@pytest.fixture
def place(link, context, course):
    sync_soon(context)
    run_worker()
    return lambda number: course.enrolments.get(user=user_of(pupil(number)))


def grades(lms):
    run_worker()
    return lms.grades()


def test_a_draft_is_marked_for_the_instructor_and_shows_a_student_nothing(lms, link, assignment):
    update_assignment(assignment, is_draft=True)
    assert ">Draft<" in Visitor(lms).launch(lecturer(picks=True)).text
    page = Visitor(lms).launch(pupil(link=link)).text
    assert ("not open yet" in page, assignment.title in page) == (True, False)


def test_points_and_voids_are_followed(lms, place, assignment, bank, owner, context):
    first, second = assignment.items.all()
    send(variant_for(first, place(1)), D=1)
    assert grades(lms) == {"student-1": (4, 14)}
    update_assignment(assignment, problems=[(bank[0], 100), (bank[1], 10)])
    assert grades(lms) == {"student-1": (100, 110)}
    void_item(second, "full_marks", by=owner)
    assert grades(lms) == {"student-1": (110, 110), "student-2": (10, 110)}
    lms.members += listed(pupil(3))
    sync_soon(context)
    assert grades(lms)["student-3"] == (10, 110)
    void_item(second, "left_out", by=owner)
    assert grades(lms) == {"student-1": (100, 100), "student-2": (None, None), "student-3": (None, None)}
    void_item(first, "left_out", by=owner)
    assert grades(lms)["student-1"] == (None, None)


def test_a_score_short_of_full_is_not_sent_as_one_that_rounds_to_it(lms, place, assignment, owner):
    for item, points in zip(assignment.items.all(), (4, 9.996), strict=True):
        set_override(item, place(1), points, comment="By hand", by=owner)
    assert grades(lms) == {"student-1": (13.99, 14)}


def test_a_blank_exam_is_0_and_a_resit_clears_it_at_once(lms, place, assignment, owner, wait):
    # The LMS keeps the real time, and refuses an answer from the future.
    wait(hours=-2)
    update_assignment(assignment, mode="exam", time_limit=60, closes_at=timezone.now() + timedelta(hours=1))
    assignment.refresh_from_db()
    exams.start(assignment, place(1))
    wait(hours=2)
    exams.collect_ended_sittings()
    finish(Job.objects.get())
    assert grades(lms) == {"student-1": (0, 14)}
    give_resit(assignment, place(1), by=owner, closes_at=timezone.now() + timedelta(hours=1))
    assert grades(lms) == {"student-1": (None, None)}
    exams.start(assignment, place(1))
    send(variant_for(assignment.items.first(), place(1)), D=1)
    wait(minutes=58)
    assert grades(lms) == {"student-1": (None, None)}
    wait(minutes=2, seconds=2)
    assert grades(lms) == {"student-1": (4, 14)}


def test_a_held_score_goes_at_its_own_students_deadline(lms, place, assignment, owner, monkeypatch):
    typed = (timezone.now().astimezone(UTC) + timedelta(days=1)).replace(minute=59, second=0, microsecond=0)
    update_assignment(assignment, show_verdicts="after_close", closes_at=typed)
    accommodate(place(2), by=owner, extra_days=1)
    own = (typed.astimezone(assignment.course.zone) + timedelta(days=1)).astimezone(UTC)
    for number in (1, 2):
        send(variant_for(assignment.items.first(), place(number)), D=1)
    for deadline, seconds, sent in [(typed, 30, 0), (typed, 62, 1), (own, 30, 1), (own, 62, 2)]:
        monkeypatch.setattr(timezone, "now", lambda at=deadline + timedelta(seconds=seconds): at)
        assert len(grades(lms)) == sent
    assert LineItem.objects.get().review_at is None


def test_a_release_in_the_future_is_waited_for(lms, place, assignment, owner, wait):
    update_assignment(assignment, mode="paper", released_at=timezone.now() + timedelta(minutes=2))
    set_override(assignment.items.first(), place(1), 3, comment="By hand", by=owner)
    assert grades(lms) == {}
    wait(minutes=2, seconds=2)
    assert grades(lms) == {"student-1": (3, 14)}


def test_launches_and_scores_follow_a_merge(lms, link, place, assignment, course, owner, password):
    Visitor(lms).launch(pupil())
    own = register_student(course, username="own", password=password, name="Own Name")
    send(variant_for(assignment.items.first(), own), D=1)
    merge_students(own, place(1), by=owner)
    assert grades(lms) == {"student-1": (4, 14)}
    assert Visitor(lms).launch(pupil(link=link)).is_signed_in
    assert (place(1), course.students().count()) == (own, 2)


def test_a_merge_never_lets_the_lms_into_an_account_used_elsewhere(
    lms, place, course, owner, outsider, password
):
    Visitor(lms).launch(pupil())
    own = enrol(course, create_user("own", password))
    enrol(outsider.enrolments.get().course, own.user)
    with pytest.raises(Refused, match="lists them as two people"):
        merge_students(place(1), place(2), by=owner)
    with pytest.raises(Refused, match="used outside this course"):
        merge_students(own, place(1), by=owner)
    merge_students(place(1), own, by=owner)
    assert user_of(pupil()) != own.user


def test_unlinking_asks_first(link, context, teacher):
    unlink = f"/lti/courses/{context.pk}/unlink/"
    assert "No more scores are sent" in teacher.post(unlink).text
    assert Context.objects.exists()
    teacher.post(unlink, {"confirm": "1"})
    assert not Context.objects.exists()

"""A term's changes of mind, each with the grades that follow. tests/term plays them in combination."""

import json
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

import problems
from mechgrade.accounts.actions import create_user
from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment, enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import variant_for
from mechgrade.grading.models import Job
from tests.api.calls import SHAFT, SLUG, errors, everything
from tests.grading.work import finish, send


def grade(api, owner, path, student=0):
    return api(owner, f"GET {path}/grades/").json()["results"][student]


def collect(wait):
    wait(hours=4)
    exams.collect_ended_sittings()
    finish(Job.objects.latest("pk"))


@pytest.fixture
def pooled(course, bank, enrolment):
    """An exam of one problem from two, which the student has started."""
    made = create_assignment(
        course,
        title="Pooled",
        mode="exam",
        closes_at=timezone.now() + timedelta(hours=1),
        problems=[(each, 5) for each in bank],
        pools=[(1, bank)],
    )
    exams.start(made, enrolment)
    return made


def test_a_draft_is_hidden_and_uncounted_until_it_is_published(api, owner, student, course, assignment, bank):
    body = {"title": "Next", "problems": [SHAFT]}
    usual = api(owner, f"POST courses/{course.pk}/assignments/", body).json()
    draft = api(owner, f"POST courses/{course.pk}/assignments/", body | {"is_draft": True}).json()
    assert [(each["is_draft"], each["counts_in_total"]) for each in (usual, draft)] == [
        (False, True),
        (True, False),
    ]

    def state():
        header = api(owner, f"GET courses/{course.pk}/export/").text.splitlines()[0]
        status = api(student, f"GET assignments/{draft['id']}/").status_code
        return status, grade(api, owner, f"courses/{course.pk}")["points"], header.rpartition(",")[2]

    assert state() == (404, 18, "Total (out of 18)")
    changed = api(owner, f"PATCH assignments/{draft['id']}/", {"is_draft": False, "is_archived": True}).json()
    assert changed["is_archived"]
    assert state() == (200, 22, "Total (out of 22)")


def test_a_duplicate_is_a_draft_and_reordering_leaves_paging_alone(api, owner, course, assignment, student):
    copy = api(owner, f"POST assignments/{assignment.pk}/copies/", {"title": "Again"}).json()["assignment"]
    assert (copy["title"], copy["is_draft"], copy["points"]) == ("Again", True, 14)
    order, put = [copy["id"], assignment.pk], f"PUT courses/{course.pk}/assignment-order/"
    assert errors(api(owner, put, {"assignments": order[:1]})) == (400, [("assignments", "invalid")])
    assert api(owner, put, {"assignments": order}).status_code == 200
    listed = everything(api, owner, f"courses/{course.pk}/assignments/?limit=1")
    assert [(each["id"], each["position"]) for each in listed] == [(assignment.pk, 2), (copy["id"], 1)]
    assert [each["id"] for each in grade(api, owner, f"courses/{course.pk}")["scores"]] == order


def test_new_points_and_voids_reach_the_grades_and_the_webhook(api, owner, assignment, variant, webhook):
    send(variant, D=1)
    path, item = f"assignments/{assignment.pk}", f"items/{variant.item_id}"
    api(
        owner,
        f"PATCH {path}/",
        {"problems": [SHAFT | {"points": 6}, {"problem": "shaft-diameter-from-power"}]},
    )
    assert (grade(api, owner, path)["total"], grade(api, owner, path)["points"]) == (6, 16)
    assert api(owner, f"GET {path}/history/").json()["results"][0]["by"] == "owner"
    assert api(owner, f"POST {item}/void/", {"how": "left_out"}).json()["void"] == "left_out"
    row = grade(api, owner, path)
    assert (row["total"], row["points"], row["scores"][0]["void"]) == (None, 10, "left_out")
    assert api(owner, f"POST {item}/restore/").json()["void"] is None
    sent = [json.loads(each.body)["data"]["changes"] for each in webhook.deliveries.order_by("pk")]
    assert [(each["before"], each["after"]) for [each] in sent] == [(None, 4), (4, 6), (6, None), (None, 6)]
    statistics = api(owner, f"GET {path}/statistics/").json()
    assert (statistics["scores"]["mean"], statistics["items"][0]["mean_share"]) == (6 / 16, 1)


def test_a_pools_problem_is_voided_and_not_removed(api, owner, student, course, pooled, bank, wait):
    path = f"assignments/{pooled.pk}"
    assert errors(api(owner, f"DELETE {path}/"))[0] == 409
    collect(wait)
    assert grade(api, owner, path)["total"] == 0
    assert errors(api(owner, f"PATCH {path}/", {"pools": []})) == (409, [("problems", "unseen_problem")])
    [drawn] = api(student, f"GET {path}/progress/").json()["items"]
    api(owner, f"POST items/{drawn['id']}/void/", {"how": "left_out"})
    row = grade(api, owner, f"courses/{course.pk}")
    assert (row["total"], row["points"], row["scores"][0]["is_excused"]) == (None, 0, True)
    last = api(owner, f"GET courses/{course.pk}/grade-changes/").json()["results"][-1]
    assert (last["assignment_score"], last["is_excused"]) == (None, True)
    assert api(owner, f"GET {path}/statistics/").json()["scores"] is None
    assert api(student, f"GET {path}/progress/").json()["is_excused"]


def test_an_exam_that_is_open_is_not_deleted(api, owner, exam, student):
    update_assignment(exam, opens_at=timezone.now() - timedelta(minutes=1))
    assert errors(api(owner, f"DELETE assignments/{exam.pk}/")) == (409, [(None, "exam_running")])


def test_a_correction_keeps_what_the_student_saw_and_what_they_answered(api, owner, course, enrolment):
    def version(slug, **changes):
        stored = problems.builtin_bank()[slug].to_json() | {"id": "mine", "source": repr((slug, changes))}
        return publish(problems.from_json(stored | changes), owner=owner)

    item = create_assignment(course, title="Own", problems=[(version(SLUG).problem, 1)]).items.get()
    variant, move = variant_for(item, enrolment), f"POST items/{item.pk}/newest-version/"
    send(variant, D=2)
    before = variant.restore().statement
    version(SLUG, statement="Find the diameter for {T=} and {tau=}.")
    assert api(owner, move).json()["version"] == 2
    seen = api(enrolment.user, f"GET variants/{variant.pk}/").json()
    assert seen["statement"].startswith("Find the diameter")
    assert [(each["version"], each["statement"]) for each in seen["earlier_statements"]] == [(1, before)]
    version("hollow-shaft-stress")
    assert errors(api(owner, move)) == (409, [(None, "incompatible_version")])


def test_a_resit_keeps_the_first_sitting_on_record(api, owner, student, exam, enrolment, wait):
    path, named = f"assignments/{exam.pk}", {"enrolment": enrolment.pk}
    assert errors(api(owner, f"POST {path}/resits/", named)) == (409, [(None, "not_sat")])
    exams.start(exam, enrolment)
    send(first := variant_for(exam.items.first(), enrolment), D=1)
    given = api(owner, f"POST {path}/resits/", named | {"reason": "Fire alarm"}).json()
    assert api(owner, f"GET {path}/resits/").json()["results"] == [given]
    assert (given["given_by"], given["set_aside"]["score"], given["set_aside"]["points"]) == (
        "Instructor 01",
        4,
        14,
    )
    assert {"item": first.item_id, "variant": first.pk} in given["set_aside"]["variants"]
    kept = api(owner, f"GET variants/{first.pk}/?view=staff").json()
    assert (kept["set_aside"], len(kept["submissions"]), grade(api, owner, path)["total"]) == (True, 1, None)
    assert errors(api(student, f"GET items/{first.item_id}/variant/")) == (409, [(None, "not_started")])
    assert first.item.variants.count() == 1
    started = api(student, f"POST {path}/start/")
    assert started.json()["is_resit"]
    assert "Fire alarm" not in started.text
    assert api(student, f"GET items/{first.item_id}/variant/").json()["id"] != first.pk


def test_an_accommodation_adds_to_an_extension_and_is_for_staff(api, owner, student, exam, enrolment):
    path, listing = f"enrolments/{enrolment.pk}/accommodation/", f"courses/{exam.course_id}/accommodations/"
    assert errors(api(owner, f"PUT {path}", {"time_factor": 0.5})) == (400, [("time_factor", "min_value")])
    given = api(owner, f"PUT {path}", {"time_factor": 1.25, "note": "Letter on file"}).json()
    assert everything(api, owner, listing) == [given]
    api(owner, f"POST assignments/{exam.pk}/extensions/", {"enrolment": enrolment.pk, "extra_minutes": 30})
    progress = api(student, f"GET assignments/{exam.pk}/progress/")
    assert (progress.json()["time_limit"], "Letter" in progress.text) == (105, False)
    api(owner, f"DELETE {path}")
    assert api(student, f"GET assignments/{exam.pk}/progress/").json()["time_limit"] == 90


def test_two_students_are_found_and_merged(api, owner, course, variant, enrolment, password):
    send(variant, D=1)
    twin = enrol(course, create_user("twin", password, name="Student 01"))
    listed = api(owner, f"PATCH enrolments/{twin.pk}/", {"external_id": "7"}).json()
    [pair] = api(owner, f"GET courses/{course.pk}/duplicates/").json()["pairs"]
    assert (pair["keep"]["id"], pair["duplicate"]["id"], pair["reasons"]) == (
        listed["id"],
        enrolment.pk,
        ["name"],
    )
    merge, body = f"POST enrolments/{listed['id']}/merge/", {"duplicate": enrolment.pk}
    plan = api(owner, merge, body | {"dry_run": True}).json()
    assert (plan["username"], plan["obstacles"], course.students().count()) == ("twin", [], 2)
    assert errors(api(owner, merge, body | {"fingerprint": "old"})) == (409, [(None, "stale")])
    assert api(owner, merge, body | {"fingerprint": plan["fingerprint"]}).json() == plan
    [row] = everything(api, owner, f"courses/{course.pk}/grades/")
    assert (row["external_id"], row["total"]) == ("7", 4)
    last = everything(api, owner, f"courses/{course.pk}/grade-changes/")[-1]
    assert (last["enrolment"], last["assignment_score"]) == (listed["id"], 4)
    assert errors(api(owner, merge, body)) == (400, [("duplicate", "unknown")])


@pytest.mark.parametrize(("choice", "due"), [({}, "17:00"), ({"keep_clock_times": True}, "22:00")])
def test_a_new_zone_keeps_the_instants_or_the_clock_times(api, owner, course, assignment, choice, due):
    api(owner, f"PATCH assignments/{assignment.pk}/", {"due_at": "2040-01-15T17:00"})
    body = {"time_zone": "America/New_York", "join_code_works": False} | choice
    changed = api(owner, f"PATCH courses/{course.pk}/", body).json()
    assert (changed["time_zone"], changed["join_code_works"], changed["notes"]) == (
        "America/New_York",
        False,
        [],
    )
    assert api(owner, f"GET assignments/{assignment.pk}/").json()["due_at"] == f"2040-01-15T{due}:00Z"


def test_reopening_warns_staff_and_new_numbers_mend_it(api, owner, student, assignment, variant):
    path = f"assignments/{assignment.pk}/"
    api(owner, f"PATCH {path}", {"closes_at": "2020-01-01T00:00Z"})
    assert api(student, f"GET variants/{variant.pk}/").json()["solution_seen"]
    reopened = api(owner, f"PATCH {path}", {"closes_at": None}).json()
    assert [each["code"] for each in reopened["warnings"]] == ["solutions_seen"]
    assert api(student, f"GET {path}").json()["warnings"] is None
    assert api(owner, f"POST {path}new-numbers/").json() == {"variants": 1}
    assert api(owner, f"GET {path}").json()["warnings"] == []
    assert api(student, f"GET items/{variant.item_id}/variant/").json()["can_submit"]


def test_an_exam_warns_of_a_question_that_practice_gives_away(api, owner, course):
    question = publish(problems.builtin_bank()["concept-stress-in-a-tube"], owner=None).problem
    create_assignment(course, title="Practice", mode="practice", problems=[(question, 1)])
    body = {
        "title": "Exam",
        "mode": "exam",
        "closes_at": "2099-01-01T12:00",
        "problems": [{"problem": question.slug}],
    }
    made = api(owner, f"POST courses/{course.pk}/assignments/", body).json()
    assert "exam_question_given_away" in [each["code"] for each in made["warnings"]]


def test_participation_tells_missed_from_not_yet_due(
    api, owner, course, assignment, variant, exam, classmate
):
    send(variant, D=1)
    update_assignment(assignment, due_at=timezone.now())
    absent = classmate.enrolments.get().pk
    homework, coming = everything(api, owner, f"courses/{course.pk}/participation/")
    assert homework == {
        "assignment": assignment.pk, "class_size": 2, "started": 1, "finished": 0, "average": 4 / 14,
        "missed": [absent], "awaited": [],
    }  # fmt: skip
    assert (coming["missed"], len(coming["awaited"]), coming["average"]) == ([], 2, None)


@pytest.mark.parametrize("listing", ["assignments", "participation"])
def test_a_list_takes_no_more_queries_for_more_assignments(
    api, owner, course, assignment, variant, bank, listing
):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            api(owner, f"GET courses/{course.pk}/{listing}/")
        return len(captured)

    api(owner, "GET courses/")
    few = queries()
    for title in "AB":
        create_assignment(course, title=title, problems=[(bank[0], 1)])
    assert queries() <= few


def test_a_part_accounts_for_every_lost_mark(api, student, assignment, two_part_variant):
    update_assignment(assignment, attempt_penalty=0.25, tolerance=0.02)
    path = f"variants/{two_part_variant.pk}/"
    send(two_part_variant, T_max=9)
    api(student, f"POST {path}hints/", {"number": 1})
    send(two_part_variant, T_max=1)
    answered, blank = api(student, f"GET {path}").json()["parts"]
    assert (answered["points"], answered["score"], answered["kept_attempt"]) == (5, 3.375, 2)
    assert answered["deductions"] == {"follow_through": 0, "retries": 0.25, "hints": 0.1, "lateness": 0}
    assert (blank["score"], blank["deductions"], blank["tolerance"].split()) == (
        None,
        None,
        ["within", "2", "%"],
    )


def test_progress_points_out_an_exam_answer_with_no_unit(api, student, exam, enrolment):
    exams.start(exam, enrolment)
    api(
        student,
        f"PATCH variants/{variant_for(exam.items.first(), enrolment).pk}/draft/",
        {"answers": {"D": "40"}},
    )
    [gap] = api(student, f"GET assignments/{exam.pk}/progress/").json()["items"][0]["gaps"]
    assert (gap["part"], gap["text"], "unit" in gap["reason"]) == ("D", "40", True)

import json

import pytest
from django.apps import apps
from django.urls import reverse

from mechgrade.accounts.models import Link, User
from mechgrade.api.models import Delivery, Event, IdempotencyKey, Webhook
from mechgrade.courses.actions import create_assignment, enrol
from mechgrade.courses.models import Course, Enrolment, Item, Role
from mechgrade.grading import exams, jobs
from mechgrade.grading.actions import save_draft, submit, variant_for
from mechgrade.grading.batches import BatchRow, submit_many
from mechgrade.grading.models import Chunk, Job, ScoreChange, Variant
from mechgrade.grading.resits import give_resit
from mechgrade.operations.personal import STAFF_WORK, THEIRS
from mechgrade.paper.models import Upload
from mechgrade.paper.sample import hold_exam
from mechgrade.rosters.models import StandIn
from mechgrade.rosters.models import Upload as RosterUpload
from tests.grading.work import finish
from tests.operations.rows import add_row, all_models, every_row

TYPED = {"student": "111.125 mm", "classmate": "222.375 mm"}


def reaching_a_user():
    reached = {User}
    while more := {
        model
        for model in set(all_models()) - reached
        if any(field.related_model in reached for field in model._meta.concrete_fields)
    }:
        reached |= more
    return reached


def test_every_model_that_reaches_a_user_is_accounted_for():
    assert {model._meta.label for model in reaching_a_user()} == {*THEIRS, *STAFF_WORK}
    assert not STAFF_WORK & THEIRS.keys()


def test_whatever_hangs_from_a_students_row_is_theirs_and_comes_after_it():
    order = list(THEIRS)
    for model in reaching_a_user():
        for parent in {field.related_model for field in model._meta.concrete_fields} - {None, User}:
            if parent._meta.label in THEIRS:
                assert order.index(parent._meta.label) < order.index(model._meta.label)


def finish_jobs():
    for job in Job.objects.filter(finished_at=None):
        finish(job)


@pytest.fixture
def term(owner, course, assignment, bank, student, classmate, signed_in):
    """Two students with work of every kind, which has been reported in every way."""
    User.objects.filter(pk=student.pk).update(username="leaver", email="leaver@example.invalid")
    Enrolment.objects.filter(user=student).update(student_id="ID-OF-LEAVER")
    Webhook.objects.create(
        course=course, url="https://example.invalid/", events=Event.values, created_by=owner
    )
    item, typed = assignment.items.first(), {student.pk: TYPED["student"], classmate.pk: TYPED["classmate"]}
    variants = [variant_for(item, place) for place in course.students()]
    for variant in variants:
        signed_in(variant.enrolment.user)
        submit(variant, {"D": typed[variant.enrolment.user_id]}, by=variant.enrolment.user)
    submit_many(course, [BatchRow(row, each.pk, {"D": "1 m"}) for row, each in enumerate(variants)], by=owner)
    exam = create_assignment(course, title="Paper", problems=[(bank[0], 4)], mode="paper")
    hold_exam(exam, lambda sheet: {"D": typed[sheet.enrolment.user_id]}, by=owner)
    finish_jobs()
    RosterUpload.objects.create(course=course, by=owner, name="class.csv", content=b"Student 01")
    IdempotencyKey.objects.create(user=owner, key="1", result='{"username": "leaver"}')
    add_missing_rows(student, variants[0], owner.enrolments.get())


def add_missing_rows(student, variant, teacher):
    """So that the student has a row in every model that can be theirs."""
    made = {Course: teacher.course, Item: variant.item, Job: Job.objects.first()}
    for label, path in THEIRS.items():
        model = apps.get_model(label)
        if row := model._base_manager.filter(**{path: student.pk}).first():
            made[model] = row
    given = {Link: {"issued_by": teacher.user}, StandIn: {"member": teacher}}
    for model in map(apps.get_model, THEIRS):
        add_row(model, made, **given.get(model, {}))


def rows_of(user):
    return {
        label: list(apps.get_model(label)._base_manager.filter(**{path: user.pk}).order_by("pk").values())
        for label, path in THEIRS.items()
    }


def test_an_export_has_all_of_theirs_and_nobody_elses(term, mechgrade, student):
    status, output, _ = mechgrade("export-student", "Leaver")
    export = json.loads(output)
    assert status == 0
    assert {label: len(rows) for label, rows in export["records"].items()} == {
        label: len(rows) for label, rows in rows_of(student).items()
    }
    assert export["records"]["grading.Submission"][0]["answers"] == {"D": TYPED["student"]}
    assert [item["assignment__title"] for item in export["items"]] == ["Shafts", "Paper"]
    assert (len(export["job_results"]), len(export["class_files"])) == (2, 1)
    for private in ("Student 02", TYPED["classmate"], student.password, '"digest"'):
        assert private not in output


def test_a_resit_and_what_staff_did_are_exported_by_name_and_erased(
    mechgrade, exam, enrolment, owner, student
):
    exams.start(exam, enrolment, by=owner)
    save_draft(variant_for(exam.items.first(), enrolment), {"D": "1 mm"}, by=owner)
    give_resit(exam, enrolment, by=owner, reason="Fire alarm")
    exams.start(exam, enrolment, by=owner)
    exams.hand_in(exam, enrolment, by=owner)
    export = json.loads(mechgrade("export-student", "student")[1])
    [resit], [sitting] = export["records"]["courses.Resit"], export["records"]["courses.Sitting"]
    assert (resit["reason"], export["staff"]) == ("Fire alarm", [{"id": owner.pk, "name": "Instructor 01"}])
    assert {resit["given_by_id"], sitting["started_by_id"], sitting["handed_in_by_id"]} == {owner.pk}
    assert mechgrade("erase-student", "student", "--yes")[0] == 0
    assert not any(rows_of(student).values())


def test_erasing_leaves_no_trace_and_all_of_a_classmates_work(term, mechgrade, student, classmate, signed_in):
    place, still_signed_in = student.enrolments.get(), signed_in(classmate)
    before, classmates = every_row(), rows_of(classmate)
    traces = ("leaver", "ID-OF-LEAVER", "Student 01", "111.125", f'enrolment\\\\\\": {place.pk},')
    assert all(trace in json.dumps(before) for trace in traces)

    assert "Nothing has been erased" in mechgrade("erase-student", "leaver")[1]
    assert every_row() == before

    assert "have been erased" in mechgrade("erase-student", "leaver", "--yes")[1]
    left = json.dumps(every_row())
    assert [trace for trace in traces if trace in left] == []
    assert not any(rows_of(student).values())
    assert len(every_row()["sessions.Session"]) == len(before["sessions.Session"]) - 1
    assert rows_of(classmate) == classmates
    assert "Student 02" in json.dumps(every_row()["grading.JobResult"])
    assert Delivery.objects.filter(body__contains='"002"').exists()
    assert still_signed_in.get("/").status_code == 200


def test_a_failed_job_can_still_be_finished_for_the_others(term, mechgrade, course, owner):
    homework = Variant.objects.filter(item__assignment__title="Shafts")
    job = submit_many(
        course, [BatchRow(row, each.pk, {"D": "2 m"}) for row, each in enumerate(homework)], by=owner
    )
    assert "A job is under way" in mechgrade("erase-student", "leaver", "--yes")[2]
    Chunk.objects.update(tries=jobs.MAX_TRIES)
    finish_jobs()
    assert mechgrade("erase-student", "leaver", "--yes")[0] == 0
    jobs.retry(job)
    finish_jobs()
    job.refresh_from_db()
    assert (job.status, job.done) == ("done", 1)


def test_an_emptied_spreadsheet_is_not_offered(term, mechgrade, teacher):
    mechgrade("erase-student", "leaver", "--yes")
    assert teacher.get(reverse("paper:uploaded-file", args=[Upload.objects.get().pk])).status_code == 404


def test_staff_past_and_present_are_refused(mechgrade, course, assistant, variant, student, outsider):
    enrol(outsider.enrolments.get().course, student, Role.ASSISTANT)
    assistant.enrolments.update(role=Role.STUDENT)
    ScoreChange.objects.create(variant=variant, by=assistant)
    before = every_row()
    for username in ("owner", "assistant", "student"):
        status, _, errors = mechgrade("erase-student", username, "--yes")
        assert (status, "is or has been staff" in errors) == (2, True)
    assert every_row() == before


@pytest.mark.parametrize(
    ("given", "advice"), [("001", "Did you mean student (Student 01)?"), (" ", "Give the")]
)
def test_only_a_username_names_a_student(mechgrade, student, given, advice):
    status, _, errors = mechgrade("erase-student", given, "--yes")
    assert (status, advice in errors) == (2, True)

"""Drafts and their audits, paper exams and exports."""

import csv
import io
from base64 import b64encode, encodebytes

import pytest
from django.db import connection
from openpyxl import load_workbook

from mechgrade.authoring import audits, importing
from mechgrade.courses.actions import create_assignment
from mechgrade.grading.actions import submit
from mechgrade.grading.models import Job
from mechgrade.paper import uploads
from mechgrade.paper.models import Exam
from mechgrade.paper.printing import start_again
from tests.api.calls import errors, everything, own_source
from tests.api.world import SPREADSHEET
from tests.grading.work import finish


def audited(api, owner, source):
    draft = api(owner, "POST drafts/", {"source": source}).json()
    address = f"GET drafts/{draft['id']}/audit/"
    assert api(owner, address).json() == {"status": "queued", "failure": "", "faults": [], "report": None}
    assert audits.run_next()
    return draft, api(owner, address).json()


def test_a_draft_is_audited_and_discarded(api, owner, quick_compiler):
    draft, audit = audited(api, owner, own_source())
    assert (audit["status"], audit["report"]["passed"], audit["report"]["findings"]) == ("done", True, [])
    assert [sum(each["histograms"][0]["counts"]) for each in audit["report"]["systems"]] == [10_000] * 2
    assert api(owner, f"POST drafts/{draft['id']}/audit/").json() == audit
    assert api(owner, "POST drafts/", {"source": own_source()}).json() == draft
    assert api(owner, f"GET drafts/{draft['id']}/").json()["source"] == own_source()
    assert everything(api, owner, "drafts/") == [draft]
    api(owner, f"DELETE drafts/{draft['id']}/")
    assert everything(api, owner, "drafts/") == []


def test_a_drafts_faults_come_with_their_lines(api, owner):
    _, audit = audited(api, owner, "id: mine\n\ttitle: Tabbed")
    assert (audit["status"], audit["report"]) == ("failed", None)
    assert [(each["line"], each["suggestion"]) for each in audit["faults"]] == [(2, "Indent with spaces.")]


def test_yaml_past_a_limit_makes_no_draft(api, owner):
    assert errors(api(owner, "POST drafts/", {"source": "a: " + "[" * 99})) == (
        400,
        [("source", "unreadable")],
    )
    assert not owner.drafts.exists()


@pytest.fixture
def paper(course, bank, student, classmate):
    made = create_assignment(course, title="Final", mode="paper", problems=[(bank[0], 4), (bank[1], 10)])
    return f"assignments/{made.pk}"


def rows_of(response):
    return list(csv.reader(io.StringIO(response.getvalue().decode("utf-8-sig"))))


def test_a_paper_exam_from_its_sheets_to_its_grades(api, owner, paper):
    assert everything(api, owner, f"{paper}/sheets/") == []
    finish(Job.objects.get(pk=api(owner, f"POST {paper}/sheets/").json()["id"]))
    sheets = everything(api, owner, f"{paper}/sheets/?limit=1")
    assert [sheet["name"] for sheet in sheets] == ["Student 01", "Student 02"]
    first, second = ([box for each in sheet["problems"] for box in each["boxes"]] for sheet in sheets)
    assert [box["label"] for box in first] == ["Q1a", "Q2a", "Q2b"]

    header, *rows = rows_of(api(owner, f"GET {paper}/spreadsheet/"))
    rows[0][-3:] = [box["key"] for box in first]
    rows[1][-3:] = [second[0]["key"], "no idea", ""]
    file = io.StringIO()
    csv.writer(file).writerows([[*header, "Q9z"], *([*row, "1 mm"] for row in rows)])
    # With line breaks, as the base64 command writes it.
    sent = api(owner, f"POST {paper}/uploads/", {"content": encodebytes(file.getvalue().encode()).decode()})
    assert [fault["cause"] for fault in sent.json()["faults"]] == ["unknown_column"]
    finish(Job.objects.get(pk=sent.json()["job"]["id"]))

    [unread] = everything(api, owner, f"{sent['Location']}results/?failed=true")
    assert (unread["row"], unread["code"]) == (3, "unreadable")
    assert [row["total"] for row in everything(api, owner, f"{paper}/grades/")] == [14, 4]
    assert [each["job"]["status"] for each in everything(api, owner, f"{paper}/uploads/")] == ["done"]
    assert errors(api(owner, f"DELETE {paper}/sheets/")) == (409, [(None, "has_answers")])


def test_sheets_for_part_of_the_class(api, owner, course, enrolment, paper):
    empty = course.sections.create(name="A").pk
    assert errors(api(owner, f"POST {paper}/sheets/", {"section": empty})) == (409, [(None, "no_students")])
    assert errors(api(owner, f"POST {paper}/sheets/", {"section": empty + 1})) == (
        400,
        [("section", "unknown")],
    )
    api(owner, f"POST {paper}/sheets/", {"enrolment": enrolment.pk})
    assert [sheet["enrolment"] for sheet in everything(api, owner, f"{paper}/sheets/")] == [enrolment.pk]
    api(owner, f"DELETE {paper}/sheets/")
    assert everything(api, owner, f"{paper}/sheets/") == []


@pytest.mark.parametrize(
    ("content", "error"),
    [
        ("Name,Q1a", ("content", "invalid")),
        ("é", ("content", "invalid")),
        (b64encode(b"just,words\n1,2").decode(), (None, "no_header")),
    ],
)
def test_an_upload_that_cannot_be_read_says_why(api, owner, enrolment, paper, content, error):
    api(owner, f"POST {paper}/sheets/", {"enrolment": enrolment.pk})
    assert errors(api(owner, f"POST {paper}/uploads/", {"content": content})) == (400, [error])


def before_each_call(monkeypatch, module, name, act):
    real = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *args: (act(), real(*args))[1])


def test_a_file_is_read_before_its_idempotency_key_locks_the_database(
    transactional_db, api, owner, enrolment, paper, monkeypatch
):
    api(owner, f"POST {paper}/sheets/", {"enrolment": enrolment.pk})
    locked = []
    for reader in ((uploads, "read_tables"), (importing, "read_uploads")):
        before_each_call(monkeypatch, *reader, lambda: locked.append(connection.in_atomic_block))
    for path, body in (
        (f"{paper}/uploads/", {"content": SPREADSHEET}),
        ("drafts/", {"source": own_source()}),
    ):
        first, again = (api(owner, f"POST {path}", body, key=path) for _ in range(2))
        assert (again.json(), again["Idempotent-Replayed"]) == (first.json(), "true")
    assert locked == [False] * 4


def test_sheets_discarded_during_an_upload_refuse_it(api, owner, enrolment, paper, monkeypatch):
    api(owner, f"POST {paper}/sheets/", {"enrolment": enrolment.pk})
    before_each_call(monkeypatch, uploads, "_commas_are_unclear", lambda: start_again(Exam.objects.get()))
    refused = api(owner, f"POST {paper}/uploads/", {"content": SPREADSHEET})
    assert errors(refused) == (409, [(None, "not_printed")])
    assert not Job.objects.exists()


def test_exports(api, owner, course, bank, assignment, variant, student, classmate):
    create_assignment(course, title="Drill", mode="practice", problems=[(bank[0], 1)])
    submit(variant, {"D": variant.restore().key_text("D")}, by=student)
    export = f"GET courses/{course.pk}/export/"
    header, *rows = rows_of(api(owner, export))
    assert header[-1] == "Total (out of 14)"
    assert [(row[2], row[-1]) for row in rows] == [("001", "4"), ("002", "")]
    assert len(rows_of(api(owner, f"{export}?layout=answers"))) == 2
    assert load_workbook(io.BytesIO(api(owner, f"{export}?layout=xlsx").content)).sheetnames[1:] == ["Shafts"]
    column = f"{export}?layout=blackboard&blackboard_column=77"
    assert "|77" in api(owner, f"{column}&assignment={assignment.pk}").content.decode("utf-16")
    assert errors(api(owner, column)) == (400, [("assignment", "required")])
    assert errors(api(owner, f"{export}?assignment=999999")) == (400, [("assignment", "unknown")])
    section = course.sections.create(name="A")
    classmate.enrolments.update(section=section)
    assert [row[2] for row in rows_of(api(owner, f"{export}?section={section.pk}"))[1:]] == ["002"]


def test_a_client_may_ask_for_the_files_own_type(api, client, owner, course):
    headers = {"Authorization": f"Bearer {api.secret_of(owner)}", "Accept": "text/csv"}
    assert client.get(f"/api/v1/courses/{course.pk}/export/", headers=headers)["Content-Type"] == "text/csv"

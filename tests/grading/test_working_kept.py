"""Whatever happens around it, working is not lost."""

import pytest
from django.urls import reverse

from mechgrade.courses.models import Enrolment
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, submit, variant_for
from mechgrade.grading.models import WORKING, Submission
from mechgrade.grading.typed import MAX_WORKING_LENGTH, MAX_WORKING_LINES, latest_boxes
from mechgrade.operations.personal import erase_student, export_student
from mechgrade.reports.exports import answer_rows
from mechgrade.rosters.merging import merge_students
from problems import Variant
from tests.grading.steps import collect, from_now
from tests.grading.work import send, set_policy

pytestmark = pytest.mark.usefixtures("no_broker")

TEXT = "T_mean = P/omega\nso far so good"


class Tab:
    def __init__(self, client, variant):
        self.client, self.variant = client, variant
        self.context = client.get(reverse("grading:variant", args=[variant.pk])).context

    def post(self, route, working, **fields):
        form = {"working": working, "tab": self.context["tab"], **fields}
        return self.client.post(reverse(f"grading:{route}", args=[self.variant.pk]), form)


@pytest.fixture
def open_tab(learner, two_part_variant):
    return lambda variant=two_part_variant: Tab(learner, variant)


@pytest.fixture
def sat(exam, enrolment, wait):
    exams.start(exam, enrolment)
    wait(minutes=30)
    return variant_for(exam.items.last(), enrolment)


def test_it_is_autosaved_submitted_and_shown_again(open_tab, two_part_variant):
    tab = open_tab()
    assert tab.post("draft", "T_mean").status_code == 200
    assert open_tab().context["working"] == "T_mean"
    tab.post("answer", TEXT.replace("\n", "\r\n"), **{"answer-D": "1 mm"})
    assert two_part_variant.submissions.get().working == TEXT
    again = open_tab()
    assert (again.context["working"], again.context["displaced_working"]) == (TEXT, [])
    again.post("answer", "something else")
    assert open_tab().context["displaced_working"] == []


def test_answers_sent_without_it_leave_it_in_its_box(two_part_variant):
    save_draft(two_part_variant, {}, working=TEXT)
    send(two_part_variant, D=2)
    assert latest_boxes(two_part_variant)[WORKING] == TEXT
    send(two_part_variant, D=3, working="newer")
    send(two_part_variant, D=4)
    save_draft(two_part_variant, {"D": "5"})
    assert latest_boxes(two_part_variant) == {"D": "5", WORKING: "newer"}


@pytest.mark.parametrize(("method_credit", "status"), [(0, "marked"), (0.5, "failed")])
def test_it_is_stored_though_checking_it_fails(two_part_variant, monkeypatch, method_credit, status):
    set_policy(two_part_variant, method_credit=method_credit)
    monkeypatch.setattr(Variant, "check_working", lambda *_, **__: 1 / 0)
    send(two_part_variant, D=1, working=TEXT)
    assert list(Submission.objects.values_list("working", "status")) == [(TEXT, status)]


def test_odd_characters_are_stored_and_checked(two_part_variant):
    save_draft(two_part_variant, {}, working="a\0b")
    send(two_part_variant, working='T\0 = "\ud800" \\u0000 <b>\U0001f600\u2028%s')
    stored = two_part_variant.submissions.get()
    assert (stored.working, stored.status) == ('T\ufffd = "\ufffd" \\u0000 <b>\U0001f600\u2028%s', "marked")
    assert len(stored.checked["lines"]) == 2


@pytest.mark.parametrize("answers", [{"answer-D": "9" * 2001}, {"answer-other": "1"}])
def test_it_outlasts_answers_that_are_refused(open_tab, answers):
    open_tab().post("answer", TEXT, **answers)
    assert (open_tab().context["working"], Submission.objects.count()) == (TEXT, 0)


def test_it_outlasts_a_closed_deadline(open_tab, two_part_variant):
    tab = open_tab()
    set_policy(two_part_variant, closes_at=from_now(minutes=-5))
    tab.post("answer", TEXT)
    assert (open_tab().context["working"], Submission.objects.count()) == (TEXT, 0)


def test_it_outlasts_an_expired_sign_in(client, open_tab, student, two_part_variant, password):
    client.post(reverse("grading:draft", args=[two_part_variant.pk]), {"working": TEXT})
    assert client.login(username=student.username, password=password)
    assert Tab(client, two_part_variant).context["working"] == TEXT


def test_what_comes_after_an_exams_end_is_shown_back(open_tab, sat, wait):
    tab = open_tab(sat)
    tab.post("draft", "in time")
    wait(hours=1)
    assert tab.post("draft", TEXT).status_code == 409
    after = open_tab(sat).context
    assert (after["working"], after["unsaved_working"]) == ("in time", TEXT)


@pytest.mark.parametrize(
    "text", ["x" * (MAX_WORKING_LENGTH + 1), "x\n" * (MAX_WORKING_LINES + 1)], ids=["long", "tall"]
)
def test_too_much_goes_back_into_its_box_and_the_answers_are_saved(open_tab, two_part_variant, text):
    tab = open_tab()
    assert "at most 20,000 characters" in tab.post("draft", text, **{"answer-D": "1 mm"}).json()["refusal"]
    assert latest_boxes(two_part_variant) == {"D": "1 mm"}
    page = tab.post("answer", text, **{"answer-D": "2 mm"})
    assert (page.status_code, page.context["working"]) == (400, text)
    assert "at most 20,000 characters" in page.text
    assert latest_boxes(two_part_variant) == {"D": "2 mm"}


def test_shortening_it_clears_the_refusal(open_tab):
    tab = open_tab()
    tab.post("draft", "x" * (MAX_WORKING_LENGTH + 1))
    tab.post("draft", TEXT)
    after = open_tab().context
    assert (after["working"], after["unsaved_working"]) == (TEXT, "")


@pytest.mark.parametrize("route", ["draft", "answer"])
def test_a_second_tab_does_not_wipe_out_the_first(open_tab, route):
    first, second = open_tab(), open_tab()
    first.post("draft", "T")
    first.post("draft", TEXT)
    second.post(route, "D = 5 mm")
    after = open_tab()
    assert (after.context["working"], after.context["displaced_working"]) == ("D = 5 mm", [TEXT])
    after.post("draft", f"{TEXT}\nD = 5 mm")
    assert open_tab().context["displaced_working"] == []


def test_saving_in_a_stale_tab_leaves_an_exams_working_alone(open_tab, sat):
    stale = open_tab(sat)
    open_tab(sat).post("draft", TEXT)
    stale.post("answer", "", **{"answer-D": "1 mm"})
    assert latest_boxes(sat) == {"D": "1 mm", WORKING: TEXT}


def test_an_exams_sheet_carries_the_working_that_was_received_last(sat, owner, wait):
    save_draft(sat, {}, working="first", received_at=from_now(minutes=-20))
    submit(sat, {"D": "1 mm"}, by=owner, received_at=from_now(minutes=-5))
    submit(sat, {}, by=owner, working="second", received_at=from_now(minutes=-10))
    wait(hours=4)
    collect()
    assert sat.submissions.last().boxes == {"D": "1 mm", WORKING: "second"}
    assert sat.submissions.first().working == "first"


def test_it_stays_with_its_numbers_when_new_ones_are_taken(open_tab, two_part_variant):
    set_policy(two_part_variant, mode="practice")
    open_tab().post("answer", TEXT, again="1")
    newest = variant_for(two_part_variant.item, two_part_variant.enrolment)
    assert (open_tab().context["working"], open_tab(newest).context["working"]) == (TEXT, "")


def test_it_moves_with_a_merged_account(two_part_variant, other, owner):
    save_draft(two_part_variant, {}, working=TEXT)
    Enrolment.objects.update(student_id="")
    other.student_id = two_part_variant.enrolment.student_id = ""
    merge_students(other, two_part_variant.enrolment, by=owner)
    assert latest_boxes(variant_for(two_part_variant.item, other))[WORKING] == TEXT


def test_it_is_exported_and_erased(two_part_variant, student, assignment, enrolment):
    send(two_part_variant, working=TEXT)
    save_draft(two_part_variant, {}, working="later")
    header, row = answer_rows([assignment], [enrolment])
    assert (row[header.index("Part")], row[header.index("Typed")]) == (WORKING, TEXT)
    records = export_student(student)["records"]
    assert [records[name][0]["working"] for name in ("grading.Submission", "grading.Draft")] == [
        TEXT,
        "later",
    ]
    assert {"grading.Submission", "grading.Draft"} <= erase_student(student).keys()


def test_a_change_of_line_breaks_alone_is_saved(open_tab, sat):
    open_tab(sat).post("draft", TEXT.replace("\n", " "))
    open_tab(sat).post("draft", TEXT)
    assert latest_boxes(sat)[WORKING] == TEXT

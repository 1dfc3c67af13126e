"""The class's progress, and the pages for voids, resits, accommodations, extensions and overrides."""

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mechgrade.accounts.actions import create_user
from mechgrade.courses.actions import create_assignment, enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Accommodation
from mechgrade.grading import exams
from mechgrade.grading.accommodations import accommodate
from mechgrade.grading.actions import save_draft, variant_for
from mechgrade.grading.extensions import grant
from mechgrade.grading.overrides import set_override
from mechgrade.grading.participation import participation
from mechgrade.grading.voiding import void_item
from tests.grading.steps import from_now, key, total
from tests.grading.work import score, send


def more_students(course, count):
    first = course.enrolments.count()
    return [enrol(course, create_user(f"student{number}")) for number in range(first, first + count)]


def test_who_has_started_finished_and_missed_it_by_their_own_deadline(course, assignment, owner, wait, read):
    assignment = update_assignment(assignment, due_at=from_now(hours=1))
    done, half, absent, extended = more_students(course, 4)
    first, second = assignment.items.all()
    send(variant_for(first, done), D=1)
    send(variant_for(second, done), T_max=1, D=1)
    send(variant_for(first, half), D=1)
    variant_for(first, absent)
    grant(assignment, by=owner, student=extended, due_at=from_now(days=1))
    assert read("grading:assignment", assignment).context["tally"].missed == []
    wait(hours=2)
    page = read("grading:assignment", assignment)
    tally = page.context["tally"]
    assert [tally.finished, tally.under_way, tally.missed, tally.awaited] == [
        [done],
        [half],
        [absent],
        [extended],
    ]
    assert (tally.started, tally.average) == (2, 9 / 14)
    assert reverse("grading:student", args=[course.pk, absent.pk]) in page.text
    listed = read("grading:course", course).text
    assert "<strong>1</strong> missed it" in listed
    assert "<strong>64\xa0%</strong> (9 of 14)" in listed


def test_the_home_page_keeps_open_work_in_view_and_counts_the_rest(course, assignment, bank, teacher):
    for week in range(1, 7):
        create_assignment(course, title=f"Week {week}", problems=[(bank[0], 4)], closes_at=from_now(days=-1))
    home = teacher.get("/").text
    assert [week for week in range(1, 7) if f"Week {week}" in home] == [3, 4, 5, 6]
    assert home.index(assignment.title) < home.index("Week 3") < home.index("2 more assignments")


def test_an_exam_is_finished_when_its_time_ends(course, exam, enrolment, other, wait):
    def groups():
        tally = participation([exam], [enrolment, other])[exam.pk]
        return [tally.finished, tally.under_way, tally.missed, tally.awaited]

    exams.start(exam, enrolment)
    assert groups() == [[], [enrolment], [], [other]]
    wait(hours=4)
    assert groups() == [[enrolment], [], [other], []]


def test_the_course_page_doubts_a_key_in_a_fixed_number_of_queries(course, assignment, bank, owner, read):
    def queries_after(work, count):
        for student in more_students(course, count):
            send(variant_for(work.items.first(), student), D=1.37)
        with CaptureQueriesContext(connection) as made:
            page = read("grading:course", course).text
        # A problem is loaded once in each process, so whether that happens here depends on earlier tests.
        loading = 'SELECT "bank_problemversion"."compiled" AS "compiled" FROM'
        return sum(not query["sql"].startswith(loading) for query in made), page

    assert "Check the key" not in queries_after(assignment, 4)[1]
    few, page = queries_after(assignment, 1)
    assert "5 of 5 students" in page
    assert queries_after(assignment, 0)[0] < few
    many, page = queries_after(create_assignment(course, title="More", problems=[(bank[0], 1)]), 6)
    assert (many, page.count("Check the key")) == (few, 2)
    void_item(assignment.items.first(), "left_out", by=owner)
    assert queries_after(assignment, 0)[1].count("Check the key") == 1


def test_voiding_changing_and_undoing(assignment, variant, enrolment, other, post, read):
    send(variant, D=2)
    item = variant.item
    asked = read("grading:void", item).text
    assert ["2 students were set this problem" in asked, "then out of 10 points" in asked] == [True, True]
    assert "Choose full marks" in post("grading:void", item, comment="Typo").text
    assert "Voided: full marks" in post("grading:void", item, how="full_marks").text
    assert score(variant) == 4
    assert "10 points in all" in post("grading:void", item, how="left_out").text
    assert "Voided" not in post("grading:restore", item).text
    assert score(variant) == 0


def test_a_resit_says_what_is_set_aside_and_links_to_it(exam, enrolment, other, wait, post, confirm):
    exams.start(exam, enrolment)
    variant = variant_for(exam.items.first(), enrolment)
    save_draft(variant, {"D": key(variant)})
    wait(hours=4)
    assert "has not sat the exam" in post("grading:resits", exam, student=other.pk).text
    assert "Give the resit a closing time" in post("grading:resits", exam, student=enrolment.pk).text
    asked = post(
        "grading:resits", exam, student=enrolment.pk, closes_at="2099-05-15T17:00", reason="Fire alarm"
    )
    assert "their score of 4 of 14" in asked.text
    assert (exam.resits.count(), total(exam, enrolment)) == (0, None)
    listed = confirm(asked).text
    assert (exam.resits.get().score, total(exam, enrolment)) == (4, None)
    for shown in ("Fire alarm", "scored 4 of 14", "17:00 BST", reverse("grading:work", args=[variant.pk])):
        assert shown in listed


def test_adding_changing_and_removing_an_accommodation(
    teacher, signed_in, assistant, course, exam, enrolment, confirm
):
    url, helper = reverse("grading:accommodations", args=[course.pk]), signed_in(assistant)
    data = {"student": enrolment.pk, "time_factor": "1.25", "extra_days": "2"}
    assert helper.post(url, data).status_code == 403
    assert helper.post(reverse("grading:resits", args=[exam.pk]), data).status_code == 403
    assert "Give more time" in teacher.post(url, {"student": enrolment.pk}).text
    assert "Enter a number" in teacher.post(url, data | {"time_factor": "nan"}).text
    teacher.post(url, data)
    seen = helper.get(url).text
    assert ["1.25 times the minutes" in seen, "Save accommodation" in seen] == [True, False]
    assert 'value="1.25"' in teacher.get(url, {"edit": enrolment.pk}).text
    teacher.post(f"{url}?edit={enrolment.pk}", {"time_factor": "1.5"})
    asked = teacher.post(reverse("grading:end-accommodation", args=[course.pk, enrolment.pk]))
    assert Accommodation.objects.values_list("time_factor", "extra_days").get() == (1.5, 0)
    confirm(asked)
    assert not Accommodation.objects.exists()


def test_a_second_extension_keeps_the_first_unless_it_is_edited(
    teacher, exam, enrolment, owner, post, confirm
):
    who = f"student-{enrolment.pk}"
    post("grading:extensions", exam, who=who, extra_minutes="30", note="Letter")
    page = post("grading:extensions", exam, who=who, closes_at="2099-05-15T17:00")
    [(extension, terms, _)] = page.context["rows"]
    assert (extension.note, terms.time_limit) == ("Letter", 90)
    assert ["90 minutes" in page.text, "17:30 BST" in page.text] == [True, True]
    accommodate(enrolment, by=owner, time_factor=1.25)
    url = f"{page.request['PATH_INFO']}?edit={extension.pk}"
    page = teacher.post(url, {"who": who, "closes_at": "2099-05-15T17:00"}, follow=True)
    [(extension, terms, _)] = page.context["rows"]
    assert (extension.note, terms.time_limit) == ("", 75)

    exams.start(exam, enrolment)
    asked = post("grading:remove-extension", extension)
    assert "1 is sitting the exam now" in asked.text
    assert exam.extensions.exists()
    confirm(asked)
    assert not exam.extensions.exists()


def test_removing_an_override_asks_first(variant, enrolment, owner, post, confirm):
    send(variant, D=1)
    set_override(variant.item, enrolment, 1, comment="Copied", by=owner)
    asked = post("grading:remove-override", variant)
    assert ["The score of 1 of 4" in asked.text, "give them 4 of 4" in asked.text] == [True, True]
    assert score(variant) == 1
    confirm(asked)
    assert score(variant) == 4

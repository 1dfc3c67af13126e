import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mechgrade.accounts.actions import create_user
from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_course, drop, enrol
from mechgrade.grading.actions import submit
from mechgrade.rosters.importing import import_people
from mechgrade.rosters.models import Upload
from mechgrade.rosters.parsing import Person
from tests.services import DATA

SAMPLES = DATA / "rosters"


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def upload(teacher, course, content):
    file = SimpleUploadedFile("class.csv", content)
    page = teacher.post(reverse("rosters:upload", args=[course.pk]), {"file": file}, follow=True)
    return page, page.request["PATH_INFO"]


def test_canvas_identifiers_are_kept_and_a_second_import_changes_nothing(load, course):
    assert len(load(sample("canvas.csv")).added) == 3
    place = course.enrolments.get(external_id="9001")
    assert (place.student_id, place.login, place.section.name) == ("000123", "zexample", "Monday")
    assert (place.user.name, place.sort_name) == ("Zoë Exámple", "Exámple, Zoë")
    assert place.user.is_unclaimed
    again = load(sample("canvas.csv"))
    assert (again.added, again.changed, again.absent, len(again.unchanged)) == ([], [], [], 3)


def test_another_export_of_the_same_class_adds_only_its_details(load, course):
    load(sample("canvas.csv"))
    plan = load(sample("moodle.csv").replace(",000123,", ",123,"))
    assert plan.added == []
    assert {difference.name for change in plan.changed for difference in change.differences} == {"email"}
    assert course.enrolments.get(student_id="000123").user.email == "zexample@example.edu"


@pytest.mark.parametrize(
    "text", ["Name\nAnn Example\nBo Sample", "a@example.edu\nb@example.edu", "ID\n007\n008"]
)
def test_a_single_column_is_not_imported_twice(load, text):
    assert len(load(text).added) == 2
    assert len(load(text).unchanged) == 2


def test_dropping_is_asked_for_and_keeps_work(
    load, course, student, classmate, enrolment, variant, assistant
):
    submit(variant, {"D": "1 mm"}, by=student)
    assert load("ID\n002").absent == [enrolment]
    assert course.students().count() == 2
    load("ID\n002", drop_absent=True)
    assert [place.user for place in course.students()] == [classmate]
    assert assistant.enrolments.get().dropped_at is None
    load("ID\n001")
    assert enrolment in course.students()
    assert variant.submissions.count() == 1


def test_errors_write_nothing_unless_left_out_and_then_drop_nobody(load, course, student):
    text = "Name,Username\nAnn Example,ann\nBo Sample,ann"
    with pytest.raises(Refused, match="Nothing was imported"):
        load(text)
    assert not User.objects.filter(username="ann").exists()
    load(text, skip_errors=True, drop_absent=True)
    assert sorted(str(place) for place in course.students()) == ["Ann Example", "Student 01"]


def test_a_mistyped_id_does_not_give_one_students_work_to_another(load, invited):
    plan = load("Name,Email,Student ID\nStudent 10,ten@example.edu,009", skip_errors=True)
    assert "belongs to Student 09" in plan.errors[0].message
    assert plan.changed == []


def test_a_student_who_joined_by_code_is_recognised(load, enrolment):
    plan = load('Student,ID,SIS User ID,SIS Login ID,Section\n"01, Student",77,,s01,A')
    assert [(change.place, change.is_matched_by_name) for change in plan.changed] == [(enrolment, True)]
    assert load("Username\ns01").unchanged == [enrolment]


def test_a_roster_never_demotes_staff(load, course, owner):
    assert "staff" in load("Username\nowner").skipped[0].message
    assert course.enrolments.get(user=owner).is_instructor


def test_a_returning_student_keeps_their_account(load, owner, invited):
    later = create_course(owner, title="Next term")
    load("Name,Email\nStudent 09,NINE@example.edu", into=later)
    assert later.students().get().user == invited.user


def test_registering_a_username_first_does_not_win_its_place(load, course, elsewhere, password):
    squatter = enrol(
        elsewhere, create_user("nine", password, name="Student 09", email="nine@example.edu")
    ).user
    load("Name,Email,Username\nStudent 09,nine@example.edu,nine")
    place = course.students().get()
    assert place.user != squatter
    assert (place.user.username, place.login) == ("nine-2", "nine")


def test_a_large_class_takes_few_queries(load, course):
    text = "Name,Email,Student ID,Section\n" + "".join(
        f"Student {n},s{n}@example.edu,{n:06},Group {n % 9}\n" for n in range(1, 2001)
    )
    with CaptureQueriesContext(connection) as queries:
        load(text)
    assert course.students().count() == 2000
    assert len(queries) < 120


def test_the_page_previews_then_imports(teacher, course):
    page, address = upload(teacher, course, "Name,ID\n<b>Kovač</b>,007".encode("cp1250"))
    assert "Western European (Windows)</strong> was assumed" in page.text
    assert not course.students().exists()
    page = teacher.get(address := f"{address}?encoding=cp1250")
    assert "&lt;b&gt;Kovač" in page.text
    teacher.post(address, {"previewed": page.context["plan"].fingerprint})
    assert course.students().get().user.name == "<b>Kovač</b>"
    assert not Upload.objects.exists()
    assert "Upload it again" in teacher.get(address, follow=True).text


def test_a_stale_preview_is_not_imported(teacher, course, enrolment):
    page, address = upload(teacher, course, b"ID\n001\n555")
    drop(enrolment)
    assert (
        "changed since the preview"
        in teacher.post(address, {"previewed": page.context["plan"].fingerprint}).text
    )
    assert not course.students().exists()


def test_columns_are_mapped_by_hand_on_the_page(teacher, course):
    _, address = upload(teacher, course, b"x,y\nExample,Ann\n")
    plan = teacher.get(address, {"last_name": 0, "first_name": 1, "first_row": 2, "email": "x"}).context[
        "plan"
    ]
    assert [addition.person.name for addition in plan.added] == ["Ann Example"]


def test_an_unreadable_upload_says_why(teacher, course):
    assert "This is a PDF" in upload(teacher, course, b"%PDF-1.7")[0].text


def test_people_given_without_a_file_are_checked_alike(course, owner):
    people = [Person(1, external_id="7"), Person(2, external_id="8"), Person(3, external_id="7")]
    assert [error.row for error in import_people(course, people, owner).errors] == [3]
    assert not course.students().exists()
    import_people(course, people[:2], owner)
    assert sorted(place.external_id for place in course.students()) == ["7", "8"]

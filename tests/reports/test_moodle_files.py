"""What Moodle's gradebook holds after it has imported our files."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mechgrade.accounts.models import User
from mechgrade.api.tokens import create_token
from mechgrade.courses.actions import create_assignment
from mechgrade.grading.overrides import set_override
from mechgrade.lti.models import ColumnFault, Platform
from tests.api.calls import errors
from tests.reports.moodle_import import Aborted, Moodle

ITEMS = {"Homework 1": "one", "Homework 10": "ten"}
OWN_ITEMS = {f"External tool: {title} (Real)": item for title, item in ITEMS.items()}
OWN_FILE = (
    "First name,Last name,ID number,Email address,External tool: Homework 10 (Real),"
    "External tool: Homework 1 (Real),External tool: Homework 1 (Percentage),Quiz: Other (Real),"
    "Last downloaded from this course\n"
    "Student,A,001,a@example.invalid,-,-,-,-,1700000000\n"
    "Student,B,,b@example.invalid,-,-,-,3.00,1700000000\n"
    "Student,C,003,c@example.invalid,-,-,-,-,1700000000\n"
)
# Entered in Moodle, for work on which MechGrade has no score.
THEIRS = {("B", "ten"): 55, ("C", "one"): 7, ("C", "ten"): 66}
OURS = {("A", "one"): 2.6, ("A", "ten"): 80, ("B", "one"): 13}


@pytest.fixture
def students(add_student):
    """They came from Moodle, where B has no ID number."""
    made = {}
    for number, (name, student_id) in enumerate({"A": "001", "B": "", "C": "003"}.items()):
        place = add_student(
            f"Student {name}",
            student_id=student_id,
            login=f"m{name.lower()}",
            email=f"{name.lower()}@example.invalid",
        )
        User.objects.filter(pk=place.user_id).update(username=f"lms-{number:012x}")
        made[name] = place
    return made


@pytest.fixture
def homework(course, bank, students, owner):
    one = create_assignment(course, title="Homework 1", problems=[(bank[0], 12.5)])
    ten = create_assignment(course, title="Homework 10", problems=[(bank[0], 150)])
    for assignment, name, points in ((one, "A", 2.5), (one, "B", 12.5), (ten, "A", 120)):
        set_override(assignment.items.get(), students[name], points, comment="By hand.", by=owner)
    return one, ten


@pytest.fixture
def maxima(homework):
    return {f"out-of-{homework[0].pk}": 13, f"out-of-{homework[1].pk}": 100}


@pytest.fixture
def moodle():
    users = {
        name: {"idnumber": number, "email": f"{name.lower()}@example.invalid", "username": f"m{name.lower()}"}
        for name, number in {"A": "001", "B": "", "C": "003"}.items()
    }
    return Moodle(users, {"one": 13, "ten": 100}, dict(THEIRS))


@pytest.fixture
def export(teacher, course, homework):
    def get(kind="moodle", **query):
        asked = {"format": kind, "assignment": [each.pk for each in homework], "check": 1}
        return teacher.get(reverse("reports:export", args=[course.pk]), asked | query)

    return get


@pytest.fixture
def fill_in(teacher, course, homework):
    def post(text=OWN_FILE, **choices):
        """The page, or with `choices`, what its form gives."""
        url = reverse("reports:fill-in", args=[course.pk])
        page = teacher.post(url, {"file": SimpleUploadedFile("grades.csv", text.encode())})
        offered = {field.name: field.value() or "" for field in page.context["form"]}
        sent = {"packed": page.context["packed"], "download": ""}
        return teacher.post(url, offered | sent | choices) if choices else page

    return post


@pytest.fixture
def api(client, owner, course):
    _, secret = create_token(owner, "Exports")
    headers = {"Authorization": f"Bearer {secret}"}
    return lambda query: client.get(f"/api/v1/courses/{course.pk}/export/?{query}", headers=headers)


def files_in(response):
    with zipfile.ZipFile(io.BytesIO(response.content)) as archive:
        return [archive.read(name) for name in archive.namelist()]


def test_the_reader_refuses_a_file_with_one_empty_matching_cell(moodle):
    with pytest.raises(Aborted):
        moodle.take(b"ID,Homework 1\n001,1\n,2\n", "ID", "idnumber", ITEMS)
    assert moodle.grades == THEIRS


def test_an_export_says_what_it_would_erase_and_by_default_erases_nothing(export, maxima, moodle):
    page = export()
    assert "Moodle erases the grade" in page.text
    assert "choose <strong>Email address</strong>" in page.text
    blanks = {column.title: list(map(str, names)) for column, names in page.context["export"].blanks}
    assert blanks == {"Homework 1": ["Student C"], "Homework 10": ["Student B", "Student C"]}
    for content in files_in(export(download=1, blanks=page.context["form"]["blanks"].value(), **maxima)):
        moodle.take(content, "Email address", "email", ITEMS)
    assert moodle.grades == THEIRS | OURS


@pytest.mark.parametrize(
    ("blanks", "after"), [("leave_out", THEIRS | {("A", "one"): 2.6, ("A", "ten"): 80}), ("keep", OURS)]
)
def test_one_file_for_several_assignments(export, maxima, moodle, blanks, after):
    moodle.take(export(download=1, blanks=blanks, **maxima).content, "Username", "username", ITEMS)
    assert moodle.grades == after


def test_nothing_is_given_until_blanks_and_doubtful_scales_are_settled(export, maxima):
    form = export().context["form"]
    assert [field.value() for field in form.maximum_fields()] == [None, None]
    assert set(export(download=1).context["form"].errors) == {"blanks", *maxima}


def test_a_row_that_cannot_be_matched_is_left_out_and_named(export, maxima, moodle, students):
    assert "Student B has no ID number." in export(match_on="student_id").text
    file = export(download=1, match_on="student_id", blanks="leave_out", **maxima)
    moodle.take(file.content, "ID number", "idnumber", ITEMS)
    assert moodle.grades["A", "one"] == 2.6
    User.objects.filter(pk=students["C"].user_id).update(email="A@example.invalid")
    assert export().context["export"].heading == "Username"
    assert "Student C has the same Email address as somebody else." in export(match_on="email").text


@pytest.mark.parametrize("kind", ["csv", "canvas", "moodle", "blackboard", "brightspace"])
def test_no_export_has_an_invented_username(api, course, students, homework, kind):
    course.enrolments.filter(pk=students["C"].pk).update(login="")
    User.objects.filter(pk=students["C"].user_id).update(name="")
    content = api(f"layout={kind}").getvalue()
    text = content.decode("utf-16" if kind == "blackboard" else "utf-8")
    assert "lms-" not in text
    assert "mb" in text


def test_those_whom_other_lmss_cannot_match(export, course, students):
    course.enrolments.filter(pk=students["B"].pk).update(login="")
    assert "Student B has no Username." in export("blackboard").text
    assert "Student B has no OrgDefinedId or Username." in export("brightspace").text
    canvas = export("canvas").context["export"]
    assert (canvas.left_out, canvas.by_name) == ([], [students["B"]])


def test_the_api_says_the_same_and_offers_the_same(api, homework, students, moodle):
    path = "layout=moodle"
    said = api(f"{path}&preview=true&match_on=student_id").json()
    assert (said["match_on"], [each["name"] for each in said["left_out"]]) == ("ID number", ["Student B"])
    assert said["columns"][1] == {
        "assignment": homework[1].pk,
        "out_of": 150,
        "out_of_is_in_doubt": True,
        "without_score": [{"enrolment": students["C"].pk, "name": "Student C"}],
    }
    released = api(path)
    assert (released["MechGrade-Match-On"], released["MechGrade-Empty-Cells"]) == ("Email address", "3")
    for assignment, most in zip(homework, (13, 100), strict=True):
        file = api(f"{path}&assignment={assignment.pk}&out_of={most}&without_score=leave_out")
        moodle.take(file.content, file["MechGrade-Match-On"], "email", ITEMS)
    assert moodle.grades == THEIRS | OURS
    assert errors(api(f"{path}&out_of=100")) == (400, [("assignment", "required")])
    assert errors(api(f"{path}&out_of=nan")) == (400, [("out_of", "invalid")])
    assert errors(api("layout=csv&preview=true")) == (400, [("preview", "invalid")])


def test_a_linked_column_has_the_scale_that_the_lms_reported(export, api, fill_in, course, homework, moodle):
    platform = Platform.objects.create(name="Canvas", issuer="https://lms.example.invalid", client_id="1")
    context = platform.contexts.create(course=course, deployment_id="1", context_id="1", title="Course")
    context.line_items.create(assignment=homework[1], key="1")
    assert [field.value() for field in export("canvas").context["form"].maximum_fields()] == ["12.5", None]
    context.line_items.update(maximum=100)
    context.line_items.create(assignment=homework[0], key="2", maximum=13)
    assert "a@example.invalid,80,2.6," in fill_in(blanks="keep").text
    for content in files_in(api("layout=moodle&without_score=separate")):
        moodle.take(content, "Email address", "email", ITEMS)
    assert moodle.grades == THEIRS | OURS
    context.line_items.create(assignment=homework[0], key="3", maximum=20)
    assert [field.value() for field in export().context["form"].maximum_fields()] == [None, "100"]
    context.line_items.filter(key="3").update(fault=ColumnFault.KEEPS_NOTHING)
    assert export().context["form"].maximum_fields()[0].value() == "13"


def test_filling_in_a_file_for_each_assignment_erases_nothing(fill_in, maxima, moodle):
    for content in files_in(fill_in(blanks="separate", **maxima)):
        moodle.take(content, "Email address", "email", OWN_ITEMS)
    assert moodle.grades == THEIRS | OURS


def test_filling_in_asks_for_the_scale_and_says_what_it_would_erase(fill_in, maxima, moodle):
    page = fill_in()
    assert "choose <strong>Email address</strong>" in page.text
    assert "Homework 10: 2 students with no score" in page.text
    assert set(fill_in(blanks="keep").context["form"].errors) == set(maxima)
    moodle.take(fill_in(blanks="keep", **maxima).content, "Email address", "email", OWN_ITEMS)
    assert moodle.grades == OURS


def test_leaving_students_out_also_leaves_out_the_other_grade_columns(fill_in, maxima):
    assert fill_in(blanks="leave_out", **maxima).text == (
        "First name,Last name,ID number,Email address,External tool: Homework 10 (Real),"
        "External tool: Homework 1 (Real),Last downloaded from this course\n"
        "Student,A,001,a@example.invalid,80,2.6,1700000000\n"
    )


def test_moodles_own_row_is_left_out_if_no_column_names_everybody(fill_in, maxima, moodle):
    text = OWN_FILE.replace("c@example.invalid", "")
    page = fill_in(text)
    assert "Row 4: “Student C” has no Email address." in page.text
    assert list(map(str, page.context["matches"].absent)) == ["Student C"]
    moodle.take(fill_in(text, blanks="keep", **maxima).content, "Email address", "email", OWN_ITEMS)
    assert moodle.grades["A", "ten"] == 80


def test_canvas_keeps_its_row_of_points_when_students_are_left_out(fill_in):
    text = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Other (7),Homework 1 (8)\n"
        '    Points Possible,,,,,5.00,25.00\n"A, Student",1,001,ma,Lab,,\n"C, Student",3,003,mc,Lab,2.00,\n'
    )
    assert fill_in(text, blanks="separate").text == (
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 1 (8)\n"
        '    Points Possible,,,,,25.00\n"A, Student",1,001,ma,Lab,5\n'
    )

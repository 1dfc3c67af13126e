import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mechgrade.courses.actions import create_assignment
from mechgrade.grading.actions import variant_for
from mechgrade.reports.lms_files import read_lms_file
from mechgrade.spreadsheets.writing import xlsx_bytes
from tests.grading.work import send

# Each has {} where the first student's 4 points of 14 belong. The second student has no score.
FILES = {
    "canvas": (
        "\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,Other (7),Shafts (8),Current Score\n"
        ",,,,,,Manual Posting,\n"
        "    Points Possible,,,,,10.00,35.00,(read only)\n"
        '"01, Zoë",41,001,z01,"Lab\n1",-1.50,{},12.00\n'
        '"02, Student",42,002,z02,Lab 1,,3.00,\n'
        '"Student, Test",49,,0123456789abcdef0123456789abcdef01234567,Lab 1,,,\n',
        "utf-8",
        "10",
    ),
    "canvas with semicolons": (
        "Student;ID;SIS User ID;SIS Login ID;Section;Shafts (8)\r\n"
        "    Points Possible;;;;;1.000,00\r\n01, Zoë;41;1;z01;Lab 1;{}\r\n02, Student;42;2;z02;Lab 1;",
        "cp1252",
        "285,7143",
    ),
    "moodle": (
        '"First name",Surname,"ID number",Institution,Department,"Email address",'
        '"Assignment: Shafts (Real)","Last downloaded from this course"\n'
        "Zoë,01,001,,,a@example.invalid,{},1700000000\n"
        "Student,02,002,,,b@example.invalid,-,1700000000\n",
        "utf-8",
        "4",
    ),
    "blackboard": (
        '\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\t"Availability"\t'
        '"Shafts [Total Pts: 7 Score] |5150"\r\n'
        '"01"\t"Zoë"\t"STUDENT"\t""\t""\t"Yes"\t"{}"\r\n"02"\t"Student"\t"classmate"\t""\t""\t"Yes"\t""\r\n',
        "utf-16-le",
        "2",
    ),
    "brightspace": (
        "OrgDefinedId,Username,Shafts Points Grade <Numeric MaxPoints:3.5>,End-of-Line Indicator\r\n"
        "#001,#z01,{},#\r\n#002,#z02,,#\r\n",
        "utf-8",
        "1",
    ),
}


@pytest.fixture
def upload(teacher, course, variant, classmate):
    send(variant, D=1)
    url = reverse("reports:fill-in", args=[course.pk])

    def post(content, **choices):
        """The page, and what its form gives when it is sent back with these choices."""
        content = content if isinstance(content, bytes) else content.encode()
        page = teacher.post(url, {"file": SimpleUploadedFile("grades.csv", content)})
        if "packed" not in page.context:
            return page, None
        offered = {field.name: field.value() for field in page.context["form"]}
        return page, teacher.post(
            url, {**offered, "packed": page.context["packed"], "download": "", **choices}
        )

    return post


@pytest.mark.parametrize("name", FILES)
def test_the_file_comes_back_with_only_the_scores_changed(upload, name):
    text, encoding, score = FILES[name]
    text = text.replace("01, Zoë", "One, Zoë").replace("Zoë,01", "Zoë,One")
    page, filled = upload(text.format("").encode(encoding))
    assert "2 of 2 students were found" in page.text
    assert page.context["matches"].unmatched == []
    assert filled.content == text.format(score).encode(encoding)


def test_scaling_can_be_turned_off(upload):
    text, _, _ = FILES["brightspace"]
    assert upload(text.format(""), scale="")[1].text == text.format("4")


def test_nobody_is_given_a_score_on_a_doubtful_match(upload, add_student, assignment):
    for number in (3, 4):
        send(variant_for(assignment.items.first(), add_student(student_id=f"00{number}")), D=1)
    text = (
        "Name,Username,Student ID,Shafts\n"
        "Student One,classmate,001,\n"
        "Student Two,student,777,\n"
        "Student 13,other,888,\n"
        "Student Three,x3,003,\n"
        "Student Three,y3,3,\n"
        "Student Four,x4,004,\n"
    )
    page, filled = upload(text)
    assert filled.text == text.replace("004,", "004,4")
    assert [remark.row for remark in page.context["matches"].unmatched] == [2, 3, 4, 5, 6]
    assert len(page.context["matches"].absent) == 3
    for reason in (
        "more than one student",
        "has the student ID 777",
        "matches no current",
        "More than one row",
    ):
        assert reason in page.text


def test_an_excused_student_stays_excused(upload):
    text = "Student ID,Shafts\n001,EX\n"
    assert upload(text)[1].text == text


def test_headers_in_another_language_are_mapped_by_hand(upload, assignment):
    text = "Etunimi;Tunnus;Tehtävä 1\nZoë;001;{}\nEino;002;-\n"
    _, filled = upload(text.format("-"), identity=1, **{f"column-{assignment.pk}": 2})
    assert filled.text == text.format("4")


def test_a_formula_in_the_file_comes_back_as_text(upload):
    _, filled = upload('Name,Student ID,Shafts\n=cmd,="001"\n"@x, y",002,-\n')
    assert filled.text == 'Name,Student ID,Shafts\n\'=cmd,="001",4\n"\'@x, y",002,-\n'


def test_a_workbook_comes_back_as_csv(upload):
    _, filled = upload(xlsx_bytes({"Grades": [["ID number", "Shafts", "Other"], ["001", "-", -1.5]]}))
    assert filled.text == "ID number,Shafts,Other\r\n001,4,-1.5\r\n"


def test_two_assignments_cannot_share_a_column(upload, course, bank):
    create_assignment(course, title="shafts", problems=[(bank[0], 1)])
    assert "cannot both go into" in upload("Student ID,Shafts\n001,\n")[1].text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" ", "empty"),
        (b"%PDF-1.7", "a PDF"),
        (b"Username,Student ID\nstudent,001\n", "no column for grades"),
        (b"Student One  a@example.invalid\nStudent Two  b@example.invalid\n", "typed list"),
    ],
)
def test_a_file_that_will_not_do_is_refused_with_the_cause(upload, content, cause):
    assert cause in upload(content)[0].context["error"]


@pytest.mark.parametrize(
    ("stated", "points"),
    [
        ("100", 100),
        ("12.5", 12.5),
        ("12,50", 12.5),
        ("1,000.00", 1000),
        ("1,000", None),
        ("0", None),
        ("", None),
    ],
)
def test_what_a_column_is_out_of(stated, points):
    text = f'Student,ID,Section,Shafts\nPoints Possible,,,"{stated}"\nStudent One,1,A,\n'
    assert read_lms_file(text.encode()).columns[0].points == points


def test_the_points_are_found_after_the_file_was_sorted_and_rearranged():
    text = "Section,Student,SIS User ID,SHAFTS (8)\nA,Student One,1,\n, Points\xa0possible,,35\n"
    [column] = read_lms_file(text.encode()).columns
    assert (column.title, column.points) == ("shafts", 35)

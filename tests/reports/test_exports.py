import csv
import io

import openpyxl
import pytest
from django.urls import reverse

from mechgrade.courses.actions import create_assignment, drop
from mechgrade.grading.actions import variant_for
from mechgrade.rosters.parsing import read_roster
from tests.grading.work import send

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1+1", "\r=1+1", " =1+1"]


@pytest.fixture
def three(course, assignment, add_student, bank):
    """One with 2.5 points, one with 0 and one with no score, beside two who are never listed."""
    section = course.sections.create(name="Lab 1")
    first = add_student(
        "Zoë de Student", sort_name="de Student, Zoë", student_id="007", external_id="41", login="zoe",
        section=section, email="zoe@example.invalid",
    )  # fmt: skip
    second = add_student("Student Two", student_id="12")
    add_student("=cmd Zed")
    add_student(is_test=True)
    drop(add_student("Student Gone"))
    item = assignment.items.first()
    item.points = 2.5
    item.save()
    send(variant_for(item, first), D=1)
    send(variant_for(item, second), D=1.37)
    return first, second


@pytest.fixture
def export(teacher, course):
    def get(kind, **query):
        query = {"format": kind, "assignment": [each.pk for each in course.assignments.all()], **query}
        response = teacher.get(reverse("reports:export", args=[course.pk]), query)
        assert response["Content-Disposition"].startswith("attachment")
        return response.getvalue()

    return get


def rows(content, separator=",", encoding="utf-8-sig"):
    return list(csv.reader(io.StringIO(content.decode(encoding), newline=""), delimiter=separator))


def test_csv_for_excel_in_either_locale_and_for_programs(export, three, course, bank):
    create_assignment(course, title="Shafts", problems=[(bank[0], 1000)])
    content = export("csv")
    assert content.startswith(b"\xef\xbb\xbf")
    assert rows(content)[0][5:] == [
        "Shafts (out of 12.5)",
        "Shafts - 2 (out of 1000)",
        "Total (out of 1012.5)",
    ]
    by_name = {row[0]: row[2:] for row in rows(content)[1:]}
    assert by_name == {
        "Zoë de Student": ["'007", "Lab 1", "zoe@example.invalid", "2.5", "", "2.5"],
        "Student Two": ["12", "", "", "0", "", "0"],
        "'=cmd Zed": ["", "", "", "", "", ""],
    }
    assert rows(export("csv", style="comma"), ";")[2][5:] == ["2,5", "", "2,5"]
    assert rows(export("csv", style="plain"))[2][2] == "007"


def test_a_section_or_the_dropped_students_alone(export, three):
    assert [row[0] for row in rows(export("csv", section=three[0].section_id))[1:]] == ["Zoë de Student"]
    assert [row[0] for row in rows(export("csv", section="dropped"))[1:]] == ["Student Gone"]


def test_the_workbook_keeps_text_and_numbers_apart(export, three):
    book = openpyxl.load_workbook(io.BytesIO(export("xlsx")))
    assert book.sheetnames == ["Gradebook", "Shafts"]
    formula, zoe, two = list(book["Gradebook"].rows)[1:]
    assert (formula[0].value, formula[0].data_type, formula[5].value) == ("=cmd Zed", "s", None)
    assert (zoe[2].value, zoe[5].value, two[2].value, two[5].value) == ("007", 2.5, "12", 0)
    assert [cell.value for cell in list(book["Shafts"].rows)[2][5:]] == [2.5, None, 2.5]


def test_every_typed_answer_is_exported_as_text(export, variant, add_student):
    typed = ["=1+1", "-12 mm", "1/2", 'a "b"\nc']
    for text in typed:
        send(variant, D=text)
    send(variant_for(variant.item, add_student(is_test=True)), D=1)
    header, *found = rows(export("answers"))
    answers = [dict(zip(header, row, strict=True)) for row in found]
    assert [each["Typed"] for each in answers] == ["'=1+1", "'-12 mm", "'1/2", 'a "b"\nc']
    assert [answers[1][key] for key in ("Attempt", "Verdict", "Value in SI")] == ["1", "incorrect", "-0.012"]
    assert answers[3]["Status"].startswith("Could not be read")


def test_canvas(export, three, course, bank):
    create_assignment(course, title="Quiz (2)", problems=[(bank[0], 1000)])
    assert export("canvas").decode().splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Shafts,Quiz [2]",
        "    Points Possible,,,,,12.5,1000",
        '"Zed, =cmd",,,s3,,,',
        '"de Student, Zoë",41,007,zoe,Lab 1,2.5,',
        '"Two, Student",,12,s2,,0,',
    ]


def test_moodle(export, three):
    assert export("moodle").decode().splitlines() == [
        "First name,Last name,ID number,Institution,Department,Email address,Shafts,Username",
        "Zoë,de Student,007,,,zoe@example.invalid,2.5,zoe",
        "Student,Two,12,,,,0,",
    ]


def test_blackboard(export, three, assignment):
    content = export("blackboard", **{f"blackboard-{assignment.pk}": 5150})
    header, _, zoe, _ = rows(content, "\t", "utf-16")
    assert content.startswith(b'\xff\xfe"\0')
    assert header[:6] == ["Last Name", "First Name", "Username", "Student ID", "Last Access", "Availability"]
    assert header[6:] == ["Shafts [Total Pts: 12.5 Score] |5150"]
    assert zoe == ["de Student", "Zoë", "zoe", "007", "", "Yes", "2.5"]


def test_brightspace(export, three):
    assert export("brightspace").decode().splitlines() == [
        "OrgDefinedId,Username,Shafts Points Grade,End-of-Line Indicator",
        ",#s3,,#",
        "#007,#zoe,2.5,#",
        "#12,#s2,0,#",
    ]


@pytest.mark.parametrize("kind", ["canvas", "moodle", "blackboard", "brightspace", "csv", "xlsx"])
def test_an_export_reads_back_as_a_roster(export, three, kind):
    assert {"007", "12"} <= {person.student_id for person in read_roster(export(kind)).people}


def test_an_export_of_nothing_says_so(teacher, course, assignment):
    page = teacher.get(reverse("reports:export", args=[course.pk]), {"format": "csv"})
    assert "Choose at least one" in page.text

"""Rows 1 and 2 of `rows` are Student 01 and Student 02, which a spreadsheet calls rows 2 and 3."""

import csv
import io
from datetime import date

import openpyxl
import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from mechgrade.accounts.actions import create_user
from mechgrade.courses.actions import enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.models import ScoreChange, Submission
from mechgrade.paper.models import Upload
from mechgrade.spreadsheets.writing import EXCEL_COMMA, EXCEL_POINT, csv_bytes, xlsx_bytes
from tests.paper.marker import Marker, finish, report_of, set_exam

NAME, ID, USERNAME, SECTION, CODE, Q1A, Q2A, Q2B, Q3A, Q4A = range(10)


def as_text(rows, separator=",", encoding="utf-8"):
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(rows)
    return file.getvalue().encode(encoding)


def only(rows, *columns):
    return [[row[column] for column in columns] for row in rows]


def test_the_file_is_stored_whole_then_graded_by_a_job(teacher, marker, rows):
    content = xlsx_bytes({"Answers": rows})
    form = {"action": "upload", "file": SimpleUploadedFile("Midterm.xlsx", content)}
    report = teacher.post(reverse("paper:exam", args=[marker.assignment.pk]), form).url
    upload = Upload.objects.get()
    assert teacher.get(reverse("paper:uploaded-file", args=[upload.pk])).content == content
    assert "0 of 2 rows" in teacher.get(report).text
    assert marker.scores() == [None, None]
    finish(upload.job)
    assert "Graded 10 answers from 2 students" in teacher.get(report).text
    assert marker.scores() == [20, 20]


def test_an_erased_file_is_not_offered(teacher, marker, rows):
    upload = marker.send(rows)
    report, file = (reverse(f"paper:{name}", args=[upload.pk]) for name in ("upload", "uploaded-file"))
    assert file in teacher.get(report).text
    Upload.objects.update(content=b"")
    assert file not in teacher.get(report).text
    assert teacher.get(file).status_code == 404


@pytest.mark.parametrize(
    "save",
    [
        lambda rows: csv_bytes(rows, EXCEL_POINT),
        lambda rows: csv_bytes(rows, EXCEL_COMMA),
        lambda rows: as_text(rows, "\t", "utf-16"),
        lambda rows: [row[::-1] for row in (rows[0], rows[2], rows[1])],
        lambda rows: [["Midterm, marked"], [], rows[0], rows[1], [], rows[0], rows[2], ["Checked"]],
        lambda rows: [[cell.upper() for cell in rows[0]], *rows[1:]],
        lambda rows: [
            ["Student number", "1a", "Q2(a)", "2b D", "q3a", "Q4a"],
            *only(rows[1:], ID, *range(5, 10)),
        ],
        lambda rows: only(rows, NAME, *range(5, 10)),
        lambda rows: [rows[0], *([row[NAME], int(row[ID]), *row[2:]] for row in rows[1:])],
        lambda rows: [rows[0], *([row[NAME], "1.23E+11", *row[2:]] for row in rows[1:])],
        lambda rows: xlsx_bytes({"Notes": [["Marked in pencil"]], "Answers": rows}),
    ],
    ids=[
        *("csv", "semicolons", "utf-16", "reordered", "title and joined files", "capitals", "short headers"),
        *("names only", "zeros lost", "id rounded", "second worksheet"),
    ],
)
@pytest.mark.slow
def test_each_way_of_saving_gives_the_same_scores(marker, rows, save):
    rows[2][Q1A] = "1 km"
    assert marker.upload(save(rows)) == []
    assert marker.scores() == [20, 16]


@pytest.mark.parametrize("encoding", ["cp1252", "cp1250", "mac_roman", "cp850"])
def test_units_survive_a_legacy_code_page(marker, rows, encoding):
    assert "·" in rows[1][Q2A]
    rows[1][NAME] = "Stüdent 01"
    assert marker.upload(as_text(rows, encoding=encoding)) == []
    assert marker.scores() == [20, 20]


def test_the_same_file_again_changes_nothing(marker, rows):
    rows[1][Q1A] = "12"
    report = marker.upload(rows)
    counts = Submission.objects.count(), ScoreChange.objects.count()
    assert marker.upload(rows) == report == [(2, "Q1a", "missing_unit")]
    assert (Submission.objects.count(), ScoreChange.objects.count()) == counts


def test_corrections_are_free_and_never_late_and_earlier_text_is_kept(marker, rows):
    rules = {"max_attempts": 1, "attempt_penalty": 0.5, "late_penalty": 0.5}
    past = {"due_at": timezone.now(), "closes_at": timezone.now(), "released_at": timezone.now()}
    marker.assignment = update_assignment(marker.assignment, **rules, **past)
    texts = ["1 km", rows[1][Q1A], "2 km", "3 km", rows[1][Q1A]]
    scores = []
    for rows[1][Q1A] in texts:
        marker.upload(rows)
        scores.append(marker.scores()[0])
    assert scores == [16, 20, 16, 16, 20]
    assert marker.texts(0, 0) == [{"D": text} for text in texts]


def test_the_newer_upload_stands_whichever_is_graded_first(marker, rows):
    right, rows[1][Q1A] = rows[1][Q1A], "1 km"
    older = marker.send(rows)
    rows[1][Q1A] = right
    marker.upload(rows)
    finish(older.job)
    assert (2, "Q1a", "superseded") in report_of(older)
    assert marker.scores() == [20, 20]


def test_an_emptied_cell_removes_its_answer_and_says_so(marker, rows):
    marker.upload(rows)
    rows[1][Q2B] = ""
    assert marker.upload(rows) == [(2, "Q2b", "removed")]
    assert marker.scores() == [15, 20]


def test_an_empty_row_is_left_alone_and_a_dash_is_a_blank_script(marker, rows):
    absent = [*rows[2][:Q1A], *[""] * 5]
    assert marker.upload([*rows[:2], absent]) == []
    assert marker.scores() == [20, None]
    marker.upload(rows)
    assert marker.upload([*rows[:2], absent]) == [(3, "", "empty_row")]
    assert marker.scores() == [20, 20]
    marker.upload([rows[0], [*rows[2][:Q1A], "-"]])
    assert marker.scores() == [20, 0]


def test_a_blank_script_scores_zero(marker, rows):
    assert marker.upload([rows[0], [*rows[2][:Q1A], "-"]]) == []
    assert marker.scores() == [None, 0]


def test_markers_can_share_out_the_problems(marker, rows):
    assert marker.upload(only(rows, ID, Q1A, Q2A)) == [(None, "Header", "missing_column")]
    for row in rows[1:]:
        row[Q1A] = row[Q2A] = ""
    assert marker.upload(rows, keep_if_empty=True) == []
    assert marker.scores() == [20, 20]


def test_a_bare_number_takes_only_the_unit_in_its_header(marker, rows):
    number, unit = rows[1][Q1A].split()
    assert unit == "mm"
    rows[1][Q1A] = number
    assert marker.upload(rows) == [(2, "Q1a", "missing_unit")]
    assert marker.scores() == [16, 20]
    for heading, score in (("Q1a [mm]", 20), ("Q1a (in)", 16), (f"{rows[0][Q1A]} [mm]", 20)):
        rows[0][Q1A] = heading
        assert marker.upload(rows) == []
        assert marker.scores() == [score, 20]
    assert marker.texts(0, 0)[-2:] == [{"D": f"{number} in"}, {"D": f"{number} mm"}]


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("Q1a [MPa]", "column_unit"),
        ("Q1a marks", "unknown_column"),
        ("Q1a Angle of twist", "unknown_column"),
        ("Q9a", "unknown_column"),
        ("", "unknown_column"),
    ],
)
def test_a_column_that_fits_no_part_is_reported_and_the_rest_are_graded(marker, rows, heading, cause):
    rows[0][Q1A] = heading
    assert marker.upload(rows) == [(None, "Column F", cause), (None, "Header", "missing_column")]
    assert marker.scores() == [16, 16]


def test_of_two_columns_for_one_part_neither_is_read(marker, rows):
    doubled = [[*row, row[Q1A]] for row in rows]
    assert marker.upload(doubled) == [(None, f"Column {letter}", "repeated_column") for letter in "FK"]
    assert marker.scores() == [16, 16]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({NAME: "Student 99", ID: "999", USERNAME: ""}, "unknown_student"),
        ({NAME: "Student 99", ID: "999"}, "unknown_student"),
        ({NAME: "", ID: "", USERNAME: ""}, "unknown_student"),
        ({ID: "002"}, "unclear_student"),
        ({NAME: "02, Student"}, "unclear_student"),
        ({CODE: "MG-OTHER"}, "other_exam"),
    ],
)
def test_a_row_that_is_not_clearly_one_students_is_refused(marker, rows, changes, cause):
    for column, text in changes.items():
        rows[1][column] = text
    assert marker.upload(rows) == [(2, "", cause)]
    assert marker.scores() == [None, 20]


def test_an_id_that_lost_its_zeros_is_not_given_to_another_student(marker, rows, course):
    enrol(course, create_user("third", name="Student 03"), student_id="1")
    rows[1][ID] = "1"
    assert marker.upload(only(rows, ID, *range(5, 10))) == [(2, "", "unclear_student")]
    assert marker.upload(rows) == []
    assert marker.scores() == [20, 20, None]


def test_a_repeated_student_is_graded_only_if_the_rows_agree(marker, rows):
    different = [*rows[1][:Q4A], "D"]
    assert marker.upload([*rows, different, rows[2]]) == [(row, "", "repeated_student") for row in (2, 4, 5)]
    assert marker.scores() == [None, 20]


def test_a_student_whose_sheet_was_never_printed_is_not_graded(unprinted):
    unprinted.print(unprinted.students[:1])
    rows = unprinted.right_answers()
    rows[2][Q1A] = "100 mm"
    assert unprinted.upload(rows) == [(3, "", "not_printed")]
    assert unprinted.scores() == [20, None]


def test_each_unreadable_cell_is_reported_and_kept_as_typed(marker, rows):
    rows[1][Q1A], rows[1][Q3A], rows[1][Q4A] = "12 MPa", "A or B", "pi*("
    assert marker.upload(rows) == [(2, label, "unreadable") for label in ("Q1a", "Q3a", "Q4a")]
    assert marker.texts(0, 0) == [{"D": "12 MPa"}]
    assert marker.scores() == [10, 20]


def test_cells_that_excel_converted_leave_the_stored_answers_alone(marker, rows):
    marker.upload(rows)
    rows[0][Q1A] = "Q1a [in]"
    book = openpyxl.load_workbook(io.BytesIO(xlsx_bytes({"Answers": rows})))
    for place, value, style in (("F2", date(2026, 3, 4), "d-mmm"), ("F3", 0.75, "0%"), ("J2", "#NAME?", "@")):
        book.active[place].value, book.active[place].number_format = value, style
    book.save(file := io.BytesIO())
    expected = [(2, "Q1a", "date"), (2, "Q4a", "spreadsheet_error"), (3, "Q1a", "percentage")]
    assert marker.upload(file.getvalue()) == expected
    assert marker.scores() == [20, 20]


def test_an_unquoted_comma_does_not_shift_answers(marker, rows):
    rows[1][Q1A] = "12.5 mm"
    assert marker.upload(as_text(rows).replace(b"12.5 mm", b"12,5 mm", 1)) == [(2, "", "extra_cells")]
    assert marker.scores() == [None, 20]


def test_a_decimal_comma_is_not_taken_for_thousands(marker, rows, course):
    course.decimal_mark = "point"
    course.save()
    rows[0][Q1A], rows[1][Q1A] = "Q1a [m]", "1,250"
    assert marker.upload(as_text(rows, ";")) == [(2, "Q1a", "unclear_number")]


def test_setting_the_decimal_mark_settles_an_unclear_answer(marker, rows, course):
    rows[1][Q1A] = "1,250 m"
    assert marker.upload(rows) == [(2, "Q1a", "unreadable")]
    course.decimal_mark = "comma"
    course.save()
    assert marker.upload(rows) == []


def test_a_second_worksheet_of_answers_is_not_passed_over_in_silence(marker, rows):
    book = xlsx_bytes({"Lab A": rows[:2], "Lab B": rows[::2]})
    assert marker.upload(book) == [(None, "Worksheet", "other_worksheet")]


def test_the_spreadsheet_of_an_identical_assignment_is_refused(marker, rows, course, owner):
    other = Marker(set_exam(course), owner)
    with pytest.raises(ValidationError, match="Print the sheets first"):
        other.send(rows)
    other.print()
    with pytest.raises(ValidationError, match="belongs to another assignment"):
        other.send(rows)
    assert not Upload.objects.exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"%PDF-1.7", "This is a PDF"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"Q1a,Q2a\n1 mm,2 N m\n", "No header row"),
        (b"Student ID,Q1a\n001,\n", "no answers"),
        (b"Student ID,Q1a,Q2b\n001,1 m,2 m\nStudent ID,Q2b,Q1a\n002,1 m,2 m\n", "different headers"),
        (b"Student ID,<b>Mark</b>\n001,5\n", "“&lt;b&gt;Mark&lt;/b&gt;”: A column of answers starts with"),
    ],
)
def test_a_file_with_nothing_to_grade_is_refused_with_the_cause(teacher, marker, content, message):
    form = {"action": "upload", "file": SimpleUploadedFile("answers.csv", content)}
    assert message in teacher.post(reverse("paper:exam", args=[marker.assignment.pk]), form).text
    assert not Upload.objects.exists()

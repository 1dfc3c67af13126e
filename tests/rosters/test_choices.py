"""What is said about the columns and rows left out, and how an instructor overrules it."""

import json

import pytest

from mechgrade.cli import main
from mechgrade.rosters.choices import columns_of, read_assignment, read_rows, write_rows
from mechgrade.rosters.columns import Field
from mechgrade.rosters.parsing import read_roster
from mechgrade.spreadsheets.tables import TableError
from tests.rosters.test_importing import upload

LIST = """Name,ID,Locker,Status
Test One,0101,L-501,Enrolled
Test Two,0102,L-502,Withdrawn
Test Three,0103,L-503,XQ
Total,3
"""


def names(roster):
    return [person.name for person in roster.people]


def read_status(heading, value, other="Enrolled"):
    return read_roster(f"Name,ID,{heading}\nTest One,0101,{other}\nTest Two,0102,{value}".encode())


@pytest.mark.parametrize(
    ("value", "kept", "doubted"),
    [
        *((value, False, False) for value in ("Drop/Delete", "Wait-listed", "Not available", "WL", "D")),
        *((value, False, False) for value in ("Dropped, no refund", "abgemeldet", "No inscrito", "退课")),
        *((value, True, False) for value in ("", "**Web Registered**", "Audit", "RE", "C", "Matriculado")),
        *((value, True, True) for value in ("XQ", "Drop pending", "Not withdrawn", "Enrolled from waitlist")),
    ],
)
def test_a_status_is_obeyed_or_shown(value, kept, doubted):
    roster = read_status("Status", value)
    assert ("Test Two" in names(roster), bool(roster.doubts)) == (kept, doubted)
    assert [person.name for person in roster.withdrawn] == ([] if kept else ["Test Two"])


@pytest.mark.parametrize(
    ("heading", "value", "other"),
    [
        ("Marital Status", "D", "M"),
        ("Status", "W", "S"),
        ("Fee Status", "Cancelled", "Active"),
        ("Hostel", "Waitlisted", "Confirmed"),
        ("Badge Status", "Inactive", "Active"),
        ("Dropped", "12.5", "7"),
        ("Audit", "No", "Yes"),
        ("Estado", "Baja California", "Jalisco"),
    ],
)
def test_another_kind_of_status_leaves_nobody_out(heading, value, other):
    roster = read_status(heading, value, other)
    assert names(roster) == ["Test One", "Test Two"]
    assert columns_of(roster)[2].field is None


def test_a_status_can_be_ignored():
    assert "Test Two" in names(read_roster(LIST.encode(), obey_status=False))
    assert "Test Two" in names(read_roster(LIST.encode(), assign={3: None}))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"assign": {4: Field.EMAIL}}, "no column 5"),
        ({"assign": {0: Field.EMAIL, 2: Field.EMAIL}}, "Two columns"),
        ({"include": [6]}, "no row 6"),
        ({"include": [3], "leave_out": [3]}, "both"),
    ],
)
def test_a_choice_that_does_not_fit_the_file_is_refused(options, message):
    with pytest.raises(TableError, match=message):
        read_roster(LIST.encode(), **options)


def test_rows_and_columns_as_they_are_typed():
    assert write_rows(read_rows("9, 4 7 - 8")) == "4, 7-9"
    for text in ("0", "5-3", "x", "1-999999"):
        with pytest.raises(TableError, match="row numbers"):
            read_rows(text)
    with pytest.raises(TableError, match="student_id"):
        read_assignment("3=id")


def test_the_command_says_what_it_left_out_and_can_be_overruled(tmp_path, capsys):
    (file := tmp_path / "class.csv").write_text(LIST)
    command = ["roster", str(file), "--preview", "--json"]
    assert main(command) == 0
    printed, notes = capsys.readouterr()
    assert json.loads(printed)[1] == {"name": "Test Three", "email": "", "username": "", "student_id": "0103"}
    for note in (
        "columns: 3 “Locker”",
        "row 3: Test Two is not enrolled",
        "row 5: “Total”",
        "row 4 (Test Three), but check",
    ):
        assert note in notes
    assert main([*command, "--column", "3=student_id", "--include", "3", "--leave-out", "4"]) == 0
    printed, notes = capsys.readouterr()
    assert [person["student_id"] for person in json.loads(printed)] == ["L-501", "L-502"]
    assert "columns: 2 “ID”" in notes


def test_the_page_says_what_it_left_out_and_can_be_overruled(teacher, course):
    page, address = upload(teacher, course, LIST.encode())
    for words in ("3 “Locker”", "Test Two is not enrolled", "“Total” is a total", "“XQ” under “Status”"):
        assert words in page.text
    address += "?column=2=student_id&column=3=student_id&include=3&doubted=4"
    page = teacher.get(address)
    assert "Included by you" in page.text
    teacher.post(address, {"previewed": page.context["plan"].fingerprint})
    assert sorted(place.student_id for place in course.students()) == ["L-501", "L-502"]


def test_a_student_who_has_withdrawn_is_dropped_only_when_asked_and_is_not_restored(load, course):
    load("Name,ID\nTest One,0101\nTest Two,0102\nTest Four,0104")
    plan = load(LIST, drop_absent=True)
    assert [[str(place) for place in each] for each in (plan.withdrawn, plan.absent)] == [
        ["Test Two"],
        ["Test Four"],
    ]
    assert course.students().filter(student_id="0102").exists()
    load(LIST, drop_withdrawn=True)
    assert not course.students().filter(student_id="0102").exists()
    again = load(LIST)
    assert (again.changed, again.withdrawn) == ([], [])


@pytest.mark.parametrize(
    "rows",
    [
        "Test Two,0102,Dropped\nTest Two,0102,Enrolled",
        "Test Two,0999,Dropped\nTest One,0101,Enrolled",
        "Test Two,0102,Dropped\nTest Two,1.02E+11,Enrolled",
    ],
    ids=["moved", "namesake", "unreadable"],
)
def test_a_withdrawal_in_doubt_drops_nobody(load, course, rows):
    load("Name,ID\nTest Two,0102")
    load(f"Name,ID,Status\n{rows}", drop_withdrawn=True, skip_errors=True)
    assert course.students().filter(student_id="0102").exists()

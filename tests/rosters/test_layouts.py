import json

import pytest

from mechgrade.rosters.choices import columns_of
from mechgrade.rosters.parsing import read_roster
from tests.services import DATA

LISTS = DATA / "class-lists"
FIELDS = ("name", "student_id", "email", "username")


def cases():
    for case in json.loads((LISTS / "misread.json").read_text(encoding="utf-8")):
        students = [[each["name"], each["student_id"]] for each in case["students"]]
        yield pytest.param(case["text"], students, id=case["file"])
    for case in (LISTS / "layouts.txt").read_text(encoding="utf-8").split("\n== ")[1:]:
        title, _, rest = case.partition("\n")
        text, _, answer = rest.partition("\n--\n")
        students = [[part.strip() for part in line.split("|")] for line in answer.splitlines()]
        yield pytest.param(text, students, id=title)


@pytest.mark.parametrize(("text", "students"), list(cases()))
def test_a_list_gives_its_students_and_accounts_for_every_other_row(text, students):
    roster = read_roster(text.encode())
    assert roster.errors == []
    checked = FIELDS[: max(map(len, students))]
    assert [[getattr(person, field) for field in checked] for person in roster.people] == students
    accounted = {each.row for each in roster.people + roster.skipped}
    assert {row.number for row in roster.table.rows} - accounted <= {roster.layout.headings.number}
    # The preview's form sends every column back as it was shown.
    shown = {column.number - 1: column.field for column in columns_of(roster)}
    assert read_roster(text.encode(), assign=shown).people == roster.people


@pytest.mark.parametrize(
    ("between", "in_doubt"), [("Wait list,1 student", [[4]]), ("Dropped: 1", [[4]]), ("Dropped,0", [])]
)
def test_rows_under_what_may_be_a_count_or_a_heading_are_named(between, in_doubt):
    text = f"ID,Name\n1000231,Test One\n{between}\n1000232,Test Two\nSection 2\n1000233,Test Three\n"
    roster = read_roster(text.encode())
    assert (len(roster.people), list(roster.doubts.values())) == (3, in_doubt)

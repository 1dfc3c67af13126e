"""Finding an assignment's column. The headers that are not in English or Spanish are made up for the test."""

import csv
import io

import pytest

from mechgrade.reports.grade_columns import suggest
from mechgrade.reports.lms_files import read_lms_file
from mechgrade.spreadsheets.tables import TableError

TITLES = {
    1: "Homework 1",
    10: "Homework 10",
    2: "Week 2: Shafts (hollow)",
    3: "Resit: Homework 1",
    4: "Q & A",
}


def columns_of(cells):
    text = io.StringIO()
    csv.writer(text).writerows([["Username", *cells], ["s1", *cells.values()]])
    return read_lms_file(text.getvalue().encode()).columns


def found(cells):
    return {pk: column.header for pk, column in suggest(TITLES, columns_of(cells)).items()}


@pytest.mark.parametrize("is_graded", [False, True])
@pytest.mark.parametrize(
    ("activity", "displays"),
    [
        ("External tool: ", ["Real", "Percentage", "Letter", "Feedback"]),
        ("Herramienta externa:", ["Real", "Porcentaje", "Letra", "Retroalimentación"]),
        ("Outil externe\xa0: ", ["Brut", "Pourcentage", "Lettre", "Feedback"]),
        ("Externes Tool: ", ["Punkte", "Prozent", "Note", "Feedback"]),
        ("外部工具：", ["实数", "百分比", "分数段", "反馈"]),
        ("Ulkoinen työkalu: ", ["Todellinen", "Osuus", "Kirjain", "Palaute"]),
    ],
)
def test_moodles_column_of_points_in_any_language(activity, displays, is_graded):
    grades = ["8.00", "80.00 %", "B", "Good"] if is_graded else ["-", "-", "-", ""]
    cells = {
        f"{activity}{title} ({display})": grade
        for title in reversed(TITLES.values())
        for display, grade in zip(displays, grades, strict=True)
    }
    assert found(cells) == {pk: f"{activity}{title} ({displays[0]})" for pk, title in TITLES.items()}


@pytest.mark.parametrize(
    ("header", "assignment", "points"),
    [
        ("Homework 1 [Puntos totales: 100 Puntuación] |444848", 1, 100),
        ("Homework 10 [Total Pts: up to 12.5 Score] |1", 10, 12.5),
        ("Homework 1 [Total des pts\xa0: 12,5 Note] |1", 1, 12.5),
        ("Homework 1 [Gesamt: 1.000,00 Punkte]|1", 1, 1000),
        ("Homework 1 [总分：20 分数] |1", 1, 20),
        ("Week 2: Shafts (hollow) [Total Pts: 7 Score] |5", 2, 7),
        ("Homework 1 [Total Pts: 10 Percentage] |5", None, 10),
        ("Homework 11 [Puntos totales: 100 Puntuación] |1", None, 100),
        ("Homework 1 Points Grade <Numeric MaxPoints:3.5 Weight:10 Category:Labs>", 1, 3.5),
        ("Week 2: Shafts (hollow) (8)", 2, None),
        ("Week 2: Shafts (hollow)", 2, None),
        ("Homework 1 (Real)", 1, None),
        ("Resit: Homework 1 (Real)", 3, None),
        ("External tool: Q &amp; A (Real)", 4, None),
        ("External tool: Homework 100 (Real)", None, None),
        ("Homework 1 (late)", None, None),
    ],
)
def test_a_header_names_its_assignment_and_its_points(header, assignment, points):
    assert found({header: "5.00"}) == ({assignment: header} if assignment else {})
    assert columns_of({header: "5.00"})[0].points == points


def test_two_activities_of_one_name_are_left_to_the_instructor():
    assert found({"Quiz: Homework 1 (Real)": "-", "External tool: Homework 1 (Real)": "-"}) == {}


@pytest.mark.parametrize(("display", "grade"), [("Percentage", "-"), ("Letra", "-"), ("Osuus", "80,00 %")])
def test_a_file_with_no_points_is_refused(display, grade):
    with pytest.raises(TableError, match="display type “Real”"):
        columns_of({f"Tool: Homework 1 ({display})": grade})


def test_canvass_totals_take_no_scores_in_any_language():
    text = (
        "LastName;FirstName;ID;SIS Login ID;Section;Homework 1 (8);Current Score\n"
        "    Points Possible;;;;;1.250,50;(solo lectura)\nOne;Test;1;s1;Lab;2,50;0,20\n"
    )
    file = read_lms_file(text.encode())
    assert [(column.title, column.points) for column in file.columns] == [("homework 1", 1250.5)]
    assert [(person.external_id, person.username) for person in file.roster.people] == [("1", "s1")]

"""An instructor, an assistant and six students play a term in Chromium, with every change of mind.

The expected scores are worked out by hand from docs/rules.md and docs/assignments.md. Homework has the form's
own rules: 25 % off for each earlier attempt, 10 % for a hint and 20 % for lateness.
"""

import csv
import re
from datetime import datetime
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import openpyxl
import pytest
from django.utils import timezone
from playwright.sync_api import expect

from mechgrade.bank.actions import load_builtin_bank, publish
from mechgrade.courses import pools
from mechgrade.courses.models import Enrolment, Item
from mechgrade.grading import exams, jobs
from problems.files.compiling import compile_here
from tests.browser.cast import RIGHT, WRONG, Instructor, Person, Student, do_the_jobs

pytestmark = pytest.mark.django_db(transaction=True)

COUNTED = {"Homework 1": 24, "Homework 2": 10, "Midterm": 20, "Final": 20}  # 74 in all.
EXPECTED = {
    "Student 01": {
        "Homework 1": 22.7,  # 20, and 4 x 0.75 (second attempt) x 0.9 (a hint a part) = 2.7, held.
        "Homework 2": 10,  # Right for the statement that they saw, and held after its correction.
        "Midterm": 10,  # 5 of 10, as one part has no unit. The voided problem is left out: 5 x 20 / 10.
        "Final": 20,
        "Total": 62.7,
    },
    "Student 02": {
        "Homework 1": 20,  # A day after the due time, but on time by their accommodation: 20 + 0.
        "Homework 2": 10,
        "Midterm": 20,  # 10 + 10, the second in the 100th of their 60 x 1.25 + 30 = 105 minutes.
        "Final": 10,  # 10 + 0.
        "Total": 60,
    },
    "Student 03": {
        "Homework 1": 19,  # 20 x 0.75 = 15 from before the merge, held, and 4 sent during 23:59.
        "Homework 2": 10,  # The better of 0 and, with new numbers, 10.
        "Midterm": 15,  # The resit's 5 + 10, although the first sitting had 10 + 10.
        "Final": 0,  # A blank script.
        "Total": 44,
    },
    "Student 04": {
        "Homework 1": 19.2,  # 20 x 0.8 (late) = 16, and an override of 8 of 10, which is 3.2 of 4.
        "Homework 2": None,
        "Midterm": 0,  # Handed in blank.
        "Final": None,  # Absent.
        "Total": 19.2,
    },
    "Student 05": {
        "Homework 1": None,
        "Homework 2": 7.5,  # 10 x 0.75.
        "Midterm": None,  # Absent.
        "Final": 15,  # 10 + 5 + 0.
        "Total": 22.5,
    },
}

COURSE = "Mechanics of Materials"
TORQUE, POWER = "Sizing a shaft for torque", "Sizing a shaft for power"
FAULTY, SOUND = "Stress in a hollow shaft", "Torque that a hollow shaft can carry"
SPINDLE = "Stress in a spindle"
SPINDLE_FILE = """\
id: spindle
title: Stress in a spindle
topic: shafts
difficulty: easy
statement: A solid spindle of diameter {D=} carries a torque {T=}. Find the greatest shear stress.
constants:
  D: {kind: length, range: 20 mm}
givens:
  T: {kind: torque, si: 40 to 140 N*m by 1, us: 30 to 100 lbf*ft by 1}
steps:
  - {find: tau, law: solid-shaft-stress}
ask:
  tau: Greatest shear stress
"""
ROSTER = "Name,Email,Username,Student ID\n" + "".join(
    f"Student 0{n},s0{n}@example.edu,s0{n},00{n}\n" for n in range(1, 7)
)


@pytest.fixture
def term(open_page, owner, password, wait, monkeypatch):
    """The cast, and the clock. The term is in January 2099, and short enough for a sign-in to last."""

    def move_to(day, time):
        moment = datetime.fromisoformat(f"2099-01-{day:02}T{time}").replace(tzinfo=ZoneInfo(term.zone))
        wait(seconds=(moment - timezone.now()).total_seconds())

    monkeypatch.setattr(jobs, "enqueue", lambda job_id: True)
    monkeypatch.setattr(pools, "salted_hmac", loaded_lot)
    load_builtin_bank(
        [
            "shaft-diameter-from-torque",
            "shaft-diameter-from-power",
            "hollow-shaft-stress",
            "hollow-shaft-torque-capacity",
        ]
    )
    publish(compile_here(SPINDLE_FILE), owner=owner)
    bookmarks = {}
    term = SimpleNamespace(
        instructor=Instructor(open_page(timezone_id="Europe/London")),
        assistant=Person(open_page()),
        students={number: Student(open_page(), bookmarks) for number in range(1, 7)},
        owner=owner,
        password=password,
        zone="Europe/London",
        move_to=move_to,
    )
    move_to(5, "09:00")
    return term


def loaded_lot(salt, value, algorithm):
    """Of the exam's pool, Student 01 draws the faulty problem and the others the sound one."""
    item_id, student_id = value.split(":")
    dealt = FAULTY if Enrolment.objects.filter(pk=student_id, student_id="001").exists() else SOUND
    is_dealt = Item.objects.get(pk=item_id).title == dealt
    return SimpleNamespace(digest=lambda: b"0" if is_dealt else b"1")


def join(student, link, password, fields):
    student.page.goto(link)
    student.fill(fields)
    student.choose_password(password)
    student.press("Create account and join")


def gather_the_class(term):
    instructor, students = term.instructor, term.students
    instructor.sign_in("owner", term.password)
    instructor.follow("New course")
    instructor.fill({"Title": COURSE})
    instructor.press("Create course")
    term.join_link = instructor.page.locator("#join-link").inner_text()

    early = {"Full name": "Student 06", "Username": "six", "Email": "six@example.org"}
    join(students[6], term.join_link, term.password, early)
    instructor.follow("People", "Import a roster")
    instructor.fill({"Or paste a list": ROSTER})
    instructor.press("Preview")
    instructor.sees("Some may be in the course already", "may be Student 06 (six)")
    instructor.press("Import")
    with instructor.download("button", "Download the links").open(encoding="utf-8-sig") as file:
        links = {row[0]: row[-1] for row in csv.reader(file)}
    for number in (1, 2, 4, 5):
        students[number].page.goto(links[f"Student 0{number}"])
        students[number].choose_password(term.password)
        students[number].press("Set password and sign in")
    instructor.open(COURSE, "People", re.compile("^Compare and merge"))
    instructor.press("Merge them")
    instructor.sees("Student 06 is now one student, who signs in as six.")

    # Student 03 has lost the invitation, and is stopped twice before getting in by denying it.
    twice, details = students[3], {"Full name": "Student 03", "Username": "three"}
    join(twice, term.join_link, term.password, details | {"Student ID": "003"})
    twice.sees("You seem to be on the roster already")
    join(twice, term.join_link, term.password, details)
    twice.sees("You may be on the roster already")
    twice.choose_password(term.password)
    twice.tick("I have not joined or been invited")
    twice.press("Create account and join")
    twice.sees("You are in")

    instructor.open(COURSE, "People")
    instructor.press("Turn the code off")
    term.assistant.page.goto(term.join_link)
    term.assistant.does_not_see(COURSE)
    instructor.follow("Add a person")
    instructor.fill({"Full name": "Assistant 01", "Username": "assistant"})
    instructor.choose("Role", "Teaching assistant")
    instructor.press(re.compile("^Add"))
    term.assistant.page.goto(instructor.page.locator("#link").inner_text())
    term.assistant.choose_password(term.password)
    term.assistant.press("Set password and sign in")

    instructor.open(COURSE, "Accommodations")
    instructor.choose("Student", "Student 02 (002)")
    instructor.fill({"Exam time factor": 1.25, "Extra days": 1})
    instructor.press("Save accommodation")
    instructor.sees("1.25 times the minutes", "1 extra day")


def set_the_homework(term):
    instructor, student = term.instructor, term.students[1]
    instructor.follow("Assignments")
    instructor.start_assignment("Homework", "Homework 2", [SPINDLE], {"Closes": "2099-01-09T17:00"})
    instructor.press("Save assignment", "Publish")

    instructor.follow(COURSE)
    times = {"Due": "2099-01-07T23:59", "Closes": "2099-01-09T17:00"}
    instructor.start_assignment("Homework", "Homework 1", [TORQUE], times)
    instructor.press("Save assignment")
    instructor.sees("This is a draft.")
    instructor.follow("Problem bank", f"Add to assignment: {POWER}")
    choice = instructor.field("Assignment").get_by_role("option", name="Homework 1").inner_text()
    instructor.choose("Assignment", choice)
    instructor.press("Add the problem")
    student.open()
    student.does_not_see("Homework 1")

    instructor.open("Homework 1")
    instructor.press("Preview as a student")
    preview = Student(instructor.page)
    preview.follow(TORQUE)
    preview.submit(D=RIGHT)
    preview.has("10 of 10")
    instructor.press("Leave the student view")
    instructor.open("Homework 1")
    instructor.press("Publish")
    instructor.sees("It is published", "20 points in all")

    # The copy stays a draft all term, and so in nobody's total.
    instructor.press("Duplicate")
    instructor.fill({"Title": "Homework 3"})
    instructor.press("Save assignment", "Delete…")
    instructor.sees("Delete “Homework 3”?", "its list of 2 problems")
    instructor.follow("Cancel", COURSE)
    instructor.start_assignment("Practice", "Drill", [TORQUE], {})
    instructor.press("Save assignment", "Publish")
    instructor.follow(COURSE, "Reorder")
    instructor.press("Move up: Homework 1")
    instructor.follow("Done")
    expect(instructor.main.get_by_role("heading", level=3)).to_have_text(
        ["Homework 1", "Homework 2", "Homework 3", "Drill"]
    )


def do_the_first_homework(term):
    one, two, three, four, _, six = term.students.values()
    one.open()
    expect(one.page.get_by_role("region", name="Due next")).to_contain_text("Homework 1")
    one.follow("Drill", TORQUE)
    one.submit(D=RIGHT)
    one.press("New numbers")
    one.submit(D=WRONG)
    one.sees("Your score for this problem is 10 of 10")

    one.open("Homework 1", TORQUE)
    one.submit(D=RIGHT)
    one.sees("Solved. Full marks.")
    one.follow("Next problem")
    one.submit(T_max=WRONG, D=1.1)  # 1.1 cubed is 1.331, so D follows through, for half of its 5.
    one.has("2.5 of 10")
    one.press(re.compile("^Show hint 1.*Greatest torque"), re.compile("^Show hint 1.*Smallest diameter"))
    one.submit(T_max=RIGHT, D=RIGHT)
    one.has("6.75 of 10")
    one.sees("Every part is right.", "25 % for a second attempt", "10 % for hints")

    six.open("Homework 1", TORQUE)
    six.submit(D=RIGHT)
    three.open("Homework 1", TORQUE)
    three.submit(D=WRONG)
    three.submit(D=RIGHT)
    term.instructor.follow("People", re.compile("^Compare and merge"))
    term.instructor.sees("7.5 of 20")
    term.instructor.press("Merge them")
    term.instructor.sees("Student 03 is now one student, who signs in as three.")

    three.open("Homework 1", POWER)
    three.write(T_max=RIGHT, D=RIGHT)
    term.move_to(7, "23:59:01")
    three.press("Submit")
    three.has("10 of 10")

    term.move_to(8, "12:00")
    two.open("Homework 1", TORQUE)
    two.submit(D=RIGHT)
    two.has("10 of 10")
    four.open("Homework 1", TORQUE)
    four.sees("Answers sent now are late and lose 20 %")
    four.submit(D=RIGHT)
    four.has("8 of 10")


def change_the_rules_and_the_points(term):
    instructor = term.instructor
    instructor.open(COURSE, "Gradebook", "Student 04", f"Give a score for {POWER}")
    instructor.fill({"Score": 8, "Reason": "Handed in on paper"})
    instructor.press("Save the override")
    instructor.open("Homework 1")
    instructor.edit({"Attempt penalty, %": 50})
    instructor.regrade_and_hold()
    instructor.sees("2 were held")
    instructor.open("Homework 1")
    instructor.edit({f"points for {TORQUE}": 20, f"points for {POWER}": 4})
    instructor.sees("24 points in all")
    instructor.does_not_see("out of date")

    term.students[1].open("Homework 1", POWER)
    term.students[1].sees("Held at 2.7.", "the answers earn 1.9")  # 2 x 0.5 x 0.9, and 1 of follow-through.
    term.students[4].open("Homework 1", POWER)
    term.students[4].has("3.2 of 4")


def correct_a_constant_and_reopen(term):
    instructor, (one, two, three, _, five, _) = term.instructor, term.students.values()
    one.open("Homework 2", SPINDLE)
    one.submit(tau=RIGHT)
    # test_authoring.py goes through the editor, whose audit is slow.
    publish(compile_here(SPINDLE_FILE.replace("20 mm", "30 mm")), owner=term.owner)
    instructor.open("Homework 2")
    instructor.press(f"Move to version 2 of {SPINDLE}")
    instructor.regrade_and_hold()
    one.page.reload()
    one.sees("This problem has been corrected.", "Held at 10. The problem was corrected")
    expect(one.page.locator(".statement")).to_contain_text([re.compile(r"30\smm"), re.compile(r"20\smm")])

    for student, attempts in ((two, [RIGHT]), (three, [WRONG]), (five, [WRONG, RIGHT])):
        student.open("Homework 2", SPINDLE)
        student.does_not_see("Earlier statement")
        for attempt in attempts:
            student.submit(tau=attempt)
    term.move_to(9, "18:00")
    three.page.reload()
    three.sees("This assignment has closed.", "See the solution")
    instructor.open("Homework 2")
    instructor.edit({"Closes": "2099-01-10T17:00"})
    instructor.sees("already seen the solution")
    instructor.press("Give new numbers")
    three.open("Homework 2", SPINDLE)
    three.submit(tau=RIGHT)
    three.has("10 of 10")

    term.move_to(11, "18:00")
    instructor.open("Homework 1")
    instructor.sees("Missed it (1)\nStudent 05")
    instructor.press("Archive")
    instructor.open(COURSE)
    instructor.sees("Archived (1)")


def change_the_time_zone(term):
    instructor, term.zone = term.instructor, "America/New_York"
    instructor.follow("Settings")
    instructor.field("Time zone").select_option(term.zone)
    instructor.press("Save course")
    instructor.sees("Do the clock times stay?")
    instructor.tick("Keep the clock times")
    instructor.press("Change the time zone")
    instructor.open(COURSE)
    instructor.sees("10 Jan 2099, 17:00 EST")


def set_the_exam(term):
    instructor = term.instructor
    times = {"Opens": "2099-01-12T09:00", "Closes": "2099-01-12T11:00"}
    instructor.start_assignment("Timed exam", "Midterm", [POWER, FAULTY, SOUND], times)
    for size, problem in enumerate((FAULTY, SOUND), start=1):
        instructor.choose(f"Who gets {problem}", "Pool A")
        instructor.sees(f"of {size}, at random")
    instructor.press("Save assignment", "Publish")
    instructor.follow("Extensions")
    instructor.choose("For", "Student 02 (002)")
    instructor.fill({"Closes": "2099-01-12T15:00", "Extra minutes": 30})
    instructor.press("Save extension")
    instructor.sees("105 minutes", "12 Jan 2099, 15:45 EST")
    instructor.choose("For", "Student 06 (006)")
    instructor.fill({"Closes": "2099-01-30T11:00"})
    instructor.press("Save extension")
    instructor.follow(COURSE, "People", "Edit Student 06")
    instructor.press("Drop from the course")


def start_the_exam(student, minutes):
    student.open()
    student.follow("Midterm")
    student.sees(f"If you start now you have {minutes} minutes")
    student.press("Start the exam")


def hand_in(student):
    student.unfold("Hand in early")
    student.press("Hand in now")
    student.sees("You have handed in.")


def mark_the_exams():
    exams.collect_ended_sittings()
    do_the_jobs()


def sit_the_exam(term):
    instructor, (one, two, three, four, five, _) = term.instructor, term.students.values()
    term.move_to(12, "09:05")
    instructor.open("Midterm")
    start_the_exam(one, 60)
    instructor.press("Delete…")
    instructor.sees("Students are sitting this exam, so it is kept.")

    one.write(T_max=RIGHT)
    one.fill({"Smallest diameter": f"{one.key('D') * 1000:.4g}"})
    one.press("Save and go on")
    one.write(tau=WRONG)
    one.press("Save and review")
    one.sees("Needs fixing", "cannot be read, so it earns nothing")
    start_the_exam(three, 60)
    three.write(T_max=RIGHT, D=RIGHT)
    three.press("Save and go on")
    three.write(T=RIGHT)
    three.press("Save and review")
    hand_in(three)
    start_the_exam(four, 60)
    four.follow("Review and hand in")
    hand_in(four)

    term.move_to(12, "13:55")
    mark_the_exams()
    three.page.reload()
    three.does_not_see("20 of 20")
    start_the_exam(two, 105)
    two.write(T_max=RIGHT, D=RIGHT)
    two.press("Save and go on")
    term.move_to(12, "15:35")
    two.write(T=RIGHT)
    two.press("Save and review")

    # The dropped student's extension has weeks to run, and holds nothing back.
    term.move_to(12, "15:46")
    mark_the_exams()
    three.page.reload()
    three.sees("20 of 20")
    five.open("Midterm")
    five.sees("You did not sit this exam")


def void_and_resit(term):
    instructor, one, three = term.instructor, term.students[1], term.students[3]
    instructor.open("Midterm", "Edit")
    instructor.page.locator("#chosen").get_by_role("button", name=f"Remove: {FAULTY}").click()
    instructor.sees("In this assignment: 2")
    instructor.press("Save assignment")
    expect(instructor.page.get_by_role("alert")).to_contain_text(re.compile("void", re.IGNORECASE))
    instructor.follow("Cancel", f"Void this problem: {FAULTY}")
    instructor.sees("1 student was set this problem.")
    instructor.tick("Leave it out")
    instructor.press("Void the problem")
    one.open("Midterm")
    one.sees("Scaled.", "10 of 20")
    one.does_not_see(SOUND)

    instructor.follow("Resits")
    instructor.choose("Student", "Student 03 (003)")
    instructor.fill({"Closes": "2099-01-13T12:00", "Reason": "Sat it in the wrong room"})
    instructor.press("Give a resit…")
    instructor.sees("their score of 20 of 20, even if the resit scores less")
    instructor.press("Give the resit")
    instructor.sees("which scored 20 of 20")
    term.move_to(13, "10:00")
    start_the_exam(three, 60)
    three.write(T_max=RIGHT, D=WRONG)
    three.press("Save and go on")
    three.write(T=RIGHT)
    three.press("Save and review")
    hand_in(three)
    term.move_to(13, "12:01")
    mark_the_exams()


def hold_the_paper_exam(term, file):
    instructor, assistant = term.instructor, term.assistant
    instructor.follow(COURSE)
    instructor.start_assignment("Paper exam", "Final", [TORQUE, POWER], {})
    instructor.press("Save assignment")
    assistant.open(COURSE, "Final", "Paper")
    assistant.press("Prepare sheets and key")
    do_the_jobs()
    assistant.page.reload()
    assistant.follow("Key of batch 1")
    one, two, _, _, five = (
        each.locator("dd b").all_inner_texts() for each in assistant.page.locator(".key-student").all()
    )
    scripts = [one, [two[0], "1 N*m", "1 km"], ["-"], [], [*five[:2], "1 km"]]

    assistant.open(COURSE, "Final", "Paper")
    with assistant.download("link", "Blank spreadsheet (Excel)").open("rb") as blank:
        book = openpyxl.load_workbook(blank)
    for row, script in zip(book.active.iter_rows(min_row=2), scripts, strict=True):
        for cell, answer in zip(row[-3:], script, strict=False):
            cell.value = answer
    book.save(file)
    assistant.page.get_by_label("Spreadsheet of answers").set_input_files(file)
    assistant.press("Upload and grade")
    do_the_jobs()
    instructor.press("Release to students")

    present, absent = term.students[1], term.students[4]
    present.open("Final", TORQUE)
    present.unfold("Your submissions")
    present.sees("See the solution", "Assistant 01")
    absent.open("Final", TORQUE)
    absent.sees("No answer to this problem has been entered for you.")
    absent.does_not_see("See the solution")
    expect(absent.page.locator("#solution")).to_have_count(0)


def check_the_export(instructor):
    instructor.open(COURSE, "Gradebook", "Export")
    with instructor.download("button", "Download").open("rb") as file:
        header, *rows = openpyxl.load_workbook(file).worksheets[0].values
    columns = [f"{title} (out of {points})" for title, points in (COUNTED | {"Total": 74}).items()]
    first = header.index(columns[0])
    assert list(header[first : first + len(columns)]) == columns
    exported = {row[0]: list(row[first : first + len(columns)]) for row in rows}
    assert exported == {name: list(scores.values()) for name, scores in EXPECTED.items()}


def check_the_gradebook(person):
    person.open(COURSE, "Gradebook")
    titles = [each.split("\n")[0] for each in person.page.locator("thead th").all_inner_texts()[1:]]
    expect(person.page.locator("tbody tr")).to_have_count(len(EXPECTED))
    for name, scores in EXPECTED.items():
        cells = person.page.get_by_role("row", name=name).get_by_role("cell").all_inner_texts()
        shown = {
            title: re.search(r"[\d.]+|Missed|$", cell)[0] for title, cell in zip(titles, cells, strict=True)
        }
        for title, score in scores.items():
            [cell] = (text for heading, text in shown.items() if heading.startswith(title))
            assert cell == ("Missed" if score is None else str(score)), (name, title)


def check_their_own_page(student, scores):
    student.open(COURSE)
    student.unfold("Archived (1)")
    student.does_not_see("Homework 3")
    for title, points in COUNTED.items():
        line = student.main.get_by_role("listitem").filter(has_text=title)
        score = scores[title]
        expect(line).to_contain_text(
            "Missed" if score is None else re.compile(rf"\s{score} of {points} points")
        )


def read_the_help(term):
    for person, path, heading in (
        (term.students[1], ["Midterm"], "Timed exams"),
        (term.instructor, ["Midterm", "Resits"], "Resits"),
        (term.assistant, [COURSE, "Final", "Paper"], "Paper exams"),
    ):
        person.open(*path, "Help")
        expect(person.main.get_by_role("heading", name=heading).first).to_be_in_viewport()


def test_a_whole_term(term, tmp_path):
    gather_the_class(term)
    set_the_homework(term)
    do_the_first_homework(term)
    change_the_rules_and_the_points(term)
    correct_a_constant_and_reopen(term)
    change_the_time_zone(term)
    set_the_exam(term)
    sit_the_exam(term)
    void_and_resit(term)
    hold_the_paper_exam(term, tmp_path / "answers.xlsx")

    check_the_export(term.instructor)
    check_the_gradebook(term.instructor)
    check_the_gradebook(term.assistant)
    for number, scores in enumerate(EXPECTED.values(), start=1):
        check_their_own_page(term.students[number], scores)
    read_the_help(term)

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from mechgrade.accounts.actions import create_user
from mechgrade.courses.actions import enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.actions import variant_for
from tests.grading.work import send


def test_an_instructor_reads_the_gradebook_and_insight_and_exports(
    open_page, inspect, course, assignment, owner, password, tmp_path
):
    course.sections.create(name="Lab 1")
    first, second = update_assignment(assignment, due_at=timezone.now() - timedelta(days=1)).items.all()
    for number in range(1, 7):
        student = enrol(
            course, create_user(f"s{number}", name=f"Student {number:02}"), student_id=f"00{number}"
        )
        send(variant_for(second, student), T_max=1.371)
        for factor in (1,) if number < 5 else (0.5, 1.37, 1.71):
            send(variant_for(first, student), D=factor)

    page = open_page()
    page.goto(reverse("grading:gradebook", args=[course.pk]))
    page.fill("[name=username]", owner.username)
    page.fill("[name=password]", password)
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Sort by total").click()
    expect(page.locator("tbody th").first).to_contain_text("Student 05")
    inspect(page)
    page.get_by_role("link", name="Student 05").click()
    inspect(page)
    page.get_by_role("link", name=first.title).click()
    inspect(page)

    page.goto(reverse("reports:course-insight", args=[course.pk]))
    expect(page.get_by_text("first answered 1.37 times their own key")).to_be_visible()
    page.get_by_text("As a table").press("Enter")
    expect(page.get_by_role("row", name="20 to under 30")).to_contain_text("4")
    inspect(page)
    page.get_by_role("link", name="Shafts", exact=True).click()
    expect(page.locator("#stuck")).to_contain_text("Student 06")
    inspect(page)

    page.get_by_role("link", name="Scores", exact=True).click()
    inspect(page)
    page.get_by_role("link", name="Export").click()
    page.get_by_text("For Blackboard").click()
    inspect(page)
    with page.expect_download() as workbook:
        page.get_by_role("button", name="Download").click()
    assert workbook.value.suggested_filename == "Shafts scores.xlsx"

    page.select_option("[name=format]", "moodle")
    page.get_by_role("button", name="Download").click()
    page.get_by_label("Shafts (out of 14 here)").fill("70")
    inspect(page)
    with page.expect_download() as scaled:
        page.get_by_role("button", name="Download the file").click()
    assert "Student,01,001,,,,20\n" in scaled.value.path().read_text()
    page.go_back()

    file = tmp_path / "grades.csv"
    for content in (" ", "Student ID,Shafts\n001,\n099,\n"):
        file.write_text(content)
        page.set_input_files("#file", file)
        with page.expect_navigation():
            page.get_by_role("button", name="Choose the columns").click()
        inspect(page)
    with page.expect_download() as filled:
        page.get_by_role("button", name="Download the filled-in file").click()
    assert filled.value.path().read_text() == "Student ID,Shafts\n001,4\n099,\n"

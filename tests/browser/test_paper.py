"""A paper exam in Chromium, from printing to the report."""

import re

import openpyxl
from playwright.sync_api import expect

from mechgrade.grading.models import Job
from tests.paper.marker import FIRST_ANSWER, POINTS, Marker, finish, set_exam


def pages_in(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def test_print_type_in_and_upload(
    transactional_db, open_page, inspect, course, owner, student, classmate, password, tmp_path
):
    marker = Marker(set_exam(course, POINTS | {"hollow-shaft-stress": 2, "bar-on-three-springs": 8}), owner)
    page = open_page()
    page.goto(f"/assignments/{marker.assignment.pk}/")
    page.locator("[name=username]").fill("owner")
    page.locator("[name=password]").fill(password)
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Paper", exact=True).click()
    inspect(page)
    exam_page = page.url

    page.get_by_role("button", name="Prepare sheets and key").click()
    expect(page.get_by_text("0 of 2 sheets")).to_be_visible()
    inspect(page)
    finish(Job.objects.get())
    expect(page.get_by_text("Student 01 to Student 02")).to_be_visible()
    inspect(page)

    page.get_by_role("link", name="Sheets of batch 1").click()
    inspect(page)
    expect(page.get_by_role("button", name="Print")).to_be_visible()
    # A problem that ran over its page, or shared one with the next student, would change the count.
    assert [pages_in(page.pdf(format=size)) for size in ("A4", "Letter")] == [14, 14]
    page.get_by_role("link", name="Two-sided").click()
    expect(page.get_by_text("Blank pages start each one on a new leaf")).to_be_visible()
    assert [pages_in(page.pdf(format=size)) for size in ("A4", "Letter")] == [16, 16]

    page.get_by_role("link", name="Batches").click()
    page.get_by_role("link", name="Key of batch 1").click()
    inspect(page)
    assert pages_in(page.pdf(format="Letter")) == 1
    keys = [each.locator("dd b").all_inner_texts() for each in page.locator(".key-student").all()]

    page.goto(exam_page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Blank spreadsheet (Excel)").click()
    download.value.save_as(file := tmp_path / "answers.xlsx")
    book = openpyxl.load_workbook(file)
    for row, answers in zip(book.active.iter_rows(min_row=2), keys, strict=True):
        for cell, answer in zip(row[FIRST_ANSWER:], answers, strict=True):
            cell.value = answer
    book.active["F3"] = "04-Mar"
    book.save(file)

    page.get_by_label("Spreadsheet of answers").set_input_files(file)
    page.get_by_role("button", name="Upload and grade").click()
    expect(page.get_by_text("0 of 2 rows")).to_be_visible()
    inspect(page)
    finish(Job.objects.first())
    expect(page.get_by_role("listitem").filter(has_text="Row 3, Q1a")).to_contain_text("Turned into a date")
    inspect(page)
    assert marker.scores() == [30, 26]

    page.get_by_role("link", name="Upload a correction").click()
    expect(page.get_by_role("link", name="answers.xlsx")).to_be_visible()
    inspect(page)

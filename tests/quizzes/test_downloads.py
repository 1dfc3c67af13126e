import html
import re

import pytest
from django.test import Client
from django.urls import reverse

from mechgrade.api.tokens import create_token
from mechgrade.authoring.compiling import slot
from mechgrade.bank.actions import load_builtin_bank
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.models import Void
from tests.quizfiles.files import READERS, shown_variant

FORMULA = "formula-springs-in-series"
BANK = reverse("quizzes:bank")


def download_from(client, page):
    return client.get(page.request["PATH_INFO"] + html.unescape(re.search(r'href="(\?.*?)"', page.text)[1]))


def of_assignment(client, assignment, lms="moodle", variants=1):
    query = {"format": lms, "variants": variants}
    return client.get(reverse("quizzes:assignment", args=[assignment.pk]), query)


def test_the_page_names_what_is_left_out_before_the_download(teacher, bank):
    load_builtin_bank([FORMULA])
    query = {"problem": [bank[0].slug, FORMULA], "format": "canvas", "variants": 2, "units": "us"}
    page = teacher.get(BANK, query)
    assert "2 variants of 1 problem" in page.text
    assert page.text.index(f"({FORMULA}) is left out") < page.text.index("Download for Canvas")
    file = download_from(teacher, page)
    assert (file["Content-Type"], file["Cache-Control"]) == ("application/zip", "no-store")
    assert [item.unit for group in READERS["canvas"](file.content) for item in group.items] == ["in", "in"]


def test_the_pages_lead_here(teacher, signed_in, assistant, bank, assignment):
    link = f"{BANK}?problem={bank[0].slug}"
    assert link in teacher.get(reverse("bank:problem", args=[bank[0].slug])).text
    assert f'value="{bank[0].slug}" checked' in teacher.get(link).text
    assert BANK in teacher.get(reverse("bank:list")).text
    overview = signed_in(assistant).get(reverse("grading:assignment", args=[assignment.pk]))
    assert reverse("quizzes:assignment", args=[assignment.pk]) in overview.text


@pytest.mark.parametrize(
    ("changes", "refusal"),
    [
        ({"problem": []}, "Tick at least one"),
        ({"problem": "<b>"}, "There is no problem “&lt;b&gt;”"),
        ({"variants": 101}, "less than or equal to 100"),
    ],
)
def test_bad_input_gets_the_form_again(teacher, bank, changes, refusal):
    query = {"problem": bank[0].slug, "format": "moodle", "variants": 1, "download": 1}
    assert refusal in teacher.get(BANK, query | changes).text


def test_another_authors_private_problem_cannot_be_had(teacher, bank, outsider):
    bank[0].owner = outsider
    bank[0].save()
    page = teacher.get(BANK, {"problem": bank[0].slug, "format": "moodle", "variants": 1, "download": 1})
    assert "There is no problem" in page.text
    assert bank[0].title not in page.text


def test_an_assignment_brings_its_own_rules(teacher, course, bank):
    problems = [(bank[0], 12.5), (bank[1], 12.5)]
    assignment = create_assignment(
        course, title='Week "3"/4', units="us", tolerance=0.05, problems=problems, pools=[(1, bank)]
    )
    file = download_from(teacher, of_assignment(teacher, assignment))
    assert file["Content-Disposition"] == 'attachment; filename="Week 3 4.xml"'
    first, second = READERS["moodle"](file.content)
    assert first.category[:2] == second.category[:2] == ('Week "3"/4 (US units)', "1. Pool A")
    assert first.category_info.endswith("12.5.")
    inches = shown_variant(bank[0].latest.load(), first, "us").answers["D"] / 0.0254
    assert [first.boxes[0].accepts(inches * factor) for factor in (1.049, 1.051)] == [True, False]


def test_a_students_numbers_are_not_exported(teacher, assignment, variant):
    def first_variant():
        content = download_from(teacher, of_assignment(teacher, assignment)).content
        return shown_variant(variant.item.version.load(), READERS["moodle"](content)[0])

    variant.state = first_variant().state
    variant.save()
    assert first_variant().givens != variant.state["givens"]


def test_one_person_makes_one_file_at_a_time(teacher, owner, assignment):
    with slot(owner):
        assert "Try again in a moment" in of_assignment(teacher, assignment).text


def test_a_voided_problem_is_named_on_the_page_and_by_the_api(teacher, owner, assignment, bank):
    assignment.items.filter(position=1).update(void=Void.FULL_MARKS)
    named = f"“{bank[0].title}” ({bank[0].slug}) is left out: it is voided."
    assert named in of_assignment(teacher, assignment).text

    api = Client(headers={"Authorization": f"Bearer {create_token(owner, 'Test')[1]}"})
    address = reverse("api:assignment-quiz-file", args=[assignment.pk]) + "?lms=canvas&variants=1"
    refusal = api.get(address)
    assert (refusal.status_code, refusal.json()["errors"]) == (
        409,
        [{"field": None, "code": "incomplete", "message": named}],
    )
    assert [group.points for group in READERS["canvas"](api.get(f"{address}&incomplete=true").content)] == [
        5,
        5,
    ]

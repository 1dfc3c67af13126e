from xml.etree import ElementTree

import pytest
from django.urls import reverse

from mechgrade.bank import views
from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.models import StoredProblem
from problems import builtin_bank


def listed(teacher, **query):
    response = teacher.get(reverse("bank:list"), query)
    assert response.status_code == 200
    return list(response.context["page"])


def test_search_and_filters(teacher, bank):
    first, second = bank
    StoredProblem.objects.filter(pk=first.pk).update(topic="elsewhere", difficulty="hard", search_text="axle")
    first.tags.create(name="only here")
    assert listed(teacher) == [second, first]
    for query in ({"search": "AXLE"}, {"topic": "elsewhere"}, {"difficulty": "hard"}, {"tag": "only here"}):
        assert listed(teacher, **query) == [first]
    assert listed(teacher, type="choice") == []
    assert listed(teacher, search="axle", topic=second.topic) == []


@pytest.mark.parametrize("query", [{"search": "\0"}, {"search": "%"}, {"topic": "none"}, {"tag": "x" * 999}])
def test_an_odd_search_finds_nothing(teacher, bank, query):
    assert listed(teacher, **query) == []


def test_paging_keeps_the_filters(teacher, bank, monkeypatch):
    monkeypatch.setattr(views, "PROBLEMS_PER_PAGE", 1)
    assert "?search=shaft&amp;page=2" in teacher.get(reverse("bank:list"), {"search": "shaft"}).text
    assert set(listed(teacher, page="x") + listed(teacher, page=2)) == set(bank)


def test_a_thumbnail_is_an_image_on_its_own(teacher, bank):
    response = teacher.get(reverse("bank:thumbnail", args=[bank[0].slug]))
    assert response["Content-Type"].startswith("image/svg+xml")
    figure = ElementTree.fromstring(response.content)
    assert figure.tag == "{http://www.w3.org/2000/svg}svg"
    assert len(figure) > 0


def test_a_preview_shows_the_variant_asked_for_and_marks_against_it(teacher, bank):
    url = reverse("bank:problem", args=[bank[0].slug]) + "?seed=7&units=us"
    variant = bank[0].latest.load().variant(7, "us")
    page = teacher.get(url).text
    for expected in (
        variant.statement_html,
        variant.key_text("D"),
        variant.solution_html,
        "seed=8&amp;units=us",
    ):
        assert expected in page
    assert "verdict correct" in teacher.post(url, {"answer-D": variant.key_text("D"), "mark": "1"}).text
    assert "verdict incorrect" in teacher.post(url, {"answer-D": "1 mm", "mark": "1"}).text
    reading = teacher.post(url, {"answer-D": "1 mm", "part": "D"}).text
    assert "Read as" in reading
    assert "<html" not in reading


@pytest.mark.parametrize("query", ["seed=-1", "seed=x", "seed=" + "9" * 5000, "units=cubits"], ids=range(4))
def test_a_variant_that_does_not_exist(teacher, bank, query):
    assert teacher.get(reverse("bank:problem", args=[bank[0].slug]) + f"?{query}").status_code == 404


@pytest.mark.parametrize("kind", ["symbolic", "choice"])
def test_theory_questions_can_be_tried(teacher, kind):
    problem = next(each for each in builtin_bank().values() if each.type == kind)
    load_builtin_bank([problem.id])
    variant = problem.variant(1)
    keys = {f"answer-{part.name}": variant.key_text(part.name) for part in variant.parts}
    page = teacher.post(reverse("bank:problem", args=[problem.id]), keys | {"mark": "1"}).text
    assert page.count("verdict correct") == len(keys)
    assert ('type="radio"' in page) == (kind == "choice")

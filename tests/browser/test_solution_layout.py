"""Every solution and hint fits a phone and a printed page, here and in a quiz file."""

import pytest
from django.urls import reverse

from mechgrade.quizfiles.markup import portable
from problems import builtin_bank
from problems.files.compiling import compile_here
from tests.browser.test_walkthrough import sign_in
from tests.services import DATA

pytestmark = pytest.mark.django_db(transaction=True)

PHONE = 360
A4 = 680  # 180 mm, between margins of 15 mm.
TOO_WIDE = """(card, shown) => Object.entries(shown).flatMap(([name, html]) => {
  card.innerHTML = html;
  const edge = card.getBoundingClientRect().right - parseFloat(getComputedStyle(card).paddingRight);
  return [...card.querySelectorAll("math")]
    .filter((math) => math.getBoundingClientRect().right > edge + 0.5)
    .map((math) => `${name}: ${math.textContent}`);
})"""


@pytest.fixture(scope="module")
def variants():
    textbook = [compile_here(path.read_text(encoding="utf-8")) for path in (DATA / "textbook").glob("*.yaml")]
    return {
        f"{problem.id} {units} {seed}": problem.variant(seed, units)
        for problem in (*builtin_bank().values(), *textbook)
        for units in problem.unit_systems
        for seed in range(2 if problem.plan.steps else 1)
    }


def with_hints(variant):
    hints = {hint.html for name in variant.problem.part_names for hint in variant.hints_for(name)}
    return f'{variant.solution_html}<ol class="hints">{"".join(f"<li>{hint}</li>" for hint in hints)}</ol>'


def test_on_the_site(open_page, owner, password, bank, variants):
    page = open_page()
    page.goto(reverse("bank:problem", args=[bank[0].slug]))
    sign_in(page, owner.username, password)
    card, shown = page.locator("#solution"), {name: with_hints(each) for name, each in variants.items()}
    for media, width in (("screen", PHONE), ("print", A4)):
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 800})
        assert card.evaluate(TOO_WIDE, shown) == [], media
        assert card.evaluate(TOO_WIDE, {"whole": f"<p><math><mn>{'1' * 100}</mn></math></p>"})


def test_printed_from_a_quiz_file(open_page, variants):
    page = open_page()
    page.set_viewport_size({"width": A4, "height": 800})
    page.set_content("<!doctype html><main></main>")
    shown = {name: portable(each.solution_html, {}, "data:") for name, each in variants.items()}
    without_pictures = {name: html.replace("<img src=", "<img data-src=") for name, html in shown.items()}
    assert page.locator("main").evaluate(TOO_WIDE, without_pictures) == []

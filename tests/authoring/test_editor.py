import base64
import re
from contextlib import ExitStack
from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone

import problems
from mechgrade.authoring.compiling import slot
from mechgrade.authoring.models import Draft
from mechgrade.core.sweep import sweep
from problems.files.loading import loads
from problems.laws import laws
from tests.authoring.author import STARTER, hidden_fields, path_of, png, text_of, words

OWN_MISTAKE = STARTER.replace(
    "law: hollow-shaft-stress}",
    "law: hollow-shaft-stress, mistakes: {thin-wall: tau = 4*T/(pi*D^2*(D - d))}}\n"
    "mistakes: {thin-wall: {label: took the wall as thin, message: This wall is thick.}}",
)


@pytest.mark.parametrize("type", ["numeric", "symbolic", "choice"])
def test_each_starter_works_as_it_stands(author, type):
    page = author.press(author.start(type), "save")
    assert "No faults" in words(page)
    assert page.context["shown"].variant.problem.type == type
    assert "Published as version 1" in words(author.publish(page))


def test_the_preview_follows_the_variant_and_the_units(author, compiled):
    first = author.write(STARTER)
    other = author.press(first, "", seed=2, units="us")
    expected = problems.loads(STARTER).variant(2, "us")
    hints = [hint.html for part in expected.parts for hint in expected.hints_for(part.name)]
    for shown in (expected.statement_html, expected.figure_svg, expected.solution_html, *hints):
        assert shown in other.text
    assert expected.key_text("tau") in other.text
    assert expected.statement_html not in first.text
    assert compiled == [STARTER, STARTER], "once for the editor, and once just above"


@pytest.mark.parametrize("units", ["si", "us"])
def test_each_wrong_answer_shown_is_diagnosed_as_its_mistake(author, units):
    page = author.press(author.start(), "save", OWN_MISTAKE, units=units)
    shown = page.context["shown"]
    assert {"thin-wall", "tube-as-solid", "I-for-J"} <= {each.id for each in shown.mistakes if each.outcomes}
    for mistake in shown.mistakes:
        for ((part, text),) in mistake.outcomes:
            assert mistake.id in shown.variant.mark({part.name: text})[part.name].mistakes
            assert text in page.text
    assert "Took the wall as thin" in words(page)
    assert "This wall is thick." in words(page)


def test_a_symbolic_question_shows_its_wrong_formulas(author):
    shown = author.press(author.start("symbolic"), "save").context["shown"]
    [(((_, formula),),)] = [mistake.outcomes for mistake in shown.mistakes]
    assert shown.variant.mark({"delta": formula})["delta"].mistake == "diameter-for-radius"


def test_a_fault_has_its_line_and_a_suggestion_and_the_text_is_kept(author):
    broken = "\n" + STARTER.replace("hollow-shaft-stress", "holow-shaft-stress") + "# </textarea><b>"
    page = author.write(broken)
    line = broken[: broken.index("holow")].count("\n") + 1
    assert f'data-line="{line}"' in page.text
    assert "Did you mean hollow-shaft-stress?" in words(page)
    assert text_of(page) == Draft.objects.get().source == broken


@pytest.mark.parametrize(
    "source", ["", "a: [", "{}", "- 1", "title: [1]\nid: {a: b}", 'title: "a\\0b"', "a\0b"]
)
def test_any_text_is_saved(author, source):
    page = author.write(source)
    assert "to correct" in words(page)
    assert text_of(page) == source.replace("\0", "\N{REPLACEMENT CHARACTER}")
    assert author.get("authoring:list").status_code == 200


def test_a_problem_that_cannot_be_drawn_says_why(author):
    page = author.write(STARTER.replace("50 to 120 mm", "2 to 20 mm"))
    assert "to correct" in words(page)
    assert "“0.5 <= d/D <= 0.85” does not hold" in words(page)


def test_the_editor_opens_even_if_the_engine_fails(author, monkeypatch):
    monkeypatch.setattr(problems.NumericProblem, "variant_at", lambda *_: 1 / 0)
    page = author.write(STARTER)
    assert text_of(page) == STARTER
    assert "failed to show" in words(page)
    assert "cannot be published" in words(author.press(page, "publish"))


def test_a_time_out_keeps_the_text_and_can_be_tried_again(author, monkeypatch):
    monkeypatch.setattr(problems, "loads", lambda source: loads(source, time_limit=0.001))
    page = author.write(STARTER + "# slow\n")
    assert "Solving took longer" in words(page)
    assert text_of(page).endswith("# slow\n")
    monkeypatch.setattr(problems, "loads", loads)
    assert "No faults" in words(author.press(page, "retry"))


@pytest.mark.django_db(transaction=True)
def test_the_text_is_committed_before_it_is_compiled(author, monkeypatch):
    seen = []

    def crash(source):
        seen.append((connection.in_atomic_block, Draft.objects.get().source))
        raise OSError

    monkeypatch.setattr(problems, "loads", crash)
    with pytest.raises(OSError):  # noqa: PT011
        author.write("title: Kept")
    assert seen == [(False, "title: Kept")]
    assert text_of(author.get("authoring:draft", Draft.objects.get().pk)) == "title: Kept"


@pytest.mark.parametrize("busy", ["the author", "two others"])
def test_when_the_slots_are_taken_the_text_is_saved_and_not_compiled(
    author, busy, owner, outsider, assistant, compiled
):
    with ExitStack() as held:
        for user in [owner] if busy == "the author" else [outsider, assistant]:
            held.enter_context(slot(user))
        page = author.write(STARTER + "# more\n")
        assert "waits for its turn" in words(author.get("authoring:preview", Draft.objects.get().pk))
        assert "busy" in words(author.press(page, "publish"))
    assert compiled == []
    assert text_of(page).endswith("# more\n")
    assert "No faults" in words(author.get("authoring:preview", Draft.objects.get().pk))


def test_two_tabs_both_keep_their_text(author):
    one = author.start()
    other = author.client.get(path_of(one))
    author.press(one, "save", STARTER + "# one\n")
    page = author.press(other, "publish", STARTER + "# other\n")
    assert "separate draft" in words(page)
    assert text_of(page).endswith("# other\n")
    assert text_of(author.client.get(path_of(one))).endswith("# one\n")


def test_a_tab_that_missed_an_answer_is_not_in_conflict_with_itself(author):
    editor = author.start()
    author.press(editor, "autosave", "title: One")
    answer = author.press(editor, "autosave", "title: Two").json()
    draft = Draft.objects.get()
    assert answer == {"base": draft.digest, "title": "Two", "moved_to": False}


def test_text_sent_after_the_sign_in_expired_is_handed_back(author, owner, password):
    author.client = browser = Client(enforce_csrf_checks=True)
    browser.force_login(owner)
    editor = author.post("authoring:new", type="numeric", **hidden_fields(author.get("authoring:new")))
    browser.session.flush()
    page = author.press(editor, "save", "title: Late")
    assert "You are signed out" in words(page)
    sign_in = hidden_fields(author.get("accounts:login"))
    author.post("accounts:login", username="owner", password=password, **sign_in)
    # Signing in changed the token, so the form is handed back once more.
    page = author.press(page, "")
    assert "out of date" in words(page)
    author.press(page, "")
    assert Draft.objects.get().source == "title: Late"


def test_a_discarded_draft_can_be_brought_back_for_thirty_days(author):
    editor = author.start()
    assert not author.press(editor, "discard").context["drafts"]
    sweep()
    page = author.press(author.client.get(path_of(editor)), "save")
    assert author.get("authoring:list").context["drafts"]
    author.press(page, "discard")
    Draft.objects.update(discarded_at=timezone.now() - timedelta(days=31))
    sweep()
    assert not Draft.objects.exists()


def test_an_image_becomes_the_figure_and_stays_out_of_the_text(author):
    encoded, alt = base64.b64encode(png()).decode(), 'A "bar": 2 # long, θ'
    page = author.add_image(author.start(), png(), alt)
    assert encoded not in text_of(page)
    assert "#   type: shaft" in text_of(page)
    figure = page.context["shown"].variant.problem.plan.figure
    assert (figure.data, figure.alt) == (encoded, alt)

    page = author.add_image(page, png(5, 5), "Another")
    assert text_of(page).count("type: image") == 1
    slug = author.publish(page).context["problem"].slug
    assert base64.b64encode(png(5, 5)) in author.get("authoring:download", slug, 1).content
    copy = author.press(author.post("authoring:copy", slug, 1), "save")
    assert "data: uploaded-image" in text_of(copy)
    assert copy.context["shown"].variant.problem.plan.figure.alt == "Another"


@pytest.mark.parametrize(
    ("content", "alt", "source", "message"),
    [
        (png(), " ", STARTER, "Describe the image"),
        (b"<svg/>", "A bar", STARTER, "PNG or a JPEG"),
        (png() + bytes(512_000), "A bar", STARTER, "larger than 500 kB"),
        (png(), "A bar", "a: [", "not valid YAML"),
    ],
    ids=["no description", "SVG", "too large", "broken text"],
)
def test_a_refused_image_loses_no_text(author, content, alt, source, message):
    page = author.add_image(author.start(), content, alt, source + "# typed")
    assert message in "".join(error for errors in page.context["form"].errors.values() for error in errors)
    assert text_of(page) == source + "# typed"
    assert Draft.objects.values_list("source", "image").get() == (source + "# typed", "")


def test_the_laws_are_all_listed_and_can_be_searched(author):
    assert [law.name for law in author.get("authoring:laws").context["laws"]] == list(laws())
    found = author.get("authoring:laws", search="TUBE solid stress")
    names = [law.name for law in found.context["laws"]]
    assert "hollow-shaft-stress" in names
    assert "round-up" not in names
    assert "Treated a tube as solid" in words(found)
    assert "MPa" in words(author.get("authoring:laws", search="bronze"))
    assert "Nothing matches" in words(author.get("authoring:laws", search="<b>\0"))


def test_a_laws_snippet_can_be_pasted_as_a_step(author):
    listed = author.get("authoring:laws").context["laws"]
    snippet = next(law.snippet for law in listed if law.name == "hollow-shaft-stress")
    assert "No faults" in words(author.write(re.sub(r"- \{find.*", snippet, STARTER)))

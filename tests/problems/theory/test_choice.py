from collections import Counter

import pytest

import problems
from problems import InvalidProblem, ProblemError
from problems.audit import audit

SURFACE = "  - {text: At the surface, why: It is strained most.}\n"
CENTRE = "  - {text: At the centre, why: It is not strained.}\n"
ALIKE = "  - {text: Everywhere alike, why: It varies.}\n"
OTHER = "  - {text: At the far end, why: It is so.}\n"


def passing(variant):
    """The wording of each option that earns marks."""
    options = variant.parts[0].options
    return {o.html for o in options if variant.mark({"choice": o.value})["choice"].verdict == "correct"}


def test_the_key_is_equally_likely_in_each_place_and_values_say_nothing():
    variants = [problems.builtin_bank()["concept-torsion-assumptions"].variant(seed) for seed in range(400)]
    assert {tuple(option.value for option in v.parts[0].options) for v in variants} == {tuple("ABCD")}
    places = Counter(variant.key_text("choice") for variant in variants)
    assert all(70 <= places[letter] <= 130 for letter in "ABCD")
    assert len({tuple(variant.state["options"]) for variant in variants}) > 300


def test_a_seed_of_any_size_gives_one_variant(choice):
    assert choice().variant(10**5000).state == choice().variant(10**5000).state


def test_nothing_shown_or_stored_depends_on_which_is_right(choice):
    before = choice().variant(1)
    after = choice((SURFACE + "wrong:\n" + CENTRE, CENTRE + "wrong:\n" + SURFACE)).restore(before.state)
    assert (passing(before), passing(after)) == ({"At the surface"}, {"At the centre"})
    for shown in ("parts", "statement", "statement_html", "hints_html", "state"):
        assert getattr(before, shown) == getattr(after, shown)


def test_a_variant_survives_reordered_and_added_options(choice):
    before = choice().variant(1)
    after = choice((CENTRE, ""), (ALIKE, OTHER + ALIKE + CENTRE)).restore(before.state)
    assert (after.parts, after.answers) == (before.parts, before.answers)


def test_an_option_that_turns_out_right_earns_marks_too(choice):
    corrected = choice(("wrong:\n" + CENTRE, CENTRE + "wrong:\n"))
    assert passing(corrected.restore(choice().variant(1).state)) == {"At the surface", "At the centre"}


def test_nobody_loses_marks_when_no_option_shown_was_right(choice):
    restored = choice((SURFACE + "wrong:\n", OTHER + "wrong:\n" + SURFACE)).restore(choice().variant(1).state)
    assert len(passing(restored)) == 4
    assert "None of these options is right" in restored.solution_html


def test_a_reworded_option_needs_its_old_wording(choice):
    state = choice().variant(1).state
    with pytest.raises(ProblemError, match=r"no longer has the option “At the surface”.*“was”"):
        choice(("At the surface", "On the outside")).restore(state)
    reworded = choice(("At the surface", "On the outside, was: At the surface"))
    assert passing(reworded.restore(state)) == {"On the outside"}


def test_feedback_on_a_wrong_choice_tells_nothing_more(choice):
    variant = choice().variant(1)
    messages = Counter(variant.mark({"choice": letter})["choice"].message for letter in "ABCD")
    assert messages == {"Not correct.": 3, "Correct. It is strained most.": 1}
    assert "Wrong. It is not strained." in variant.solution


def test_a_letter_may_be_written_as_on_paper(choice):
    variant = choice().variant(1)
    assert (
        variant.mark({"choice": f" ({variant.key_text('choice').lower()}) "})["choice"].verdict == "correct"
    )


@pytest.mark.parametrize("typed", ["", "E", "AB", "A, B", "1"])
def test_anything_but_one_option_is_invalid(choice, typed):
    variant = choice().variant(1)
    assert variant.mark({"choice": typed})["choice"].verdict == "invalid"
    assert not variant.preview("choice", typed).readable


def test_an_authors_text_stays_text(choice):
    variant = choice(("At the surface", "<b>out</b>"), ("It varies.", "<b>no</b>")).variant(1)
    assert passing(variant) == {"&lt;b&gt;out&lt;/b&gt;"}
    assert "<b>" not in variant.solution_html


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("At half radius", "At the  surface", 9, "already an option"),
        ("right:", "show: 6\nright:", 5, "takes 5 wrong ones"),
        (", why: It varies.", "", 10, "“why” is missing"),
        ("It varies.", "$T/$", 10, "unfinished"),
    ],
)
def test_a_fault_comes_with_its_line(choice, old, new, line, said):
    with pytest.raises(InvalidProblem) as refusal:
        choice((old, new))
    assert refusal.value.faults[0].line == line
    assert said in str(refusal.value)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("right:", "show: 2\nright:", "at least 3 options"),
        ("At the surface", "At the outer surface of the whole shaft", "much longer"),
        ("At the surface", "Outside", "much shorter"),
    ],
)
def test_the_audit_catches_a_question_that_can_be_guessed(choice, old, new, said):
    (finding,) = audit(choice((old, new)), variants=100).findings
    assert said in str(finding)


def test_copying_is_reported_and_is_no_finding(choice):
    report = audit(choice(), variants=2000)
    assert report.passed
    assert report.systems[0].copy_share == pytest.approx(0.25, abs=0.01)

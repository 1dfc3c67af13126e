import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from mechgrade.grading import history
from mechgrade.grading.models import Variant
from mechgrade.grading.overrides import override_comment, remove_override, set_override
from mechgrade.grading.scores import Scores
from tests.grading.work import dry_run, log, regrade, score, send, set_policy


@pytest.fixture
def override(variant, owner):
    return lambda points, comment="Method shown": set_override(
        variant.item, variant.enrolment, points, comment=comment, by=owner
    )


def test_an_override_survives_answers_and_regrades_until_it_is_removed(variant, override, owner):
    send(variant, D=1.03)
    assert override_comment(override(1)) == "Method shown"
    override(1)
    set_policy(variant, tolerance=0.05)
    summary = history.summary(dry_run(variant))
    assert (summary["overrides"], summary["rises"]) == (1, 0)
    assert regrade(variant, may_fall=True).changed == 0
    send(variant, D=1)
    assert score(variant) == 1
    assert remove_override(variant, by=owner).score == 4
    assert log(variant) == [
        ("submission", None, 0, "student"),
        ("override", 0, 1, "owner"),
        ("regrade", 1, 1, "owner"),
        ("override_removed", 1, 4, "owner"),
    ]


def test_a_problem_that_was_never_opened_can_be_overridden(assignment, enrolment, owner):
    variant = set_override(assignment.items.last(), enrolment, 7.5, comment="Ill", by=owner)
    regrade(variant, may_fall=True)
    assert Scores([assignment]).of(assignment.pk, enrolment.pk).score == 7.5
    assert remove_override(variant, by=owner).score is None


def test_a_lower_override_decides_a_problem_with_several_variants(variant, override, assignment):
    send(variant, D=1)
    Variant.objects.create(item=variant.item, enrolment=variant.enrolment, number=2, state=variant.state)
    override(1)
    Variant.objects.create(item=variant.item, enrolment=variant.enrolment, number=3, state=variant.state)
    override(0.5)
    assert Scores([assignment]).of(assignment.pk, variant.enrolment_id).score == 0.5


@pytest.mark.parametrize(
    ("points", "comment", "cause"),
    [
        (4.5, "Why", "from 0 to 4"),
        (-1, "Why", "from 0 to 4"),
        (float("nan"), "Why", "from 0 to 4"),
        (2, " \0", "Say why"),
        (2, "x" * 1001, "at most 1000"),
    ],
)
def test_a_bad_override_is_refused(variant, override, points, comment, cause):
    with pytest.raises(ValidationError, match=cause):
        override(points, comment)
    assert (score(variant), log(variant)) == (None, [])


def test_the_history_is_filtered_and_keeps_a_comment_as_text(variant, override, teacher, assignment):
    send(variant, D=2)
    override(3, "<b>Agreed</b>")

    def page(**query):
        return teacher.get(reverse("grading:history", args=[assignment.pk]), query).text

    assert "&lt;b&gt;Agreed" in page(show="overrides", search="student 01")
    assert "Agreed" not in page(show="submissions")
    assert "Agreed" not in page(search="nobody\0")


def test_a_student_is_told_of_an_override_only_with_their_score_and_never_its_reason(
    variant, override, learner
):
    override(3, "A private matter")
    address = reverse("grading:problem", args=[variant.item_id])
    assert "Set by an instructor" in learner.get(address).text
    assert "A private matter" not in learner.get(address).text
    set_policy(variant, show_verdicts="never")
    assert "Set by an instructor" not in learner.get(address).text

import pytest

from mechgrade.authoring import version_checks
from mechgrade.authoring.drafts import STARTERS
from mechgrade.authoring.models import VersionCheck
from mechgrade.bank.actions import publish
from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.actions import create_assignment
from problems.audit import audit
from problems.files.compiling import compile_here
from tests.authoring.author import words
from tests.problems.audit.samples import file_of

FAULTY = file_of("torque x: P = 2*pi*N*x/60")
FIX = "Write “P = N*x”."


@pytest.fixture
def unchecked(owner, course):
    """As the earlier release left it."""
    version = publish(compile_here(FAULTY), owner=owner)
    create_assignment(course, title="Shafts", problems=[(version.problem, 1)])
    return version


def test_the_editor_shows_findings_and_asks_before_publishing(author):
    editor = author.write(FAULTY)
    assert FIX in words(editor)
    assert 'data-line="9"' in editor.text
    review = author.press(editor, "publish")
    assert FIX in words(review)
    assert "Nothing was published" in words(author.confirm(review))
    assert not ProblemVersion.objects.exists()
    assert FIX in words(author.confirm(review, despite_findings="on"))
    assert VersionCheck.objects.get().has_findings


def test_a_waived_finding_is_shown_and_does_not_stop_publishing(author):
    editor = author.write(FAULTY + "\nwaive: {rpm: It is meant so}")
    assert "Waived: It is meant so" in words(editor)
    assert "Published as version 1" in words(author.publish(editor))
    assert "Has findings" not in words(author.get("authoring:list"))


@pytest.mark.parametrize("page", ["list", "problem", "course"])
def test_the_owner_is_told_of_a_version_that_was_never_checked(author, unchecked, course, monkeypatch, page):
    route, said = {
        "list": (("authoring:list",), "Has findings"),
        "problem": (("bank:problem", unchecked.problem.slug), FIX),
        "course": (("grading:course", course.pk), FIX),
    }[page]
    assert said in words(author.get(*route))
    assert not VersionCheck.objects.exists()
    version_checks.check_stored_versions()
    monkeypatch.delattr(version_checks, "quick_report")
    assert said in words(author.get(*route))


def test_students_are_not_told(as_author, student, course, unchecked):
    assert "wrong key" not in words(as_author(student).get("grading:course", course.pk))


def test_a_course_is_warned_for_as_long_as_it_sets_the_faulty_version(author, owner, course, unchecked):
    publish(compile_here(file_of("torque x: P = N*x")), owner=owner)
    assert "Has findings" not in words(author.get("authoring:list"))
    assert FIX in words(author.get("grading:course", course.pk))


def test_the_sweep_checks_stored_versions_once_for_each_engine(unchecked, bank, monkeypatch):
    version_checks.check_stored_versions()
    VersionCheck.objects.update(has_findings=False, engine="older")
    version_checks.check_stored_versions()
    monkeypatch.delattr(version_checks, "quick_report")
    version_checks.check_stored_versions()
    assert list(VersionCheck.objects.values_list("version", "has_findings")) == [(unchecked.pk, True)]


def test_a_check_that_breaks_is_not_taken_for_a_pass(author, monkeypatch):
    monkeypatch.setattr(version_checks, "quick_audit", lambda problem: 1 / 0)
    assert "failed to check this problem" in words(author.write(FAULTY))


def test_the_mixed_starter_is_sound_and_previews_each_part(author):
    assert audit(compile_here(STARTERS["mixed"].read_text(encoding="utf-8")), variants=500).findings == ()
    editor = author.press(author.start("mixed"), "save")
    for said in ("No faults", "The stress, in symbols", "Is the tie strong enough?", "diameter-for-radius"):
        assert said in words(editor)
    assert "Published as version 1" in words(author.publish(editor))

import pytest

from mechgrade.accounts.actions import create_user
from mechgrade.authoring import audits, preview, publishing
from mechgrade.authoring.models import Draft
from mechgrade.bank.models import ProblemVersion, StoredProblem
from mechgrade.courses.actions import create_assignment, drop, enrol
from mechgrade.courses.models import Role
from tests.authoring.author import STARTER, path_of, text_of, words

RETITLED = STARTER.replace("Stress in a tube", "A tube again")


@pytest.fixture
def own(author, course):
    return author.publish(author.start()).context["problem"]


def test_a_new_version_disturbs_no_assignment(author, own, course):
    item = create_assignment(course, title="Tubes", problems=[(own, 1)]).items.get()
    page = author.publish(author.post("authoring:edit", own.slug, 1), RETITLED)
    assert "Published as version 2" in words(page)
    item.refresh_from_db()
    assert (item.version.number, item.version.source) == (1, STARTER)
    assert author.get("authoring:history", own.slug).context["rows"][0][1] == [
        ("-", "title: Stress in a tube"),
        ("+", "title: A tube again"),
    ]
    assert not author.get("authoring:list").context["drafts"]


def test_an_old_version_can_be_published_again(author, own):
    author.publish(author.post("authoring:edit", own.slug, 1), RETITLED)
    author.publish(author.post("authoring:edit", own.slug, 1))
    assert (own.latest.number, own.latest.source) == (3, STARTER)


def test_editing_resumes_the_draft_and_publishing_twice_makes_one_version(author, own):
    author.press(author.post("authoring:edit", own.slug, 1), "save", RETITLED)
    editor = author.post("authoring:edit", own.slug, 1)
    assert text_of(editor) == RETITLED
    review = author.press(editor, "publish")
    author.confirm(review)
    author.confirm(review)
    assert own.versions.count() == 2


def test_copies_overwrite_neither_the_original_nor_each_other(author, as_author, outsider, bank):
    original = bank[0].latest
    for who in (author, author, as_author(outsider)):
        assert "Published as version 1" in words(who.publish(who.post("authoring:copy", bank[0].slug, 1)))
    assert StoredProblem.objects.filter(title=f"{original.title} (copy)").count() == 3
    assert bank[0].versions.get() == original


def test_taking_the_id_of_ones_own_problem_has_to_be_confirmed(author, own):
    review = author.press(author.start(), "publish", RETITLED)
    assert "Tick the box" in words(author.confirm(review))
    assert own.versions.count() == 1
    assert "Published as version 2" in words(author.confirm(review, replacing=1))


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("58.5 MPa", "60.5 MPa", "Example 1 says tau = 60.5 MPa"),
        ("tau <= 120 MPa", "tau <= 1 Pa", "No variant can be drawn in SI"),
        ("800 to 9000 lbf*ft", "800000 to 900000 lbf*ft", "No variant can be drawn in US"),
        ("law: hollow", "law: holow", "Did you mean"),
        ("Stress in a tube", '"a\\0b"', "control character"),
    ],
)
def test_what_is_unsound_is_not_published(author, old, new, reason):
    review = author.press(author.start(), "publish", STARTER.replace(old, new))
    assert reason in words(review)
    assert "Nothing was published" in words(author.confirm(review, digest=review.context["draft"].digest))
    assert not ProblemVersion.objects.exists()


def test_drawing_is_given_up_after_its_time_limit(author, monkeypatch):
    for module in (preview, publishing):
        monkeypatch.setattr(module, "DRAWING_SECONDS", 0)
    editor = author.write(STARTER.replace("tau <= 120 MPa", "tau <= 1 Pa"))
    assert "Drawing took longer than 0 seconds, and 0 of 256 draws were fair" in words(editor)
    assert "Drawing took longer" in words(author.press(editor, "publish"))


def test_other_findings_warn_and_do_not_prevent(author):
    narrow = STARTER.replace("50 to 120 mm by 2", "100 mm").replace("30 to 100 mm by 2", "60 mm")
    review = author.press(author.start(), "publish", narrow.replace("1 to 12 kN*m by 0.1", "10 kN*m"))
    assert audits.run_next()
    review = author.client.get(path_of(review))
    assert "could pass by copying" in words(review)
    assert "Published as version 1" in words(author.confirm(review))


def test_text_that_changed_after_the_review_is_not_published(author):
    editor = author.start()
    review = author.press(editor, "publish")
    author.press(editor, "save", RETITLED)
    assert "has changed" in words(author.confirm(review))
    assert not ProblemVersion.objects.exists()


def test_a_problem_is_private_to_the_staff_of_its_authors_courses(
    as_author, own, course, assistant, student, outsider, bank
):
    colleague = enrol(course, create_user("colleague", is_instructor=True), Role.INSTRUCTOR)

    def statuses(user):
        routes = (("bank:problem",), ("authoring:history",), ("authoring:download", 1))
        return {as_author(user).get(route, own.slug, *more).status_code for route, *more in routes}

    assert [statuses(user) for user in (colleague.user, assistant, student, outsider)] == [
        {200},
        {200},
        {403},
        {404},
    ]
    assert as_author(assistant).get("bank:problem", bank[0].slug).status_code == 404
    assert "/bank/" in as_author(assistant).get("grading:course", course.pk).text
    assert as_author(assistant).post("authoring:copy", own.slug, 1).status_code == 403
    assert as_author(colleague.user).post("authoring:edit", own.slug, 1).status_code == 403
    assert as_author(colleague.user).post("authoring:share", own.slug, shared="yes").status_code == 403
    picker = (
        as_author(colleague.user).post("courses:new-assignment", course.pk, add=own.slug).context["picker"]
    )
    assert picker.slugs == [own.slug]

    enrol(course, outsider, Role.STUDENT)
    drop(colleague)
    assert statuses(outsider) == statuses(colleague.user) == {404}


def test_assisting_in_a_course_does_not_show_it_ones_problems(as_author, own, owner, outsider):
    enrol(outsider.enrolments.get().course, owner, Role.ASSISTANT)
    assert as_author(outsider).get("bank:problem", own.slug).status_code == 404


def test_unsharing_breaks_nothing(author, as_author, own, outsider):
    other = as_author(outsider)
    author.post("authoring:share", own.slug, shared="yes")
    assert other.get("bank:problem", own.slug).status_code == 200
    copy = other.post("authoring:copy", own.slug, 1)
    assignment = create_assignment(outsider.enrolments.get().course, title="Tubes", problems=[(own, 1)])

    author.post("authoring:share", own.slug, shared="no")
    assert other.get("bank:problem", own.slug).status_code == 404
    assert other.get("grading:problem", assignment.items.get().pk).status_code == 200
    assert other.get("courses:edit-assignment", assignment.pk).context["picker"].slugs == [own.slug]
    assert "Published as version 1" in words(other.publish(copy))
    assert own.versions.count() == 1


def test_nobody_else_saves_audits_or_publishes_a_draft(author, as_author, assistant, student, outsider):
    draft = author.start().context["draft"]
    sent = {"source": "Not mine", "base": draft.digest, "digest": draft.digest}
    for user, status in ((assistant, 403), (student, 403), (outsider, 404)):
        for route in ("authoring:draft", "authoring:audit", "authoring:publish"):
            assert as_author(user).post(route, draft.pk, **sent).status_code == status
    assert Draft.objects.get().source == STARTER
    assert not audits.run_next()
    assert not ProblemVersion.objects.exists()

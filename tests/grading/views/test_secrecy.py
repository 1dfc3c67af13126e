"""What must not be in a page: the key before its time, and markup that someone typed."""

import re

import pytest
from django.urls import reverse
from django.utils.html import escape

from mechgrade.accounts.models import User
from mechgrade.api.tokens import create_token
from mechgrade.bank.models import ProblemVersion, StoredProblem
from mechgrade.courses.actions import update_course
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.regrading import start_regrade

HOSTILE = "\"'><script>alert(1)</script>{{ 7|add:7 }}"


def student_pages(learner, variant):
    assignment = variant.item.assignment
    urls = [
        "/",
        reverse("grading:course", args=[assignment.course_id]),
        reverse("grading:assignment", args=[assignment.pk]),
        reverse("grading:problem", args=[variant.item_id]) + "?seed=1&units=si",
        reverse("grading:work", args=[variant.pk]),
    ]
    reading = learner.post(reverse("grading:reading", args=[variant.pk]), {"part": "D", "answer-D": "1 mm"})
    as_if_staff = learner.post(urls[3], {"mark": "1", "answer-D": "1 mm"})
    return [*(learner.get(url, follow=True).text for url in urls), reading.text, as_if_staff.text]


def reveals_key(page, variant):
    restored = variant.restore()
    # A figure's coordinates can match any number by chance.
    page = re.sub(r"<svg.*?</svg>", "", page, flags=re.DOTALL)
    number = restored.key_text("D").split()[0]
    typed = re.search(rf"(?<![\w.]){re.escape(number)}(\s+mm|</mn>)", page)
    return bool(typed) or str(restored.answers["D"])[:7] in page or "solution-steps" in page


@pytest.mark.parametrize(
    ("policy", "when_finished", "when_closed"),
    [
        ({"show_solutions": "when_finished"}, True, True),
        ({"show_solutions": "after_close"}, False, True),
        ({"show_solutions": "never"}, False, False),
        ({"show_verdicts": "after_close"}, False, True),
        ({"show_verdicts": "never"}, False, False),
    ],
)
@pytest.mark.slow
def test_the_key_waits_for_the_policy(
    learner, answer, assignment, variant, close, policy, when_finished, when_closed
):
    def revealed(*pages):
        return any(reveals_key(page, variant) for page in [*pages, *student_pages(learner, variant)])

    update_assignment(assignment, max_attempts=2, **policy)
    assert not revealed()
    hints = range(1, len(variant.restore().hints_html) + 1)
    assert not revealed(*(answer(variant, {"hint": number}) for number in hints))
    assert not revealed(answer(variant, D="1 kg"), answer(variant, D="1 mm"))
    assert revealed(answer(variant, D="2 mm")) == when_finished
    close()
    assert revealed() == when_closed


def test_hidden_verdicts_leave_no_trace(learner, answer, assignment, variant):
    update_assignment(assignment, show_verdicts="after_close")
    page = answer(variant, D=variant.restore().key_text("D"))
    assert "<strong>Saved</strong>" in page
    assert 'name="answer-D"' in page
    for page in student_pages(learner, variant):
        assert not re.search(r"verdict (in)?correct|Correct|<progress|<strong>4</strong>", page)


def test_typed_text_stays_text(teacher, learner, answer, owner, course, assignment, enrolment, variant, bank):
    User.objects.update(name=HOSTILE)
    StoredProblem.objects.update(title=HOSTILE, topic=HOSTILE)
    ProblemVersion.objects.update(title=HOSTILE)
    bank[0].tags.create(name=HOSTILE)
    update_course(course, title=HOSTILE, term=HOSTILE)
    update_assignment(assignment, title=HOSTILE)
    typed = {"answer-D": HOSTILE}
    preview = reverse("bank:problem", args=[bank[0].slug])
    pages = [answer(variant, D=HOSTILE), answer(variant, {"check": "1"}, D=HOSTILE)]
    staff_pages = {
        "grading:home": [],
        "bank:list": [],
        "rosters:join-link": [course.join_code],
        "rosters:people": [course.pk],
        "courses:settings": [course.pk],
        "courses:edit-assignment": [assignment.pk],
        "grading:course": [course.pk],
        "grading:assignment": [assignment.pk],
        "grading:problem": [variant.item_id],
        "grading:gradebook": [course.pk],
        "grading:assignment-gradebook": [assignment.pk],
        "grading:student": [course.pk, enrolment.pk],
        "grading:work": [variant.pk],
        "grading:job": [start_regrade(assignment, by=owner).pk],
    }
    for route, args in staff_pages.items():
        pages += [teacher.get(reverse(route, args=args), query).text for query in ({}, {"search": HOSTILE})]
    pages.append(teacher.post(preview, typed | {"mark": "1"}).text)
    create_token(owner, HOSTILE)
    pages.append(teacher.get(reverse("api-pages:tokens")).text)
    assert all(escape(HOSTILE) in page for page in pages)

    pages.append(learner.post(reverse("grading:reading", args=[variant.pk]), typed | {"part": "D"}).text)
    pages.append(teacher.post(preview, typed | {"part": "D"}).text)
    assert not any("<script>" in page for page in [*pages, *student_pages(learner, variant)])

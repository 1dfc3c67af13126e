"""A gradebook column that cannot hold grades is never asked for, and one that exists is reported."""

import pytest

from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.actions import variant_for
from mechgrade.lti.models import Context, LineItem
from mechgrade.lti.protocol.deep_links import column_points
from mechgrade.lti.protocol.services import SCORE_SCOPE
from problems.files.compiling import compile_here
from tests.grading.work import send
from tests.lti import moodle
from tests.lti.fixtures import lecturer, pupil, run_worker, statuses, synced
from tests.lti.visitor import Visitor
from tests.services import DATA

WARNING = "are not reaching Test LMS"


@pytest.mark.parametrize(
    ("points", "asked"), [(14.0, 14), (12.5, 13), (150, 100), (100.5, 100), (0.001, 1), (0.1 * 3 * 10, 3)]
)
def test_moodle_can_hold_every_maximum_that_is_asked_for(points, asked):
    assert column_points(points) == asked
    assert "text_only" not in moodle.grade_item({"scoreMaximum": asked})


def test_the_share_is_right_whatever_the_points_are_or_become(lms, context, course, assignment, bank):
    update_assignment(assignment, problems=[(bank[0], 2.5), (bank[1], 10)])
    picker = Visitor(lms).launch(lecturer(picks=True))
    assert "12.5 points, scaled to 13 in the LMS" in picker.text
    picker.press("pick", assignment=assignment.pk).press()
    synced(context)
    send(variant_for(assignment.items.first(), course.students().first()), D=1)
    for points, share in [((2.5, 10), 0.2), ((75, 75), 0.5), ((0.125, 0.375), 0.25)]:
        update_assignment(assignment, problems=list(zip(bank, points, strict=False)))
        run_worker()
        assert lms.gradebook() == {"student-1": pytest.approx(13 * share)}
    assert (statuses(), lms.asked("/results")) == (["sent", "no_score"], 1)


def test_a_mixed_problems_parts_arrive_by_their_weights(lms, context, course, owner):
    mixed = publish(compile_here((DATA / "mixed-parts.yaml").read_text()), owner=owner).problem
    assignment = create_assignment(course, title="Bars", problems=[(mixed, 150)])
    Visitor(lms).launch(lecturer(picks=True)).press("pick", assignment=assignment.pk).press()
    synced(context)
    variant = variant_for(assignment.items.get(), course.students().first())
    for parts, percent in [(["sigma_1"], 30), (["action", "formula"], 60), (["governs", "sigma_2"], 90)]:
        send(variant, **{name: variant.restore().key_text(name) for name in parts})
        run_worker()
        assert lms.gradebook() == {"student-1": pytest.approx(percent)}


def test_a_text_only_column_is_reported_until_it_is_put_right(
    lms, context, line_item, work_of, teacher, later
):
    lms.line_items["1"] |= moodle.grade_item({"scoreMaximum": 12.5})
    send(work_of(1), D=1)
    send(work_of(2), D=2)
    run_worker()
    assert (lms.gradebook(), statuses()) == ({"student-1": None, "student-2": None}, ["not_kept"] * 2)
    course, column = f"/courses/{context.course_id}/", f"/lti/columns/{line_item.pk}/"
    assert WARNING in teacher.get(course).text
    assert WARNING in teacher.get(f"/assignments/{line_item.assignment_id}/").text
    tab = teacher.get(f"{course}lms/").text
    assert ("Cannot hold grades" in tab, "scores sent" in tab) == (True, False)
    assert "a whole number of points, such as 14" in teacher.get(column).text
    assert "2 scores are queued" in teacher.post(f"{column}retry/", follow=True).text
    run_worker()
    assert statuses() == ["not_kept"] * 2

    # Nobody has to press anything: the next class list brings a try, and then every score.
    lms.line_items["1"]["text_only"] = False
    synced(context)
    assert lms.gradebook() == {"student-1": pytest.approx(100 * 4 / 14), "student-2": 0}
    assert (statuses(), WARNING in teacher.get(course).text) == (["sent"] * 2, False)

    lms.line_items["1"]["text_only"], lms.kept = True, {}
    send(work_of(2), D=1)
    later(hours=2)
    run_worker()
    assert statuses() == ["not_kept"] * 2


def test_scores_sent_before_columns_were_checked_and_a_column_worth_nothing(lms, context, work_of):
    scopes = context.scopes
    Context.objects.update(scopes=[SCORE_SCOPE])
    lms.line_items["1"]["text_only"] = True
    send(work_of(1), D=1)
    run_worker()
    assert (statuses()[0], lms.asked("/results")) == ("sent", 0)

    Context.objects.update(scopes=scopes)
    lms.fault = lambda path, _: path.endswith("/results") and (500, "")
    synced(context)
    assert statuses()[0] == "sent"
    lms.fault = lambda *_: None
    synced(context)
    assert statuses()[0] == "not_kept"

    lms.line_items["1"] |= {"text_only": False, "scoreMaximum": 0}
    synced(context)
    assert (LineItem.objects.get().fault, statuses()[0]) == ("no_points", "not_kept")
    lms.line_items["1"]["scoreMaximum"] = 7
    synced(context)
    assert (lms.gradebook(), statuses()[0]) == ({"student-1": 2}, "sent")
    assert LineItem.objects.get().maximum == 7


def test_a_column_follows_a_link_that_is_pointed_elsewhere_but_not_links_that_share_it(
    lms, context, course, assignment, bank, teacher
):
    def pick(*assignments):
        Visitor(lms).launch(lecturer(picks=True)).press(
            "pick", assignment=[a.pk for a in assignments]
        ).press()
        # As Open edX does with links that are picked together, and Moodle with one that is picked again.
        return [each | {"column": "1"} for each in lms.links[-len(assignments) :]]

    second, third = (create_assignment(course, title=title, problems=[(bank[0], 4)]) for title in "BC")
    first_link, second_link = pick(assignment, second)
    Visitor(lms).launch(pupil(link=first_link))
    Visitor(lms).launch(pupil(link=second_link))
    assert "no gradebook column of its own" in Visitor(lms).launch(lecturer(link=second_link)).text
    assert LineItem.objects.get().assignment == assignment
    assert f"Scores for “B” {WARNING}" in teacher.get(f"/courses/{course.pk}/").text

    Visitor(lms).launch(pupil(link=pick(third)[0]))
    assert LineItem.objects.get().assignment == third
    assert WARNING not in teacher.get(f"/courses/{course.pk}/").text

from mechgrade.grading.actions import variant_for
from mechgrade.reports.insight import assignment_insight
from problems import Variant
from tests.grading.work import send, working_for


def test_each_student_counts_at_the_step_where_they_first_went_wrong(
    assignment, add_student, teacher, monkeypatch
):
    slip_at_1, slip_at_2, right = [("T_mean", 7.3)], ["T_mean", ("T_max", 7.3)], ["T_mean", "T_max"]
    for workings in ([slip_at_2, slip_at_1], [right, slip_at_2, right], [slip_at_1], [right], []):
        variant = variant_for(assignment.items.last(), add_student())
        send(variant, D=7.3)
        for lines in workings:
            send(variant, working=working_for(variant, *lines))
    monkeypatch.delattr(Variant, "check_working")

    without, problem = assignment_insight(assignment).problems
    assert without.wrong_steps == ()
    assert [(each.number, each.students, each.out_of) for each in problem.wrong_steps] == [
        (2, 2, 4),
        (1, 1, 4),
    ]
    assert "at step 1: Mean torque" in teacher.get(f"/assignments/{assignment.pk}/insight/").text

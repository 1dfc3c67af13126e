import pytest

import problems
from problems.audit import audit


def findings_of(problem, check):
    report = audit(problem, variants=2000)
    assert not report.passed
    return [finding for finding in report.findings if finding.check == check]


def test_a_sound_problem_passes_with_its_statistics(shaft):
    report = audit(shaft)
    assert report.findings == ()
    assert [(system.units, system.variants) for system in report.systems] == [("si", 10_000), ("us", 10_000)]
    assert [sum(histogram.counts) for histogram in report.systems[0].histograms] == [10_000, 10_000]
    assert "peak-left-out" in report.systems[0].mistakes


def test_the_share_of_rejected_draws_is_reported(lengths):
    problem = lengths(
        "{find: x, kind: length, equation: x = b}", a="1 to 4 mm by 1", more="require: [a > 1 mm]"
    )
    assert audit(problem).systems[0].rejected_share == pytest.approx(0.25, abs=0.02)


def test_a_wrong_example_is_found_with_its_step_and_values(edited):
    (finding,) = findings_of(edited("D: 72.12 mm", "D: 72.14 mm"), "examples")
    assert finding.step == 3
    assert "72.12388 mm" in finding.message
    assert "P = 112.5 kW" in str(finding)


def test_copying_is_measured_against_the_known_share(lengths):
    problem = lengths("{find: x, kind: length, equation: x = b}", b="100 to 400 mm by 100")
    assert findings_of(problem, "copying")
    assert audit(problem).systems[0].copy_share == pytest.approx(0.25, abs=0.01)


def test_keys_that_are_not_real_are_found_unless_required_away(lengths):
    step = "{find: x, kind: length, equation: x = sqrt(b^2 - 4*a^2)}"
    finding = findings_of(lengths(step), "finite keys")[0]
    assert (finding.step, finding.values[:4]) == (1, "a = ")
    assert audit(lengths(step, more="require: [b > 2*a]")).passed


def test_a_limit_that_never_governs_is_found(lengths):
    problem = lengths("{find: x, law: larger-governs, with: {x_i: [a, b]}}")
    assert "a governs in 0.0%" in findings_of(problem, "competing limits")[0].message


def test_a_mistake_that_always_earns_full_marks_is_found(edited):
    problem = edited("range: 1.1 to 1.6 by 0.05", "range: 1.002")
    assert "peak-left-out" in findings_of(problem, "fairness")[0].message


@pytest.mark.parametrize(("formula", "check"), [("1.001*peak*T_mean", "equations"), ("peak*P", "dimensions")])
def test_a_formula_that_does_not_solve_its_equation_is_found(shaft, formula, check):
    compiled = shaft.to_json()
    compiled["steps"][1]["formulas"][0]["expression"] = formula
    assert findings_of(problems.from_json(compiled), check)[0].step == 2

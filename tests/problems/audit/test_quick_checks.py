import json
from pathlib import Path

import pytest

import problems
from problems.audit import audit, quick_audit
from problems.files.compiling import compile_here
from problems.files.waivers import QUICK_CHECKS
from tests.problems.audit.samples import file_of, samples_in

DATA = Path(__file__).parents[2] / "data"
FILES = json.loads((DATA / "audit-samples.json").read_text(encoding="utf-8"))
SAMPLES = [each for path in sorted(DATA.glob("audit-slips*.txt")) for each in samples_in(path)]
RPM = "torque x: P = 2*pi*N*x/60"


def report_of(sample):
    return quick_audit(compile_here(file_of(sample)))


@pytest.mark.parametrize(
    ("source", "expected"),
    list(
        zip(
            FILES["faulty_problems"],
            [
                ("rpm", 9),
                ("degrees", 11),
                ("percent", 9),
                ("degrees", 9),
                ("tolerance", 12),
                ("signed", 10),
                ("same-options", 8),
            ],
            strict=True,
        )
    ),
    ids=range(7),
)
def test_a_faulty_file_fails_the_audit_with_its_line(source, expected):
    stored = problems.from_json(compile_here(source).to_json())
    assert [(each.check, each.line) for each in audit(stored, variants=300).findings] == [expected]


@pytest.mark.parametrize("source", FILES["sound_problems"], ids=range(5))
def test_a_sound_file_passes_the_audit(source):
    assert audit(compile_here(source), variants=300).findings == ()


@pytest.mark.parametrize(("check", "sample"), SAMPLES)
def test_slips_are_found_and_their_look_alikes_are_not(check, sample):
    findings = report_of(sample).findings
    assert [each.check for each in findings[:1]] == ([] if check == "sound" else [check])
    assert all(each.line and each.fix for each in findings)


def test_every_quick_check_has_samples():
    assert {check for check, _ in SAMPLES} == {*QUICK_CHECKS, "sound"}


@pytest.mark.parametrize(
    ("sample", "corrected"),
    [
        (RPM, "P = N*x"),
        ("torque x: x = 60*1000*P/(2*pi*N)", "x = P/N"),
        ("velocity x: x = pi*D*N/60", "x = D*N/2"),
        ("angle x: x = 32*T*L/(G*pi*d^4)*180/pi", "x = 32*T*L/(G*pi*d^4)"),
        ("force x: x = F*(100 - share)/100", "x = F*(1 - share)"),
        ("signed force x: x = F*cos(60)", "x = F*cos(60°)"),
    ],
)
def test_the_fix_is_the_authors_equation_without_its_conversions(sample, corrected):
    assert report_of(sample).findings[0].fix == f"Write “{corrected}”."
    assert report_of(f"{sample.partition(':')[0]}: {corrected}").passed


@pytest.mark.parametrize(
    ("step", "marker"),
    [
        ("find: x\n    law: power\n    with:\n      T: x\n      P: P\n      N: N*pi/30", "pi/30"),
        (
            "find: x\n    kind: force\n    branches:\n      - when: theta < 25°\n        equation: x = F\n"
            "      - when: otherwise\n        equation: x = F*sin(45)",
            "sin(45)",
        ),
        ("force x: x = F | says: Then\n  more, and\n  2*3*4 too.", "2*3*4"),
    ],
)
def test_a_finding_has_the_very_line(step, marker):
    source = file_of(step)
    (finding,) = quick_audit(compile_here(source)).findings
    assert marker in source.split("\n")[finding.line - 1]


def test_degrees_that_make_a_size_negative_are_named_as_the_cause(fault_of):
    fault = fault_of(report_of, "force x: x = F*cos(60)")
    assert (fault.line, fault.suggestion) == (8, "Write “x = F*cos(60°)”.")


def test_a_waived_finding_is_listed_and_passes():
    report = report_of(f"{RPM} | waive: {{rpm: N is meant so}}")
    assert report.passed
    assert "waived (N is meant so)" in str(report.waived[0])


def test_a_waiver_covers_only_its_check_and_has_to_be_needed():
    report = report_of(f"{RPM} | waive: {{degrees: None here}}")
    assert [(each.check, each.line) for each in report.findings] == [("rpm", 9), ("unused-waiver", 10)]


def test_only_the_long_audit_judges_the_waiver_of_a_long_check():
    problem = compile_here(file_of("length x: x = n*(1 cm) | waive: {copying: Practice, finite-keys: None}"))
    assert quick_audit(problem).passed
    report = audit(problem, variants=200)
    assert [each.check for each in report.findings] == ["unused-waiver"]
    assert {each.check for each in report.waived} == {"copying"}


@pytest.mark.parametrize(
    ("waiver", "said"),
    [
        ("{rmp: So}", "Did you mean rpm?"),
        ("{rpm: }", "no reason"),
        ("{rpm: ' '}", "no reason"),
        ("[rpm]", "reason"),
    ],
)
def test_a_bad_waiver_is_a_fault_with_its_line(fault_of, waiver, said):
    fault = fault_of(report_of, f"{RPM} | waive: {waiver}")
    assert fault.line == 10
    assert said in str(fault)


@pytest.mark.parametrize(("limit", "found"), [("25°", 0), ("39.5°", 2)])
def test_branches_and_options_have_to_compete(limit, found):
    step = (
        f"{{find: x, kind: force, branches: [{{when: theta < {limit}, equation: x = F*cos(theta)}}, "
        "{when: otherwise, equation: x = F*sin(theta)}]}"
    )
    options = f"[{{text: Low, when: theta < {limit}}}, {{text: High, when: otherwise}}, Neither]"
    source = file_of(f"{step} | units: si | ask: {{x: Force, c: {{label: Which, options: {options}}}}}")
    findings = audit(compile_here(source), variants=300).findings
    assert [each.check for each in findings] == ["competing limits"] * found
    assert all(each.line and each.fix for each in findings)


def test_options_count_in_copying_and_are_no_finding_alone():
    options = "[{text: Low, when: x < 80 MPa}, {text: High, when: otherwise}]"
    source = file_of(f"stress x: x = F/A | ask: {{c: {{label: Which, options: {options}}}}}")
    report = audit(compile_here(source), variants=500)
    assert report.findings == ()
    assert report.systems[0].copy_share == pytest.approx(0.5, abs=0.05)


def test_a_temperature_above_a_bare_zero_is_given_a_unit():
    (finding,) = report_of("length x: x = alpha*L*(T_b - T_a) | require: [T_a > 0]").findings
    assert (finding.check, finding.fix) == ("temperature", "Write 0 °C or 0 °F.")
